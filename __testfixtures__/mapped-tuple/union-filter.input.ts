// options: {"unsafe":true}
type Positions<T> = Exclude<keyof T, keyof any[]>;
export type Twice<T extends unknown[]> = { [K in Positions<T>]: [T[K]] }[Positions<T>];
export type InIndex<T extends unknown[]> = { [K in keyof T]: [T[K]] }[keyof T & `${number}`];
export type ByNumber<T extends unknown[]> = { [K in number & keyof T]: [T[K]] }[number];
export type Plain<T extends unknown[]> = { [K in keyof T]: [T[K]] }[number];
export type First<T extends [1, ...1[]]> = { [K in Positions<T>]: [T[K]] }['0' & Positions<T>];

type ValueOf<O> = O[keyof O];
type KeysOf<O> = keyof O;
export type Handler<T extends string[]> = ValueOf<{ [K in Exclude<keyof T, keyof unknown[]>]: T[K] extends string ? `on${T[K]}` : never }>;
export type Positions<T extends string[]> = KeysOf<{ [K in Exclude<keyof T, keyof unknown[]>]: T[K] }>;
