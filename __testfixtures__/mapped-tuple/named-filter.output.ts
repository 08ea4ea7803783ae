// options: {"unsafe": true}
type Values<O> = O[keyof O];
type Positions<T extends unknown[]> = Exclude<keyof T, keyof unknown[]>;

type Tagged<T extends unknown[]> = { [K in keyof T]: { at: K; value: T[K] } };
export type ByHelper<T extends unknown[]> = Tagged<T>[number];
export type ByKeys<T extends unknown[]> = Tagged<T>[number];
export type ByPositions<T extends unknown[]> = Tagged<T>[number];

export type Shared<T extends unknown[]> = { [K in Positions<T>]: [T[K]] };
export type OfShared<T extends unknown[]> = Values<Shared<T>>;

// It is a lookup table too.
type Table<T extends unknown[]> = { [K in Positions<T>]: [T[K]] };
export type OfTable<T extends unknown[]> = Values<Table<T>>;
export type Names = keyof Table<[1, 2]>;

// The keys are those of another list.
type Partly<T extends unknown[]> = { [K in Positions<T>]: [T[K]] };
export type First = Partly<[1, 2]>[keyof Partly<[1]>];
