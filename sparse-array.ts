/* eslint-disable */ // oxlint-disable-line unicorn/no-abusive-eslint-disable
// Shared sparse array types from arrayshift. Types only: importing them adds nothing at run time.
// Linters are off here, since a fix of theirs, such as turning methods into properties, changes what fits these types.
// biome-ignore-all lint: see above
// deno-lint-ignore-file
/* eslint
  max-lines: ["warn", 1],
  unicorn/no-abusive-eslint-disable: "off",
  @eslint-community/eslint-comments/disable-enable-pair: "off",
  @eslint-community/eslint-comments/no-unlimited-disable: "off"
  -- The first rule always has something to report, so that ESLint never calls the directive unused. */

/**
 * A read-only array that may have holes.
 *
 * Indexing, iteration and `find` meet a hole and give `undefined`. `forEach`, `map`, `filter`, `reduce` and their
 * kin skip it. If `undefined` is also stored as a value, write `ReadonlySparseArray<T | undefined>`.
 */
export interface ReadonlySparseArray<T> extends ReadonlyBase<T> {
  /** Maps each element that is present. Holes stay holes. */
  map<U>(callback: (value: T, index: number, array: ReadonlySparseArray<T>) => U, thisArg?: unknown): SparseArray<U>;
  /** The inherited signature. Last in the list, it keeps dense arrays assignable to this type. */
  map<U>(
    callback: (value: T | undefined, index: number, array: readonly (T | undefined)[]) => U,
    thisArg?: unknown,
  ): U[];
  /** Copies a section. Holes stay holes. */
  slice(start?: number, end?: number): SparseArray<T>;
}

/**
 * An array that may have holes, such as `new Array(8)` or an array after `delete items[i]`.
 *
 * Indexing, iteration and `find` meet a hole and give `undefined`. `forEach`, `map`, `filter`, `reduce` and their
 * kin skip it.
 *
 * Empty a slot with `delete items[i]`. No type can refuse `items[i] = undefined`, but that stores a value which
 * `forEach` will visit: write `SparseArray<T | undefined>` for such an array.
 *
 * A mapped type makes a plain object of this interface, not an array. For `Readonly<…>` and `Object.freeze`, write
 * `ReadonlySparseArray<T>`. Give `Promise.all` a dense copy: `[...items]`, or `items.filter(() => true)` to skip holes.
 */
export interface SparseArray<T> extends MutableBase<T> {
  /** Maps each element that is present. Holes stay holes. */
  map<U>(callback: (value: T, index: number, array: SparseArray<T>) => U, thisArg?: unknown): SparseArray<U>;
  /** The inherited signature. Last in the list, it keeps dense arrays assignable to this type. */
  map<U>(callback: (value: T | undefined, index: number, array: (T | undefined)[]) => U, thisArg?: unknown): U[];
  /** Copies a section. Holes stay holes. */
  slice(start?: number, end?: number): SparseArray<T>;
  /** Appends elements and returns the new length. */
  push(...items: T[]): number;
  /** Prepends elements and returns the new length. */
  unshift(...items: T[]): number;
  /** Removes slots, inserts elements in their place, and returns the removed slots with their holes. */
  splice(start: number, deleteCount?: number, ...items: T[]): SparseArray<T>;
  /** Reverses the array in place, holes included. */
  reverse(): this;
  /** Sorts the array in place. Holes move to the end and are never compared. */
  sort(compare?: (a: T, b: T) => number): this;
}

// An intersection lists overloads from left to right, so the signatures that skip holes are tried first.
type ReadonlyBase<T> = SkipsHoles<T> & ReadonlyArray<T | undefined>;
type MutableBase<T> = SkipsHoles<T> & Array<T | undefined>;

// A method is declared only where the project's `lib` has it.
type IfInLib<Method, Signatures> = Method extends keyof unknown[] ? Signatures : unknown;

type SkipsHoles<T> = Visits<T> & IfInLib<'flatMap', Flattens<T>> & IfInLib<'toSorted', SortsCopy<T>>;

type Visitor<T, Result> = (value: T, index: number, array: ReadonlySparseArray<T>) => Result;
type Reducer<T, Total> = (total: Total, value: T, index: number, array: ReadonlySparseArray<T>) => Total;

interface Visits<T> {
  /** Joins arrays and elements into a new array. Holes stay holes. */
  concat(...items: (T | ConcatArray<T>)[]): SparseArray<T>;
  /** Calls `callback` for each element that is present. */
  forEach(callback: Visitor<T, void>, thisArg?: unknown): void;
  /** Whether any element that is present passes the test. */
  some(test: Visitor<T, unknown>, thisArg?: unknown): boolean;
  /** Whether every element that is present passes the test. Holes are not tested, and may remain. */
  every(test: Visitor<T, unknown>, thisArg?: unknown): boolean;
  /** Returns the elements that pass the test, as a dense array. */
  filter<S extends T>(
    test: (value: T, index: number, array: ReadonlySparseArray<T>) => value is S,
    thisArg?: unknown,
  ): S[];
  /** Returns the elements that pass the test, as a dense array. */
  filter(test: Visitor<T, unknown>, thisArg?: unknown): T[];
  /** Folds the elements that are present, from the left. */
  reduce(callback: Reducer<T, T>): T;
  /** Folds the elements that are present, from the left. */
  reduce(callback: Reducer<T, T>, initial: T): T;
  /** Folds the elements that are present, from the left. */
  reduce<U>(callback: Reducer<T, U>, initial: U): U;
  /** Folds the elements that are present, from the right. */
  reduceRight(callback: Reducer<T, T>): T;
  /** Folds the elements that are present, from the right. */
  reduceRight(callback: Reducer<T, T>, initial: T): T;
  /** Folds the elements that are present, from the right. */
  reduceRight<U>(callback: Reducer<T, U>, initial: U): U;
}

type Flat<T> = T extends readonly (infer Item)[] ? Item : T;

interface Flattens<T> {
  /** Flattens the elements that are present by one level, into a dense array. */
  flat(): Flat<T>[];
  /** Flattens the elements that are present by one level, into a dense array. */
  flat(depth: 1): Flat<T>[];
  /** Maps each element that is present and flattens the results by one level, into a dense array. */
  flatMap<U>(callback: Visitor<T, U | readonly U[]>, thisArg?: unknown): U[];
}

interface SortsCopy<T> {
  /** Returns a sorted copy. Holes are never compared, and become `undefined` at the end. */
  toSorted(compare?: (a: T, b: T) => number): (T | undefined)[];
}
