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
export function byCode(texts: string[]) {
  const initials: SparseArray<string> = [];
  for (const text of texts) initials[text.charCodeAt(0)] = text;
  return (code: number) => typeof initials[code] === 'string';
}
export function sifted(entries: { place: number }[]) {
  const placed: SparseArray<{ place: number }> = [];
  for (const entry of entries) placed[entry.place] = entry;
  return placed.filter(Boolean).length;
}
export function counted(entries: { place: number }[]) {
  const ranked: SparseArray<{ place: number }> = [];
  for (const entry of entries) ranked[entry.place] = entry;
  let sum = 0;
  for (const entry of ranked) if (entry) sum += entry.place;
  return sum;
}
const escapes: SparseArray<string> = [];
escapes[34] = '&quot;';
escapes[38] = '&amp;';
export const escaped = (code: number) => escapes[code] ?? String.fromCharCode(code);
export function cost(step: number, known: SparseArray<number> = []): number {
  return (known[step] ??= step < 2 ? 1 : cost(step >> 1, known) + 1);
}
export class Token {
  static pool: SparseArray<Token> = [];
  static of(id: number) {
    let token = Token.pool[id];
    if (!token) token = Token.pool[id] = new Token();
    return token;
  }
}
export class Lazy {
  private notes?: SparseArray<string>;
  set(line: number, note: string) { (this.notes ??= [])[line] = note; }
  has(line: number) { return Boolean(this.notes?.[line]); }
}
let labels: SparseArray<string> | undefined;
export function labelOf(id: number) {
  const made = labels || (labels = []);
  return made[id] || (made[id] = String(id));
}
const pressed: SparseArray<boolean> = [];
export const press = (keyCode: number) => void (pressed[keyCode] = true);
export const direction = () => (pressed[37] ? -1 : 1);
// By number, so it may have gaps.
const players: SparseArray<string> = [];
export const enrol = (number: number, name: string) => void (players[number] = name);
const isDefined = <T>(value: T | undefined): value is T => value !== undefined;
const tenants: SparseArray<string> = [];
export const moveIn = (flat: number, name: string) => void (tenants[flat] = name);
export const isLet = (flat: number) => isDefined(tenants[flat]);
export const hotel = { guests: [] as SparseArray<string>, log: [] as string[] };
export function checkIn(room: number, guest: string) {
  if (hotel.guests[room] === undefined) hotel.guests[room] = guest;
  hotel.log.push(guest);
}
