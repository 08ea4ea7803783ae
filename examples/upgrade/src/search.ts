import { get } from 'client';

export const newest = () => get(2);
export const search = (typed: string) => get(typed);
