import type { SparseArray } from './sparse-array.js';

// options: {"unsafe": true}
export {};

class Rows {
  private heights: SparseArray<number> | null = null;
  private labels?: SparseArray<string>;
  private notes: SparseArray<string> | undefined;
  resize(count: number) {
    this.heights = new Array(count);
    this.labels = new Array<string>(count);
  }
  set(row: number, height: number, text: string) {
    if (!this.heights || !this.labels) return;
    this.heights[row] = height;
    this.labels[row] = text;
    (this.notes ??= [])[row] = text;
  }
  heightOf(row: number): number | undefined {
    return this.heights?.[row];
  }
  labelOf(row: number) {
    return this.labels?.[row] ?? '';
  }
  hasNote(row: number) {
    return this.notes?.[row] !== undefined;
  }
}

function inferred(count: number, isWanted: boolean, ids: number[]) {
  const seen: SparseArray<string> | undefined = isWanted ? new Array<string>(count) : undefined;
  for (const id of ids) if (seen && !seen[id]) seen[id] = 'seen';
  const kept: SparseArray<string> | null = isWanted ? new Array<string>(count) : null;
  for (const id of ids) if (kept) kept[id] = 'kept';
}

// Dense: each is filled wherever it exists.
function filled(count: number, isWanted: boolean, at: number): number | undefined {
  const inside: number[] | undefined = isWanted ? new Array(count) : undefined;
  for (let index = 0; index < count; index++) if (inside) inside[index] = index;
  const around: (number | undefined)[] | null = isWanted ? new Array(count) : null;
  if (around !== null) {
    for (let index = 0; index < count; index++) around[index] = index;
  }
  return inside?.[at];
}

let index: SparseArray<string> | null = null;
function build(entries: [number, string][]) {
  const fresh: SparseArray<string> = [];
  for (const [id, name] of entries) fresh[id] = name;
  index = fresh;
}
const nameOf = (id: number) => index?.[id] ?? 'unknown';
