import type { Missing } from './missing.js';
export type Rows = Missing[] & { b: 2 }[];
export type Deep = Array<{ id: Missing } & { id: number; more: 1 }>;
export type Whole = string[] & number[] & Missing;
