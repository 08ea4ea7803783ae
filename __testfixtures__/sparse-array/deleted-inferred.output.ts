import type { SparseArray } from './sparse-array.js';

// options: {"unsafe":true}
export function without(line: string, column: number) {
  const cells: SparseArray<string> = line.split(',');
  delete cells[column];
  return cells.join();
}

export class Board {
  private marks: SparseArray<number> = [1, 2, 3];
  clear = (at: number) => delete this.marks[at];
}

export function nameless(at: number) {
  const points = [{ x: 1 }];
  delete points[at];
}

// Each of these is reported once, where its type is declared.
const rows: SparseArray<string> = [];
export function viaAlias(at: number) {
  const list = rows;
  delete list[at];
}

export function letters(word: string, at: number): SparseArray<string> {
  const all = word.split('');
  delete all[at];
  return all;
}

export function noArray(text: string, at: number) {
  const parsed = JSON.parse(text);
  delete parsed[at];
}
