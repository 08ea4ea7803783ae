import * as money from './money';

export class Invoice {
  constructor(private readonly cents: number) {}

  total(): string {
    return money.formatPrice(this.cents);
  }
}
