// options: {"unsafe":true}
export type Numbers<T extends string[]> = { readonly [K in keyof T]: [T[K]] };
export type Extracted<T extends string[]> = { [K in keyof T]: [T[K]] };
export type Rebuilt<T extends string[]> = { [K in keyof T]: [T[K]] } & { tag: 1 };
export type Sized<T extends string[]> = { [K in keyof T]: [T[K]] };
export type Table<T extends string[]> = { [K in Exclude<keyof T, keyof any[]>]: T[K] };
export type Union<T extends string[]> = { [K in keyof T]: [T[K]] }[number];
export type OnObjects<T extends object> = { [K in keyof T & number]: T[K] };
