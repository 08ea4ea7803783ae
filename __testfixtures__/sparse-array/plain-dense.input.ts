export function table(rows: number) {
  const grid: number[][] = [];
  for (let y = 0; y < rows; y++) {
    if (!grid[y]) grid[y] = [];
    for (let x = 0; x < rows; x++) grid[y][x] = grid[y][x - 1] ?? 0;
  }
  return grid;
}
export function neverTested(ids: number[]) {
  const seen: boolean[] = [];
  for (const id of ids) seen[id] = true;
  return seen.length;
}
export function filled(ids: number[]) {
  const counts: number[] = new Array(9).fill(0);
  for (const id of ids) counts[id] = (counts[id] || 0) + 1;
  return counts;
}
export class Stack<T> {
  private items: T[] = [];
  private size = 0;
  add(item: T) { this.items[this.size++] = item; }
  peek(at: number) { return this.items[at] ?? null; }
}
export class Replaced {
  private items: string[] = [];
  add(item: string) { this.items.push(item); }
  set(at: number, item: string) { if (this.items[at] !== undefined) this.items[at] = item; }
}
export function createSparseSet() {
  const dense: number[] = [];
  return (at: number, id: number) => void (dense[at] = id);
}
type Names = string[];
const one: Names = ['a'];
const other: Names = [];
other.push(one[0]);
export function besideAList(pairs: [string, string][]) {
  const names: string[] = [];
  const texts: string[] = [];
  for (const [name, text] of pairs) {
    let at = names.indexOf(name);
    if (at < 0) {
      at = names.length;
      names.push(name);
      texts[at] = text;
    } else if (texts[at] == null) texts[at] = text;
  }
  return texts;
}
export class BesideAField {
  private keys: string[] = [];
  private labels: string[] = [];
  add(key: string, label: string) { const at = this.keys.push(key) - 1; this.labels[at] = label; }
  label(at: number) { return this.labels[at] ?? ''; }
}
export function besideAMap(words: string[]) {
  const numbers = new Map<string, number>();
  const spelled: string[] = [];
  for (const word of words) {
    if (numbers.has(word)) continue;
    const id = numbers.size;
    numbers.set(word, id);
    spelled[id] = word;
  }
  return (id: number) => spelled[id] ?? '';
}
interface Tree { kids: Tree[] }
export function byDepth(root: Tree) {
  const levels: Tree[][] = [];
  const visit = (tree: Tree, depth: number) => {
    (levels[depth] ??= []).push(tree);
    for (const kid of tree.kids) visit(kid, depth + 1);
  };
  visit(root, 0);
  return levels;
}
export function replaced(at: number, text: string, lines: string[] = []) {
  if (!lines[at]) return;
  lines[at] = text;
}
export function ofEitherType(at: number, value: string | number) {
  const cells: (string | number)[] = [];
  cells[at] = value;
  return typeof cells[at] === 'string';
}
export function filtered(at: number, word: string) {
  const said: string[] = [];
  said[at] = word;
  return said.filter((each) => each.length > 3);
}
enum Side { Top, Right, Bottom }
const sides: string[] = [];
sides[Side.Top] = 'top';
sides[Side.Right] = 'right';
sides[Side.Bottom] = 'bottom';
export const sideOf = (side: number) => sides[side] ?? 'none';
// The gaps between the columns.
const gutters: number[] = [];
export const setGutter = (column: number, width: number) => void (gutters[column] = width);
export const hasGutters = () => Boolean(gutters[0]) && Number.isFinite(gutters[gutters.length - 1]);
export const queue = { jobs: [] as string[] };
export const enqueue = (job: string) => queue.jobs.push(job);
export const retitle = (at: number, job: string) => void (queue.jobs[at] = queue.jobs[at] ? job : '');
export const form = { cells: [] as string[] };
export const fill = (cells: string[]) => void (form.cells = cells);
export const edit = (at: number, text: string) => void (form.cells[at] = form.cells[at] ?? text);
