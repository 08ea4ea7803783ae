import { alpha } from './alpha.js';
// The last one.
import { zebra } from './zebra.js';

const slots: (1 | undefined)[] = new Array(4);
export const size = () => slots.length;
