import type { SparseArray } from './sparse-array.js';

// Each array is named for whether `undefined` can get into it.
const list = [1, 2];
const map = new Map<number, number>();
declare const flag: boolean;

const neverChecked: SparseArray<number> = new Array(9);
export function checked(at: number) {
  const value = list[at];
  if (flag && value !== undefined) neverChecked[at] = value;
}

const neverAfterReturn: SparseArray<number> = new Array(9);
export function afterReturn(at: number, value: number) {
  if (value == null || flag) return;
  neverAfterReturn[at] = value;
}

const neverCreated: SparseArray<number> = new Array(9);
export function created(at: number) {
  let value: number;
  value = neverCreated[at] || map.get(at)!;
  if (!value) {
    value = at * 2;
    map.set(at, value);
    neverCreated[at] = value;
  }
}

const neverDefaulted: SparseArray<number> = new Array(9);
export function defaulted(at: number) {
  let value = list[at];
  if (value === undefined) value = 0;
  neverDefaulted[at] = value;
}

const canPassNullTest: (number | undefined)[] = new Array(9);
export function nullTest(at: number) {
  const value = map.get(at)!;
  if (value !== null) canPassNullTest[at] = value;
}

const canBeEitherSide: (number | undefined)[] = new Array(9);
export function eitherSide(at: number) {
  const value = map.get(at)!;
  if (value || flag) canBeEitherSide[at] = value;
}

const canComeRound: (number | undefined)[] = new Array(9);
export function round(at: number) {
  let value = 1;
  if (!value) return;
  while (at-- > 3) {
    canComeRound[at] = value;
    value = map.get(at)!;
  }
}

const canBeSetInside: (number | undefined)[] = new Array(9);
export function inside(at: number) {
  let value = 1;
  const change = () => void (value = map.get(at)!);
  if (!value) return;
  change();
  canBeSetInside[at] = value;
}

const canFallThrough: (number | undefined)[] = new Array(9);
export function fallThrough(at: number) {
  let value = 1;
  if (!value) return;
  switch (at) {
    case 1:
      value = map.get(at)!;
    default:
      canFallThrough[at] = value;
  }
}

const canBeNarrowedOnTrust: (number | undefined)[] = new Array(9);
export function narrowed(at: number) {
  let value: number | undefined;
  value = map.get(at)!;
  canBeNarrowedOnTrust[at] = value;
}

const canHaveNamesake: (number | undefined)[] = new Array(9);
export function namesake(at: number) {
  const value = map.get(at)!;
  {
    const value = 1;
    if (!value) return;
  }
  canHaveNamesake[at] = value;
}

const canBeDestructured: (number | undefined)[] = new Array(9);
export function destructured(at: number, text: string) {
  let value = 1;
  if (!value) return;
  ({ value } = JSON.parse(text));
  canBeDestructured[at] = value;
}
