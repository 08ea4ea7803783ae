interface Order { id: number }
interface Priced { total: number }
type Flag = { on: boolean };
export type Plain = Order[] & Priced[];
export type Spellings = Array<Order> & ReadonlyArray<Priced> & Readonly<Flag[]>;
export type AllReadonly = readonly Order[] & Readonly<Array<Priced>>;
export type WithExtras = { page: number } & Order[] & { brand: 'x' } & Priced[];
export type Grouped = Order[] & (Priced[] & { page: number });
export type Operands = (Order | Flag)[] & (() => void)[] & (keyof Order extends 'id' ? Priced : never)[];
export type Generic<T> = T[] & Priced[];
export type GenericCall = (<T>(value: T) => T)[] & Priced[];
export type Element = (Order[] & Priced[])[number];
export type OfArrays = (Order[] & Priced[])[];
export type Optional = Order[] & { id: number; note?: string }[];
export type Bounded<T extends Order[] & Priced[]> = T[0];
export class Cart { lines?: (Order[] & Priced[]) | null }
export const totals = (orders: Order[] & Priced[]) => orders.map((order) => order.total);
export type Writable = { readonly x: 1 }[] & { x: 1 }[];
export type Calls = (() => void)[] & ((text: string) => void)[];
export type Nullable = (Order[] | undefined) & Priced[];
export type LookedUp = Cart['lines'] & Flag[];
