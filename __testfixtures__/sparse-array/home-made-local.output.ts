import type { SparseArray } from './sparse-array.js';

// May have gaps.
type SparseRow = SparseArray<number>;
const names: SparseArray<string> = [];
const calls: SparseArray<(() => void) | undefined> = [];
const nested: SparseArray<SparseArray<number | undefined>> = [];
const row: SparseRow = new Array<number>(4);
export function use(at: number, list: SparseArray<Date | undefined>) {
  names[at] = 'a';
  calls[at] = undefined;
  row[at] = nested.length + list.length;
}
