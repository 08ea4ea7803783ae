/** Indexed by id. */
type SparseArray<T> = (T | undefined)[];
const names: SparseArray<string> = [];
export const size = () => names.length;
