import type { Alpha } from './alpha.js';
import type { Zebra } from './zebra.js';

import { alpha } from './alpha.js';
import { zebra } from './zebra.js';

const slots: (1 | undefined)[] = new Array(4);
export const size = () => slots.length;
