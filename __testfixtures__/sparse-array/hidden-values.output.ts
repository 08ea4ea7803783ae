import type { SparseArray } from './sparse-array.js';

declare const guests: Map<number, string>;
declare const names: string[];

export function kept(at: number, byDefault = guests.get(1)!) {
  const defaulted: (string | undefined)[] = new Array(4);
  defaulted[at] = byDefault;
  const onTrust: (string | undefined)[] = new Array(4);
  let late!: string;
  onTrust[at] = late;
  const assignedElsewhere: (string | undefined)[] = new Array(4);
  let next: string;
  names.forEach((name) => void (next = name));
  names.forEach(() => void (assignedElsewhere[at] = next));
  const fromLiteral: (string | undefined)[] = new Array(4);
  const guest = guests.get(at)!;
  const visit = { guest };
  fromLiteral[at] = visit.guest;
  const fromParsed: (string | undefined)[] = new Array(4);
  const parsed: { name: string } = JSON.parse('{}');
  fromParsed[at] = parsed.name;
  const fromAsserted: (string | undefined)[] = new Array(4);
  const { name } = {} as { name: string };
  fromAsserted[at] = name;
  const fromPair: (string | undefined)[] = new Array(4);
  const [, last] = 'a'.split(' ') as [string, string];
  fromPair[at] = last;
  const fromMapped: (string | undefined)[] = new Array(4);
  [at].map((key) => guests.get(key)!).forEach((each) => void (fromMapped[at] = each));
  const fromGroup: (string | undefined)[] = new Array(4);
  'b'.replace(/(a)?/, (_, group: string) => (fromGroup[at] = group));
}

export class Desk {
  private current = '';
  private promised!: string;
  #own = '';
  look(at: number, name: string) {
    this.current = names[at];
    this.#own = name;
  }
  kept(at: number) {
    const fromField: (string | undefined)[] = new Array(4);
    fromField[at] = this.current;
    const fromPromised: (string | undefined)[] = new Array(4);
    fromPromised[at] = this.promised;
  }
  dropped(at: number, given: object, maybe: { name?: string }) {
    const fromOwn: SparseArray<string> = new Array(4);
    fromOwn[at] = this.#own;
    const assignedFirst: SparseArray<string> = new Array(4);
    let first: string;
    first = 'a';
    assignedFirst[at] = first;
    const narrowed: SparseArray<string> = new Array(4);
    const same = given;
    if (same instanceof Error) narrowed[at] = same.message;
    if (maybe.name) narrowed[at] = maybe.name;
    const fromEach: SparseArray<string> = new Array(4);
    names.forEach((name) => void (fromEach[at] = name));
    const fromTuple: SparseArray<string> = new Array(4);
    const [head] = ['a', 'b'];
    fromTuple[at] = head;
  }
}
