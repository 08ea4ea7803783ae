const deleted: (string | undefined)[] = ['a'];
export const drop = (at: number) => delete deleted[at];

const elided: (number | undefined)[] = [1, , 3];
export const second = () => elided[1];

const sized: ((() => void) | undefined)[] = Array(8);
export const hook = (at: number) => void (sized[at] ??= () => {});

const partlyFilled: (number | undefined)[] = new Array(8).fill(0, 0, 4);
export const last = () => partlyFilled[7];

const grown: (string | undefined)[] = [];
export function reserve(size: number) {
  grown.push('header');
  if (grown.length < size) grown.length = size;
}

const far: (string | undefined)[] = [];
far[10] = 'ten';

export function evens(values: number[]) {
  const kept: (number | undefined)[] = [];
  for (let i = 0; i < values.length; i++) {
    if (values[i] % 2 === 1) continue;
    kept[i] = i;
  }
  return kept.length;
}

export function byId(users: { id: number }[]) {
  const found: Array<{ id: number } | undefined> = [];
  for (const user of users) found[user.id] = user;
  return found.length;
}

export function halfCopied(from: string[], size: number) {
  const to: (string | undefined)[] = new Array(size);
  for (let i = 0; i < from.length; i++) to[i] = 'x';
  return to.length;
}

export function clear(slots: (string | undefined)[], at: number) {
  delete slots[at];
}

export const allocate = <T>(size: number): (T | undefined)[] => new Array(size);
