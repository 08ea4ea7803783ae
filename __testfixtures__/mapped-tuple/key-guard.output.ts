// options: {"unsafe":true}
interface Slot<T extends string> { name: T }
export type ByNumber<T extends string[]> = { [K in keyof T]: Slot<T[K]> };
export type ByAlias<T extends string[]> = { [K in keyof T]: Slot<T[K]> };
export type ByMembers<T extends readonly string[]> = { [K in keyof T]: [T[K]] };
export type ByLength<T extends string[]> = { [K in keyof T]: [T[K]] };
export type ByIndex<T extends string[]> = { [K in keyof T]: Slot<T[K]> | T[K] };
export type First<T extends string[]> = { [K in keyof T]: K extends '0' ? 1 : 2 };
export type Parses<T extends string[]> = { [K in keyof T]: K extends `${infer N extends number}` ? N : never };
export type Zips<T extends string[], U extends string[]> = { [K in keyof T]: K extends keyof U ? U[K] : never };
export type OnObjects<T extends object> = { [K in keyof T]: K extends number ? 1 : 2 };
