export function dense(names: string[], size: number, maybe?: string) {
  const filled: (string | undefined)[] = new Array(size);
  filled.fill(undefined);
  const counted: (string | undefined)[] = new Array(size);
  for (let i = 0; i < size; i++) counted[i] = maybe;
  const backwards: (string | undefined)[] = new Array(size);
  for (let i = size - 1; i >= 0; i--) backwards[i] = maybe;
  const downTo: (string | undefined)[] = new Array(size);
  let left = size;
  while (left--) downTo[left] = maybe;
  const eachOne: (string | undefined)[] = new Array(names.length);
  names.forEach((name, index) => { eachOne[index] = name; });
  const bothBranches: (string | undefined)[] = new Array(names.length);
  for (const [index, name] of names.entries()) {
    if (name) bothBranches[index] = name;
    else bothBranches[index] = undefined;
  }
  const byHand: (string | undefined)[] = new Array(2);
  byHand[0] = maybe;
  byHand[1] = maybe;
  const spread: (string | undefined)[] = [...new Array(size)];
  const from: (string | undefined)[] = Array.from({ length: size });
  from[size - 1] = maybe;
  const listed: (string | undefined)[] = new Array<string | undefined>('a', maybe);
  const appended: (string | undefined)[] = [];
  for (const name of names) appended[appended.length] = name;
  const inOrder: (string | undefined)[] = [];
  for (let i = 0; i < size; i++) inOrder[i] = maybe;
  const grid: (string | undefined)[] = new Array(size * size);
  for (let y = 0; y < size; y++) for (let x = 0; x < size; x++) grid[y * size + x] = maybe;
  return [filled, counted, backwards, downTo, eachOne, bothBranches, byHand, spread, from, listed, appended, inOrder, grid];
}

export class Stack {
  private items: (string | undefined)[] = [];
  private top = 0;
  push(item: string) { this.items[this.top] = item; this.top++; }
  pop() { this.items[--this.top] = undefined; }
}

export class Queue {
  private callbacks: ((() => void) | undefined)[] = [];
  add(callback?: () => void) { this.callbacks.push(callback); }
  cancel(at: number) { this.callbacks[at] = undefined; }
  trim(size: number) { this.callbacks.length = size; }
  reset() { this.callbacks.length = 0; }
}

export class Table {
  private cells: (string | undefined)[] = new Array(9);
  constructor() { this.cells.fill(undefined); }
}

const dictionary: { [id: number]: string | undefined } = {};
export const forget = (id: number) => delete dictionary[id];
const loose: any[] = new Array(3);
delete loose[0];
export const sizedButPlain: string[] = new Array(3);

enum Side { Left, Right }
export function alsoDense(names: string[], size: number) {
  const cachedLength: (string | undefined)[] = new Array(names.length);
  for (let i = 0, count = names.length; i < count; i++) cachedLength[i] = names[i];
  const { length } = names;
  const destructured: (string | undefined)[] = new Array(length);
  for (let i = 0; i < names.length; i++) i % 2 ? (destructured[i] = names[i]) : (destructured[i] = undefined);
  const ranged: (string | undefined)[] = new Array(size);
  ranged.fill(undefined, 0, size);
  const sides: (string | undefined)[] = [];
  sides[Side.Left] = 'l';
  sides[Side.Right] = 'r';
  const reduced: (string | undefined)[] = [];
  names.reduce((sum, name, index) => { reduced[index] = name; return sum; }, 0);
  const byKey: (string | undefined)[] = [];
  for (const key in names) byKey[+key] = names[key];
}

export class Form {
  private values: (string | undefined)[];
  private errors: (string | undefined)[] = [];
  constructor(size: number) {
    this.values = new Array(size);
    this.clear();
  }
  clear() { this.values.fill(undefined); }
  check() { this.values.forEach((value, index) => this.setError(index, value)); }
  private setError(at: number, error?: string) { this.errors[at] = error; }
}

export interface Box { slots: (string | undefined)[] }
export const makeBox = (): Box => ({ slots: [] });
export function clearSlot(box: Box, at: number) { box.slots[at] = undefined; }
