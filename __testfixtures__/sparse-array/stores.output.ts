import type { SparseArray } from './sparse-array.js';

declare function elsewhere(list: (string | undefined)[]): void;
declare function readOnly(list: readonly (string | undefined)[]): void;
declare const names: string[];
const count = (list: (string | undefined)[]) => list.length;

export function dropped(at: number, name: string, maybe?: string) {
  const plain: SparseArray<string> = new Array(4);
  plain[at] = name;
  const checked: SparseArray<string> = new Array(4);
  if (maybe) checked[at] = maybe;
  const defaulted: SparseArray<string> = new Array(4);
  defaulted[at] = maybe ?? name;
  const onlyRead: SparseArray<string> = new Array(4);
  readOnly(onlyRead);
  count(onlyRead);
  JSON.stringify([...onlyRead]);
  let resliced: SparseArray<string> = new Array(4);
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
  inCallback[at] = name;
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
  private hidden: SparseArray<string> = new Array(4);
  private leaked: (string | undefined)[] = new Array(4);
  private cast: (string | undefined)[] = new Array(4);
  private taken: (string | undefined)[] = new Array(4);
  private inferred: SparseArray<string> = new Array<string>(4);
  get all() { return this.leaked; }
  clear() {
    (this as any).cast[0] = undefined;
    const { taken } = this;
    taken[0] = undefined;
  }
}

function put<T>(list: T[], at: number, value: T) { list[at] = value; }
export function hidden(at: number, line: string, table: Record<string, string>, map: Map<number, string>) {
  const generic: (string | undefined)[] = new Array(4);
  put(generic, at, undefined);
  const destructured: (string | undefined)[] = new Array(4);
  const [, second] = line.split('=');
  destructured[at] = second;
  const reassigned: (string | undefined)[] = new Array(4);
  let found = line;
  found = map.get(at)!;
  reassigned[at] = found;
  const lookedUp: (string | undefined)[] = new Array(4);
  lookedUp[at] = table.name;
  const handedOn: (string | undefined)[] = new Array(4);
  const set = (value: string) => void (handedOn[at] = value);
  set(names[at]);
  const spread: (string | undefined)[] = [...Array<string>(4)];
  delete spread[at];
  const from: (string | undefined)[] = Array.from<string>({ length: 4 });
  delete from[at];
  const checkedFirst: SparseArray<string> = new Array(4);
  const maybe = map.get(at);
  if (maybe !== undefined) checkedFirst[at] = maybe;
  const called: SparseArray<string> = Array<string>(4);
  called[at] = line;
}

const prices: Record<string, number> = {};
const first = (list: string[]): string => list[0]!;
export function indirect(at: number, skus: string[], json: string) {
  const copied: (string | undefined)[] = new Array(4);
  const copy = copied.slice();
  copy[at] = undefined;
  const mapped: (string | undefined)[] = new Array(4);
  mapped[at] = json;
  const image = mapped.map((each) => each);
  image[at] = undefined;
  const inCallback: (number | undefined)[] = skus.map((sku) => prices[sku]);
  delete inCallback[at];
  const assertedInCallback: (number | undefined)[] = skus.map((sku) => prices[sku]!);
  delete assertedInCallback[at];
  const fromAny: (string | undefined)[] = new Array(4);
  const name: string = JSON.parse(json).name;
  fromAny[at] = name;
  const fromHelper: (string | undefined)[] = new Array(4);
  fromHelper[at] = first(skus);
}

function made(): SparseArray<string> { return new Array(4); }
function madeAndCleared(): (string | undefined)[] { return new Array(4); }
export function callers(at: number) {
  made()[at] = 'a';
  const result: (string | undefined)[] = madeAndCleared();
  result[at] = undefined;
}
