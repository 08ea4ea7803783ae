// May have gaps.
type HoleyList<T> = Array<T | undefined>;
type SparseRow = (number | undefined)[];
const names: HoleyList<string> = [];
const calls: HoleyList<() => void> = [];
const nested: HoleyList<HoleyList<number>> = [];
const row: SparseRow = new Array<number | undefined>(4);
export function use(at: number, list: HoleyList<Date>) {
  names[at] = 'a';
  calls[at] = undefined;
  row[at] = nested.length + list.length;
}
