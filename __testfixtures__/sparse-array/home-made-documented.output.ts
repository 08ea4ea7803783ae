import type { SparseArray } from './sparse-array.js';

const names: SparseArray<string> = [];
export const size = () => names.length;
