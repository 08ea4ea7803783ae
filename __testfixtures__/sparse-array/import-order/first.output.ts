/** @license MIT */
import type { SparseArray } from './sparse-array.js';
import { zebra } from './zebra.js';
import './alpha.js';

const slots: SparseArray<1> = new Array(4);
export const size = () => slots.length;
