export type SparseMap<T> = { [index: number]: T | undefined };
export const map: SparseMap<1> = {};
export interface SparseVector { [index: number]: number | undefined; length: number; norm(): number }
export interface SparseList<T> { [index: number]: T | undefined; length: number; push(item: T): number }
export class Linked<T> implements SparseList<T> { [index: number]: T | undefined; length = 0; push() { return 0; } }
export type SparseIndices = number[];
export type SparseMatrix = { rows: number[] };
export type WholesaleList = (string | undefined)[];
export type ColumnGaps = (number | undefined)[];
export interface SparseSet { [index: number]: number | undefined; push(value: number): boolean }
