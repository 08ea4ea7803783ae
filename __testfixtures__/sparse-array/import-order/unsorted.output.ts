import { zebra } from './zebra.js';
import { alpha } from './alpha.js';
import type { SparseArray } from './sparse-array.js';

const slots: SparseArray<1> = new Array(4);
export const size = () => slots.length;
