import type { SparseArray } from './sparse-array.js';

export const slots: SparseArray<1 | undefined> = new Array(4);
