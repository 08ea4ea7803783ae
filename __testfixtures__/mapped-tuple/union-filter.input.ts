// options: {"unsafe":true}
type Positions<T> = Exclude<keyof T, keyof any[]>;
export type Twice<T extends unknown[]> = { [K in Positions<T>]: [T[K]] }[Positions<T>];
export type InIndex<T extends unknown[]> = { [K in keyof T]: [T[K]] }[keyof T & `${number}`];
export type ByNumber<T extends unknown[]> = { [K in number & keyof T]: [T[K]] }[number];
export type Plain<T extends unknown[]> = { [K in keyof T]: [T[K]] }[number];
export type First<T extends [1, ...1[]]> = { [K in Positions<T>]: [T[K]] }['0' & Positions<T>];
