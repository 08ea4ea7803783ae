import type { ReadonlySparseArray, SparseArray } from './sparse-array.js';

export type Names = string[];
export interface Roll { readonly all: SparseArray<string> }
export interface Snapshot { names: SparseArray<string>; guests?: string[] }

export class Badges {
  constructor(private names: SparseArray<string>) {}
  has(id: number) { return this.names[id] !== undefined; }
}
export const count = (all: ReadonlySparseArray<string>) => all.filter(() => true).length;
export const first = <T>(all: readonly T[]) => all[0];
