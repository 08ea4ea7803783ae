// options: {"unsafe":true}
type Positions<T> = Exclude<keyof T, keyof any[]>;
export type Twice<T extends unknown[]> = { [K in keyof T]: [T[K]] }[number];
export type InIndex<T extends unknown[]> = { [K in keyof T]: [T[K]] }[number];
export type ByNumber<T extends unknown[]> = { [K in keyof T]: [T[K]] }[number];
export type Plain<T extends unknown[]> = { [K in keyof T]: [T[K]] }[number];
export type First<T extends [1, ...1[]]> = { [K in Positions<T>]: [T[K]] }['0' & Positions<T>];

type KeysOf<O> = keyof O;
export type Handler<T extends string[]> = { [K in keyof T]: `on${T[K]}` }[number];
export type Positions<T extends string[]> = KeysOf<{ [K in Exclude<keyof T, keyof unknown[]>]: T[K] }>;
