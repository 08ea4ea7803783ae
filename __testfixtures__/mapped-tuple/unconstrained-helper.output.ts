// options: {"unsafe": true}
interface Column { key: string }
type KeyOf<C extends Column> = C['key'];

type Guarded<T extends readonly Column[]> = { [K in keyof T]: KeyOf<T[K]> };
type Cast<T extends readonly Column[] = []> = { [K in keyof T]: KeyOf<T[K]> };
type Renamed<T extends readonly Column[]> = { [K in keyof T]: KeyOf<T[K]> };
type Twice<T extends readonly string[]> = { [K in keyof T]: [Uppercase<T[K]>, Lowercase<T[K]>] };
type Keyed<T> = { [K in keyof T]: [T[K]] };
export declare function keys<T extends readonly Column[]>(...columns: T): [Guarded<T>, Cast<T>, Renamed<T>, Keyed<T>];
export type Fixed = [Guarded<[{ key: 'id' }]>, Cast, Twice<['a', 'B']>];

// Each of these may be given something else.
export type Exported<T> = { [K in keyof T]: T[K] extends Column ? KeyOf<T[K]> : never };
type Unused<T> = { [K in keyof T]: T[K] extends Column ? KeyOf<T[K]> : never };
type ForObjects<T> = { [K in keyof T]: T[K] extends Column ? KeyOf<T[K]> : never };
type ForAny<T> = { [K in keyof T]: T[K] extends Column ? KeyOf<T[K]> : never };
type Filters<T> = { [K in keyof T]: T[K] extends Column ? KeyOf<T[K]> : never };
type Deep<T> = { [K in keyof T]: T[K] extends Column ? KeyOf<T[K]> : Deep<T[K]> };
type ByDefault<T = { a: Column }> = { [K in keyof T]: T[K] extends Column ? KeyOf<T[K]> : never };
export type Lists = [Exported<Column[]>, ForObjects<Column[]>, ForAny<Column[]>, Deep<Column[]>, ByDefault<Column[]>];
export type Others = [ForObjects<{ a: Column }>, ForAny<any>, Filters<[Column, 1]>, ByDefault];
