import type { SparseArray } from './sparse-array.js';

// options: {"unsafe":true}
const tiles: SparseArray<SparseArray<string>> = [];
export const lay = (row: number, column: number, tile: string) => void ((tiles[row] ??= [])[column] = tile);
export const tileAt = (row: number, column: number) => tiles[row]?.[column] ?? '';
