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
}) as string[];
export const inLine = load({}) as readonly (undefined | string)[] as string[];
/**
 * Pairs of coordinates.
 */
export const pairs: [number, number][] = [];
export const tight:string[] = [];
export function drop(at: number, given: string[] | null) {
  delete asserted[at];
  delete inLine[at];
  delete pairs[at];
  delete tight[at];
  delete given?.[at];
}
/**
 * It has holes.
 */
const byId: string[] = [];
export const enter = (id: number, name: string) => void (byId[id] = name);
