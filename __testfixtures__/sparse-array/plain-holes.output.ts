import type { SparseArray } from './sparse-array.js';

// options: {"unsafe":true}
export class Lockers {
  private owners: SparseArray<string> = [];
  private visits = [] as SparseArray<number>;
  private spare: SparseArray<Date> = new Array<Date>(8);
  assign(locker: number, who: string) {
    this.owners[locker] = who;
    this.visits[locker] = (this.visits[locker] ?? 0) + 1;
    if (!this.spare[locker]) this.spare[locker] = new Date();
  }
  isFree(locker: number) { return this.owners[locker] === undefined; }
}
export function reuse(size: number, kept: [number, string][]) {
  const next: SparseArray<string> = new Array(size);
  for (const [at, text] of kept) next[at] = text;
  return (at: number) => at in next;
}
export function inferred(users: { id: number; name: string }[]) {
  const names: SparseArray<string> = [];
  for (const user of users) names[user.id] = user.name;
  const first = names[users.length];
  return first ? first.length : 0;
}
export function described(ids: number[]) {
  // Has holes where no entity is.
  const places: SparseArray<number> = [];
  for (const id of ids) places[id] = 1;
  return places.length;
}
export function summed(texts: string[]) {
  const parsed: number[] = [];
  for (let i = 0; i < texts.length; i++) {
    if (texts[i] === '') continue;
    parsed[i] = Number(texts[i]);
  }
  let sum = 0;
  for (const each of parsed) sum += each;
  return sum;
}
export function fallsBehind(pairs: [string, string][]) {
  const keys: string[] = [];
  const notes: SparseArray<string> = [];
  for (const [key, note] of pairs) {
    const at = keys.push(key) - 1;
    if (note) notes[at] = note;
  }
  return (at: number) => notes[at] ?? '';
}
