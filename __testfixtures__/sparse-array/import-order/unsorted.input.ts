import { zebra } from './zebra.js';
import { alpha } from './alpha.js';

const slots: (1 | undefined)[] = new Array(4);
export const size = () => slots.length;
