// What this file is for.

import type { SparseArray as SharedSparseArray } from './sparse-array.js';

// @ts-expect-error not a number
export const first: number = '1';
export function inner<SparseArray>(at: SparseArray) {
  const slots: SharedSparseArray<SparseArray> = new Array(4);
  slots[0] = at;
}
