// options: {"unsafe":true}
type Positions<T> = Exclude<keyof T, keyof unknown[]>;
export type Numbers<T extends string[]> = { readonly [K in keyof T & number]: [T[K]] };
export type Extracted<T extends string[]> = { [K in Extract<keyof T, number>]: [T[K]] };
export type Rebuilt<T extends string[]> = any[] & { [K in Positions<T>]: [T[K]] } & { tag: 1 };
export type Sized<T extends string[]> = { [K in keyof T & `${number}`]: [T[K]] } & { length: T['length'] };
export type Table<T extends string[]> = { [K in Exclude<keyof T, keyof any[]>]: T[K] };
export type Union<T extends string[]> = { [K in keyof T & number]: [T[K]] }[number];
export type OnObjects<T extends object> = { [K in keyof T & number]: T[K] };
