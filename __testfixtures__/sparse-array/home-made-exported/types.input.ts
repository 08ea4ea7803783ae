export type SparseArray<T> = (T | undefined)[];
export interface SparseList<T> extends Array<T | undefined> {}
export interface ReadonlySparse<T> {
  readonly length: number;
  /** A hole reads as undefined. */
  readonly [index: number]: T | undefined;
  forEach(visit: (value: T) => void): void;
}
export interface SparseRest<T> extends Omit<Array<T | undefined>, 'forEach'> { forEach(visit: (value: T) => void): void }
export type ArrayWithHoles<T> = Array<T> & { [index: number]: T | undefined };
