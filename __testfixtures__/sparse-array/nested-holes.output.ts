import type { SparseArray } from './sparse-array.js';

const halls = new Map<string, SparseArray<string>>();
export const open = (hall: string) => void halls.set(hall, new Array(40));
export const book = (hall: string, seat: number) => { const row = halls.get(hall); if (row) row[seat] = hall; };

const board: (number | undefined)[][] = Array.from({ length: 8 }, () => new Array(8));
export const move = (x: number, y: number, piece?: number) => void (board[y][x] = piece);

const widths: Record<string, number[]> = {};
export function widthOf(font: string, code: number) {
  widths[font] ??= [];
  if (!widths[font][code]) widths[font][code] = font.length;
  return widths[font][code];
}

const full: (number | undefined)[][] = [[1, undefined], [2, 3]];
export const clear = (x: number, y: number) => void (full[y][x] = undefined);
