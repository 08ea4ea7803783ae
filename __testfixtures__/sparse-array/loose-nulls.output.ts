import type { SparseArray } from './sparse-array.js';

// options: {"compilerOptions":{"strict":false}}
const names: SparseArray<string | undefined> = new Array(4);
export const put = (at: number, name: string) => void (names[at] = name);
