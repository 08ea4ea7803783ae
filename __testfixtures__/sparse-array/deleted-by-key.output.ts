import type { SparseArray } from './sparse-array.js';

const byNumber: SparseArray<string> = ['a'];
export function clear() {
  for (const key in byNumber) delete byNumber[key];
}
