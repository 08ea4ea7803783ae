import type { SparseArray } from './sparse-array.js';

const blanks = new Array<string>(2);
const names: string[] = ['Ada'];
export const forget = (at: number) => delete names[at];

const copies: (string | undefined)[] = new Array(4);
export const copy = (at: number) => { for (const each of blanks) copies[at] = each; };

const numbered: (string | undefined)[] = new Array(4);
export const number = (at: number) => { for (const [i, each] of names.entries()) numbered[at * i] = each; };

const visited: SparseArray<string> = new Array(4);
export const visit = (at: number) => names.forEach((each) => (visited[at] = each));
