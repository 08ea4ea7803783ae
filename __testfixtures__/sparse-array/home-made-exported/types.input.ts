export type SparseArray<T> = (T | undefined)[];
export interface SparseList<T> extends Array<T | undefined> {}
export interface ReadonlySparse<T> {
  readonly length: number;
  /** A hole reads as undefined. */
  readonly [index: number]: T | undefined;
  forEach(visit: (value: T) => void): void;
}
