import { alpha } from './alpha.js';
import type { SparseArray } from './sparse-array.js';
// The last one.
import { zebra } from './zebra.js';

const slots: SparseArray<1> = new Array(4);
export const size = () => slots.length;
