import type { SparseArray } from './sparse-array.js';

// options: {"unsafe": true}
type Row = { kind: 'row'; cells: SparseArray<string> };
type Header = { kind: 'header'; cells: SparseArray<string> };
type Footer = { kind: 'footer'; cells: SparseArray<string> };
export const row = (): Row => ({ kind: 'row', cells: [] });
export const header = (): Header => ({ kind: 'header', cells: [] });
export const footer = (): Footer => ({ kind: 'footer', cells: [] });
export function put(line: Row | Header | Footer, id: number, text: string): void {
  line.cells[id] = text;
}
export const isFree = (line: Row | Header | Footer, id: number): boolean => line.cells[id] === undefined;

// The same name, but no code uses it together with the others.
type Sheet = { cells: SparseArray<string> };
export const sheet = (): Sheet => ({ cells: [] });
export function fill(page: Sheet, id: number, text: string): void {
  page.cells[id] = text;
}
export const isBlank = (page: Sheet, id: number): boolean => page.cells[id] === undefined;
