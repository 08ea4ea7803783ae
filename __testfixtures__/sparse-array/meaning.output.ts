import type { SparseArray } from './sparse-array.js';

type Immutable<T> = T extends Function ? T : { readonly [K in keyof T]: Immutable<T[K]> };

const guests: (string | undefined)[] = new Array(3);
export const sent = async () => (await Promise.all(guests.map(async (guest) => ({ to: guest })))).length;

export interface Hall { seats: (string | undefined)[] }
export const cancel = (hall: Hall, seat: number) => delete hall.seats[seat];
export const snapshot = (hall: Hall) => Object.freeze(hall.seats);

export interface Board { cells: (string | undefined)[] }
export const wipe = (board: Board, at: number) => delete board.cells[at];
export type View = Immutable<Board>;

const published: (number | undefined)[] = new Array(3);
export const doubled = () => published.map((each) => (each ?? 0) * 2);

const summed: SparseArray<number> = new Array(3);
export const total = () => summed.map((each) => (each ?? 0) * 2).reduce((sum, each) => sum + each, 0);

export const put = (at: number) => void ((guests[at] = 'Ada'), (published[at] = summed[at] = at));
