// Searches of the text. They spare the engine the syntax trees of most files, and most of each tree.
import type { Signs } from './rule.js';

const NAME_CHARACTER = /[\w$#\u0080-\uffff]/;

export function positionsOf(text: string, pattern: RegExp): number[] {
  return Array.from(text.matchAll(pattern), ({ index }) => index);
}

export function matching(pattern: RegExp): Signs {
  return (text) => positionsOf(text, pattern);
}

/** The name that ends at a position, or before the characters there that are `skipped`. */
export function nameBefore(text: string, position: number, skipped: string): { name: string; start: number } {
  let end = position;
  while (end > 0 && skipped.includes(text.charAt(end - 1))) end--;
  let start = end;
  while (start > 0 && NAME_CHARACTER.test(text.charAt(start - 1))) start--;
  return { name: text.slice(start, end), start };
}
