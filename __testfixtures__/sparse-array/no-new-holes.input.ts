// options: {"unsafe":true}
export function copy<T>(from: readonly T[]): T[] {
  const to: T[] = new Array(from.length);
  for (let i = 0; i < from.length; i++) {
    to[i] = from[i];
    if (!Object.hasOwn(from, i)) delete to[i];
  }
  return to;
}

export function dropFirst<T>(list: T[]) {
  for (let i = 1; i < list.length; i++) {
    if (i in list) list[i - 1] = list[i];
    else delete list[i - 1];
  }
}

export function dropSecond<T>(list: T[]) {
  for (let i = 2; i < list.length; i++) {
    if (list.hasOwnProperty(i)) {
      list[i - 1] = list[i];
      continue;
    }
    delete list[i - 1];
  }
}

export function strikes(targets: { armour: number; kind: string; shield?: { holds: boolean } }[]) {
  const dealt: (number | undefined)[] = [];
  for (const [i, target] of targets.entries()) {
    if (target.shield) {
      if (target.shield.holds) {
        dealt[i] = undefined;
        continue;
      }
    }
    switch (target.kind) {
      case 'ghost':
        dealt[i] = 0;
        continue;
      default:
        break;
    }
    dealt[i] = 9 - target.armour;
  }
  return dealt;
}

// These two do make holes.
export function prune(names: string[], live: Record<number, true>) {
  for (let i = 0; i < names.length; i++) if (!(i in live)) delete names[i];
}

export function hits(targets: { armour: number; shield?: { holds: boolean } }[]) {
  const dealt: (number | undefined)[] = [];
  for (const [i, target] of targets.entries()) {
    if (target.shield) {
      if (target.shield.holds) continue;
    }
    dealt[i] = 9 - target.armour;
  }
  return dealt.length;
}
