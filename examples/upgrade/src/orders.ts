import { get, list } from 'client';

export const firstOrder = () => get(1);
export const allOrders = () => list();
