import type { ReadonlySparseArray, SparseArray as SharedSparseArray } from './sparse-array.js';

export type SparseArray<T> = SharedSparseArray<T | undefined>;
export type SparseList<T> = SharedSparseArray<T | undefined>;
/** A hole reads as undefined. */
export type ReadonlySparse<T> = ReadonlySparseArray<T>;
export type SparseRest<T> = SharedSparseArray<T>;
export type ArrayWithHoles<T> = SharedSparseArray<T | undefined>;
