// What this file is for.

// @ts-expect-error not a number
export const first: number = '1';
export function inner<SparseArray>(at: SparseArray) {
  const slots: (SparseArray | undefined)[] = new Array(4);
  slots[0] = at;
}
