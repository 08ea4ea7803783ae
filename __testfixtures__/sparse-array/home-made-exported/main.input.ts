import type { ReadonlySparse, SparseArray, SparseList } from './types.js';
export const a: SparseArray<string> = [undefined];
export const b: SparseList<number> = new Array(3);
export const shout = (names: ReadonlySparse<string>) => names.forEach((name) => name.trim());
