// Comments that switch off a tool for one line. What they cover depends on where the lines break.
import { isComment, opensLine, type Token } from './tokens.js';

const FOR_NEXT_LINE =
  /@ts-(?:ignore|expect-error)|-next-line\b|\b(?:biome|deno-lint)-ignore\s|\bignore next\b|\$Flow[A-Z]/;
const FOR_OWN_LINE = /(?:disable|ignore|allow)-line\b|\bNOSONAR\b/;

export function isLintComment(token: Token): boolean {
  return isComment(token) && (FOR_NEXT_LINE.test(token.text) || FOR_OWN_LINE.test(token.text));
}

/** The tokens whose gaps decide what a lint comment covers: those of its line, and the first of the line after it. */
export function tokensCoveredBy(comment: Token, tokens: readonly Token[]): Token[] {
  const isInLine = (index: number): boolean => {
    const token = tokens[index];
    return token !== undefined && !opensLine(token);
  };
  let [start, end] = [comment.index, comment.index + 1];
  if (FOR_NEXT_LINE.test(comment.text)) {
    while (isInLine(end)) end++;
    start = end++;
  } else while (isInLine(start)) start--;
  while (isInLine(end)) end++;
  return tokens.slice(Math.max(start, 0), end + 1);
}

/** Whether it is meant for its own line, and has that line to itself. */
export function isIdle(token: Token, tokens: readonly Token[]): boolean {
  return isLintComment(token) && !FOR_NEXT_LINE.test(token.text) && tokensCoveredBy(token, tokens).length <= 2;
}
