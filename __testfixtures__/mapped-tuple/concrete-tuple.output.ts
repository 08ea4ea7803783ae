// options: {"unsafe":true}
const units = ['kg', 'm'] as const;
type Sizes = [1, 2];
type LabelsOf = 'taken';

type LabelsOf2<T extends readonly (typeof units)[number][]> = { [K in keyof T]: { unit: T[K] } };
/** Stays with its alias. */
export type Labels = LabelsOf2<typeof units>;
type PairedOf<T, List extends readonly Sizes[number][]> = { [K in keyof List]: [T, List[K]] };
export type Paired<T> = PairedOf<T, Sizes>;
type GuardedOf<T extends readonly Sizes[number][]> = { [K in keyof T]: `${T[K]}px` };
export type Guarded = GuardedOf<Sizes>;
type ThroughOf<W extends { list: string[] }, T extends readonly unknown[]> = { [K in keyof T]: Uppercase<T[K] & string> | W };
export type Through<W extends { list: string[] }> = ThroughOf<W, W['list']>;
type ValuesOf<T extends readonly Sizes[number][]> = { [K in keyof T]: [T[K]] };
type ErrorsOf<T extends readonly Sizes[number][]> = { [K in keyof T]?: LabelsOf };
export interface Form { values: ValuesOf<Sizes>; errors: ErrorsOf<Sizes> }
type BoxedOf<T extends readonly unknown[]> = { [K in keyof T]: [T[K]] };
export interface Self { list: string[]; boxed: BoxedOf<this['list']> }
type CopiesOf<T extends readonly Sizes[number][]> = { [K in keyof T]: Self[] };
export interface NeedsThis { copies: CopiesOf<Sizes>; self: NeedsThis }
export function local(size: number, all: { [K in keyof Sizes]: typeof size }) { return all; }
export type Values = { [K in keyof Sizes]: [Sizes[K]] }[number];
export type Methods = { [K in keyof any[]]?: never };
