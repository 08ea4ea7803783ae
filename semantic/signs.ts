// Searches of the text. They spare the engine the syntax trees of most files, and most of each tree.
import type { Signs } from './rule.js';

const NAME_CHARACTERS = Array.from({ length: 0x80 }, (_, code) => /[\w$#]/.test(String.fromCharCode(code)));

function isNameCharacter(code: number): boolean {
  return NAME_CHARACTERS[code] ?? true;
}

/** The pattern has to be global, and to match no empty text. */
export function positionsOf(text: string, pattern: RegExp): number[] {
  // `matchAll` would copy the pattern for each text.
  const found: number[] = [];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) found.push(match.index);
  return found;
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

/** Whether a sticky pattern matches at a position. */
export function follows(pattern: RegExp, text: string, position: number): boolean {
  pattern.lastIndex = position;
  return pattern.test(text);
}
