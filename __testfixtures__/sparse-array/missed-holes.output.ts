import type { SparseArray } from './sparse-array.js';

// options: {"unsafe":true}
export function collector(total: number) {
  const parts: (string | undefined)[] = new Array(total);
  return (at: number, text: string) => {
    parts[at] = text;
    return parts.every((part) => part !== undefined);
  };
}

const desks: string[] = new Array(12);
export const take = (desk: number, who: string) => void (desks[desk] = who);
export const anyFree = () => desks.some((who) => !who);
export const freeCount = () => desks.filter((who) => typeof who === 'undefined').length;
export const taken = () => desks.filter((who) => who !== undefined);
export const isEmpty = () => desks.every((who) => who === undefined);

const pool: (object | undefined)[] = [{}, {}];
export const release = (at: number) => delete pool[at];
export const firstFree = () => pool.indexOf(undefined);

const uploads = new Map<string, boolean[]>();
const isComplete = (seen: boolean[]) => seen.every(Boolean);
export const start = (id: string, count: number) => void uploads.set(id, new Array(count));
export function arrive(id: string, at: number) {
  const seen = uploads.get(id)!;
  seen[at] = true;
  return isComplete(seen);
}

// These tests do see holes, so the array is retyped.
const seats: SparseArray<string> = new Array(12);
export const sit = (seat: number, who: string) => void (seats[seat] = who);
export const hasRoom = () => seats.includes(undefined) && seats.findIndex((who) => who === undefined) > 0;

// These are about the values that are stored.
const passed: boolean[] = [];
export const mark = (id: number, hasPassed: boolean) => void (passed[id] = hasPassed);
export const anyFailed = () => passed.some((each) => !each);

const filled: (string | undefined)[] = new Array(3).fill(undefined);
export const isFull = () => filled.every((each) => each !== undefined);

// A test with a name of its own is read where it is defined.
const hasCome = (chunk: unknown) => chunk !== undefined;
function isMissing(chunk: unknown) {
  return !hasCome(chunk);
}
const isOdd = (chunk: unknown): boolean => !isOdd(chunk);
const chunks: (string | undefined)[] = new Array(5);
export const store = (at: number, text: string) => void (chunks[at] = text);
export const haveAllCome = () => chunks.every(hasCome);
export const isAnyMissing = () => chunks.some((chunk) => isMissing(chunk));
export const areAllOdd = () => chunks.every(isOdd);
