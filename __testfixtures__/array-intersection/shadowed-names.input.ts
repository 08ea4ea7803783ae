export interface Array<T> { item: T }
export interface ReadonlyArray<T> { item: T }
export type Omit<T> = T;
export type Rows = { a: 1 }[] & { b: 2 }[];
export type Frozen = readonly { a: 1 }[] & readonly { b: 2 }[];
interface Base { list: unknown[] }
export type Hidden = Base & { list: string[] };
