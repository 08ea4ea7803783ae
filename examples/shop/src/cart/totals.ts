import type { Order } from '../api/orders.js';

interface Priced {
  total: number;
}

export function sum(orders: Order[] & Priced[]): number {
  let total = 0;
  for (let index = 0; index < orders.length; index++) total += orders[index].total;
  return total;
}

/** The price is filled in later, so a bare order is pushed. */
export function addDraft(orders: Order[] & Priced[]): number {
  orders.push({ id: 0, placedAt: new Date() });
  return orders[0].total;
}
