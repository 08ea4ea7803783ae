export function table(rows: number) {
  const grid: number[][] = [];
  for (let y = 0; y < rows; y++) {
    if (!grid[y]) grid[y] = [];
    for (let x = 0; x < rows; x++) grid[y][x] = grid[y][x - 1] ?? 0;
  }
  return grid;
}
export function noSecondSign(ids: number[]) {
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
