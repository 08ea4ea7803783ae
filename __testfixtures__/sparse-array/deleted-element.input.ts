// options: {"unsafe":true}
export class Jobs {
  private queue: Array<() => void> = [];
  cancel(at: number) {
    delete this
      .queue[at];
  }
}
const names: string[] = ['a'];
export const drop = (at: number) => delete names[at] && names[0].length;
const rows: { note?: string }[] = [];
export const clean = () => delete rows[0].note;
const tags: string[] = [];
export function untag(at: number) {
  const list = tags;
  delete list[at];
}
function prune(given: { id?: number } | { id?: number }[]) {
  for (const key of Object.keys(given)) delete (given as Record<string, unknown>)[key];
}
export function pruneAll(batch: { id?: number }[]) {
  prune(batch);
}
const marks: string[] = ['a'];
export function unmark() {
  for (const key in marks) delete marks[key];
}
function strip<T extends object>(row: T) {
  for (const key of Object.keys(row) as (keyof T)[]) delete row[key];
}
export function stripAll<T extends object>(many: Partial<T>[]) {
  const row = many;
  strip(row as T);
}
