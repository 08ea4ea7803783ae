import type { ReadonlySparseArray, SparseArray } from './sparse-array.js';

type Maybe<T> = T | undefined;
type Slots = (Date | undefined)[];
type List<T> = T[];
type Cell = number | undefined;
export function spellings(at: number) {
  const viaMaybe: SparseArray<string> = new Array(4);
  const viaCell: SparseArray<number> = new Array(4);
  const viaAlias: Slots = new Array(4);
  const viaGeneric: SparseArray<1 | 2> = new Array(4);
  const frozen: ReadonlySparseArray<string> = new Array(4);
  const partial: SparseArray<boolean> = new Array(4);
  const record: SparseArray<string> = [];
  record[at] = 'a';
  const promising: { [at: number]: string } = [];
  promising[at] = 'a';
  let nullable: SparseArray<string> | null = null;
  nullable = new Array(4);
  const asserted = [] as SparseArray<string>;
  asserted[at] = 'a';
}
export type Others = [Maybe<1>, Cell, Slots, List<1>];
