// options: {"unsafe":true}
const units = ['kg', 'm'] as const;
type Sizes = [1, 2];
type LabelsOf = 'taken';

/** Stays with its alias. */
export type Labels = { [K in keyof typeof units]: { unit: (typeof units)[K] } };
export type Paired<T> = { [K in keyof Sizes]: [T, Sizes[K]] };
export type Guarded = { [K in keyof Sizes]: Sizes[K] extends number ? `${Sizes[K]}px` : never };
export type Through<W extends { list: string[] }> = { [K in keyof W['list']]: Uppercase<W['list'][K] & string> | W };
export interface Form { values: { [K in keyof Sizes]: [Sizes[K]] }; errors: { [K in keyof Sizes]?: LabelsOf } }
export interface Self { list: string[]; boxed: { [K in keyof this['list']]: [this['list'][K]] } }
export interface NeedsThis { copies: { [K in keyof Sizes]: Self[] }; self: NeedsThis }
export function local(size: number, all: { [K in keyof Sizes]: typeof size }) { return all; }
export type Values = { [K in keyof Sizes]: [Sizes[K]] }[number];
export type Methods = { [K in keyof any[]]?: never };
