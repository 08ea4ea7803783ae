import type { SparseArray } from './sparse-array.js';

type Seats = SparseArray<string>;
const stalls: Seats = new Array(40);
const circle: Seats = [];
export const book = (seat: number, guest: string) => void (stalls[seat] = circle[seat] = guest);

type ByTicket<V> = V[];
const byTicket = <V>(): ByTicket<V> => [];
const notes = byTicket<string>();
export const note = (ticket: number, text: string) => void (notes[ticket] = text);
export const length = (ticket: number) => notes[ticket].length;
export const drop = (ticket: number) => delete notes[ticket];

type Mostly = (number | undefined)[];
const listed: Mostly = [1, undefined];
const alone: SparseArray<number> = new Array(4);
export const size = listed.length + alone.length;
