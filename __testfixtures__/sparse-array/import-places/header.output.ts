/**
 * @license MIT
 */
/// <reference lib="es2022" />
import type { SparseArray } from './sparse-array.js';

/** The slots. */
export const slots: SparseArray<1 | undefined> = new Array(4);
