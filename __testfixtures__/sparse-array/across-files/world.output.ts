import type { SparseArray } from "./sparse-array.js";

export interface World { owners: SparseArray<string | undefined>; tags: (string | undefined)[] }
export const registry: SparseArray<string | undefined> = [];
export class Pool { private slots: SparseArray<string | undefined> = new Array(4) }
