declare function elsewhere(list: (string | undefined)[]): void;
declare function readOnly(list: readonly (string | undefined)[]): void;
declare const names: string[];
const count = (list: (string | undefined)[]) => list.length;

export function dropped(at: number, name: string, maybe?: string) {
  const plain: (string | undefined)[] = new Array(4);
  plain[at] = name;
  const checked: (string | undefined)[] = new Array(4);
  if (maybe) checked[at] = maybe;
  const defaulted: (string | undefined)[] = new Array(4);
  defaulted[at] = maybe ?? name;
  const onlyRead: (string | undefined)[] = new Array(4);
  readOnly(onlyRead);
  count(onlyRead);
  JSON.stringify([...onlyRead]);
  let resliced: (string | undefined)[] = new Array(4);
  resliced = resliced.slice(1);
}

export function kept(at: number, maybe?: string, loose?: any) {
  const stored: (string | undefined)[] = new Array(4);
  stored[at] = maybe;
  const asserted: (string | undefined)[] = new Array(4);
  asserted[at] = maybe!;
  const fromAny: (string | undefined)[] = new Array(4);
  fromAny.push(loose);
  const outOfRange: (string | undefined)[] = new Array(4);
  const name = names[at];
  outOfRange[at] = name;
  const swapped: (string | undefined)[] = new Array(4);
  [swapped[0], swapped[1]] = [swapped[1], swapped[0]];
  const aliased: (string | undefined)[] = new Array(4);
  const alias = aliased;
  alias[at] = undefined;
  const passed: (string | undefined)[] = new Array(4);
  elsewhere(passed);
  const inCallback: (string | undefined)[] = new Array(4);
  inCallback.forEach((_, index, all) => void [index, all]);
  const chained: (string | undefined)[] = new Array(4);
  chained.reverse()[0] = undefined;
  const assigned: (string | undefined)[] = new Array(4);
  Object.assign(assigned, [undefined]);
  const boxed: (string | undefined)[] = new Array(4);
  const returned: (string | undefined)[] = new Array(4);
  return at ? { boxed } : returned;
}

export const exported: (string | undefined)[] = new Array(4);
const listed: (string | undefined)[] = new Array(4);
export { listed };

export class Fields {
  open: (string | undefined)[] = new Array(4);
  protected inherited: (string | undefined)[] = new Array(4);
  private hidden: (string | undefined)[] = new Array(4);
  private leaked: (string | undefined)[] = new Array(4);
  private cast: (string | undefined)[] = new Array(4);
  private taken: (string | undefined)[] = new Array(4);
  private inferred = new Array<string | undefined>(4);
  get all() { return this.leaked; }
  clear() {
    (this as any).cast[0] = undefined;
    const { taken } = this;
    taken[0] = undefined;
  }
}
