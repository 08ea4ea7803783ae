// options: {"unsafe": true}
interface Column { key: string }
type KeyOf<C extends Column> = C['key'];
type AsColumn<C> = C extends Column ? C : never;

type Guarded<T> = { [K in keyof T]: T[K] extends Column ? KeyOf<T[K]> : never };
type Cast<T = []> = { [K in keyof T]: KeyOf<AsColumn<T[K]>> };
type Renamed<T> = { [K in keyof T]: T[K] extends infer C extends Column ? KeyOf<C> : never };
type Twice<T> = { [K in keyof T]: [Uppercase<T[K] & string>, Lowercase<Extract<T[K], string>>] };
type Keyed<T> = { [K in keyof T]: K extends number ? [T[K]] : T[K] };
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
