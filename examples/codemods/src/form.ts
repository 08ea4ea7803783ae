import { Invoice } from './invoice';
import * as money from './money';

export const preview = (typed: string): string => money.formatPrice(typed);
export const submit = (cents: number): string => new Invoice(cents).total();
