interface Order { id: number }
interface Priced { total: number }
type Flag = { on: boolean };
export type Plain = Array<Order & Priced>;
export type Spellings = Array<Order & Priced & Flag>;
export type AllReadonly = ReadonlyArray<Order & Priced>;
export type WithExtras = { page: number } & Array<Order & Priced> & { brand: 'x' };
export type Grouped = Array<Order & Priced> & { page: number };
export type Operands = Array<(Order | Flag) & (() => void) & (keyof Order extends 'id' ? Priced : never)>;
export type Generic<T> = Array<T & Priced>;
export type GenericCall = Array<(<T>(value: T) => T) & Priced>;
export type Element = Array<Order & Priced>[number];
export type OfArrays = Array<Order & Priced>[];
export type Optional = Array<Order & { id: number; note?: string }>;
export type Bounded<T extends Array<Order & Priced>> = T[0];
export class Cart { lines?: (Array<Order & Priced>) | null }
export const totals = (orders: Array<Order & Priced>) => orders.map((order) => order.total);
export type Writable = Array<{ readonly x: 1 } & { x: 1 }>;
export type Calls = Array<(() => void) & ((text: string) => void)>;
export type Nullable = Array<Order & Priced>;
export type LookedUp = Array<Order & Priced & Flag>;
