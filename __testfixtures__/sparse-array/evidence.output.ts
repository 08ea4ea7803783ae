import type { SparseArray } from './sparse-array.js';

const deleted: SparseArray<string> = ['a'];
export const drop = (at: number) => delete deleted[at];

const elided: (number | undefined)[] = [1, , 3];
export const second = () => elided[1];

const sized: SparseArray<() => void> = Array(8);
export const hook = (at: number) => void (sized[at] ??= () => {});

const partlyFilled: SparseArray<number> = new Array(8).fill(0, 0, 4);
export const last = () => partlyFilled[7];

const grown: SparseArray<string> = [];
export function reserve(size: number) {
  grown.push('header');
  if (grown.length < size) grown.length = size;
}

const far: SparseArray<string> = [];
far[10] = 'ten';

export function evens(values: number[]) {
  const kept: SparseArray<number> = [];
  for (let i = 0; i < values.length; i++) {
    if (values[i] % 2 === 1) continue;
    kept[i] = i;
  }
  return kept.length;
}

export function byId(users: { id: number }[]) {
  const found: SparseArray<{ id: number }> = [];
  for (const user of users) found[user.id] = user;
  return found.length;
}

export function halfCopied(from: string[], size: number) {
  const to: SparseArray<string> = new Array(size);
  for (let i = 0; i < from.length; i++) to[i] = 'x';
  return to.length;
}

export function clear(slots: (string | undefined)[], at: number) {
  delete slots[at];
}

export const allocate = <T>(size: number): (T | undefined)[] => new Array(size);
