import type { SparseArray } from './sparse-array.js';

// options: {"unsafe":true,"assertReads":true}
const groups: SparseArray<number[]> = [];
export function add(member: { group: number; id: number }) {
  if (!groups[member.group]) groups[member.group] = [];
  groups[member.group]!.push(member.id);
}
export const size = (group: number) => groups[group]?.length ?? 0;

const scores: SparseArray<number> = [1, 2];
export const drop = (at: number) => delete scores[at];
export const raise = (at: number) => void (scores[at]!+=1);
export const isUnset = (at: number) => scores[at] === undefined;
export const pick = (ids: number[]): number[] => ids.map((id) => scores[id]!);
export function total(all: SparseArray<number>) {
  let sum = 0;
  for (const each of all) sum += each === undefined ? 0 : 1;
  for (const [, score] of all.entries()) sum += score!;
  const best = all[0]!;
  const [, runnerUp] = all;
  return sum + best.valueOf() + best.valueOf() + runnerUp! + all.findIndex((each) => each! > 1);
}
export const sum = () => total(scores);

const board: SparseArray<string>[] = [['a']];
export const wipe = (row: number, column: number) => delete board[row][column];
const width = (cells: SparseArray<string>) => cells[0]!.length;
export const widths = () => board.map((row) => width(row));

// No assertion helps here.
const jobs: string[] = ['a'];
export const cancel = (at: number) => delete jobs[at];
export const first = () => jobs[0].length;
export const copy = (): string[] => [...jobs];
