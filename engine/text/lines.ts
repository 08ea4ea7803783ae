import { firstIndex } from '../../support/collections.js';
import type { Place } from '../model.js';
import type { Range } from './edits.js';

export function lineStarts(text: string, breaks: RegExp = /\r\n?|\n/g): number[] {
  return [0, ...Array.from(text.matchAll(breaks), (match) => match.index + match[0].length)];
}

export function placeFinder(text: string, breaks?: RegExp): (position: number) => Place {
  const starts = lineStarts(text, breaks);
  return (position) => {
    const line = firstIndex(starts, (start) => start > position);
    return { line, column: position - (starts[line - 1] ?? 0) + 1 };
  };
}

export function offsetOf({ line, column }: Place, starts: readonly number[]): number {
  return (starts[line - 1] ?? 0) + column - 1;
}

export function lineStart(text: string, position: number): number {
  let start = position;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

/** The line break that ends the line at `position`; it is empty on a last line without one. */
export function lineBreak(text: string, position: number): Range {
  const pattern = /\r\n?|\n/g;
  pattern.lastIndex = position;
  const match = pattern.exec(text);
  return match ? { start: match.index, end: pattern.lastIndex } : { start: text.length, end: text.length };
}

/** The line ending in use at `position`. Files may mix them. */
export function newlineAt(text: string, position: number): string {
  const { start, end } = lineBreak(text, position);
  return text.slice(start, end) || (/\r\n?|\n/.exec(text)?.[0] ?? '\n');
}

export function indentAt(text: string, position: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, position), position))?.[0] ?? '';
}

/** Whether only indentation stands before `position` on its line. */
export function opensLine(text: string, position: number): boolean {
  return lineStart(text, position) + indentAt(text, position).length === position;
}

/** Widens a range that is to be deleted: to whole lines if it stands alone, else over the spaces on one side. */
export function withSurroundingSpace(text: string, { start, end }: Range): Range {
  const first = lineStart(text, start);
  const ending = lineBreak(text, end);
  const after = text.slice(end, ending.start);
  if (after.trim() !== '') return { start, end: end + after.length - after.trimStart().length };
  const before = text.slice(first, start).trimEnd();
  return before === '' ? { start: first, end: ending.end } : { start: first + before.length, end };
}
