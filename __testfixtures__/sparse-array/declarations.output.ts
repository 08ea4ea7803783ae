import type { SparseArray } from './sparse-array.js';

// options: {"unsafe":true}
/**
 * Code in a comment is no evidence.
 * @example const example: string[] = []; delete example[0];
 */
declare function load(options: object): unknown;
export const asserted = load({
  then() {
    return 1;
  },
}) as SparseArray<string>;
export const inLine = load({}) as readonly (undefined | string)[] as SparseArray<string>;
/**
 * Pairs of coordinates.
 */
export const pairs: SparseArray<[number, number]> = [];
export const tight:SparseArray<string> = [];
export function drop(at: number, given: SparseArray<string> | null) {
  delete asserted[at];
  delete inLine[at];
  delete pairs[at];
  delete tight[at];
  delete given?.[at];
}
/**
 * It has holes.
 */
const byId: SparseArray<string> = [];
export const enter = (id: number, name: string) => void (byId[id] = name);
