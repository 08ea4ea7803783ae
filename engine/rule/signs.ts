// Searches of the text. They spare the engine the syntax trees of most files, and most of each tree.
import type { Signs } from './rule.js';

const NAME_CHARACTERS = Array.from({ length: 0x80 }, (_, code) => /[\w$#]/.test(String.fromCharCode(code)));

function isNameCharacter(code: number): boolean {
  return NAME_CHARACTERS[code] ?? true;
}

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
  while (start > 0 && isNameCharacter(text.charCodeAt(start - 1))) start--;
  return { name: text.slice(start, end), start };
}
