import type { Alpha } from './alpha.js';
import type { SparseArray } from './sparse-array.js';
import type { Zebra } from './zebra.js';

import { alpha } from './alpha.js';
import { zebra } from './zebra.js';

const slots: SparseArray<1> = new Array(4);
export const size = () => slots.length;
