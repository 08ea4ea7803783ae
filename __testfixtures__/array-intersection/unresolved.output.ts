import type { Missing } from './missing.js';
export type Rows = Missing[] & { b: 2 }[];
