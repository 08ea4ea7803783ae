// Beside a change the codemod's line breaks are taken, and elsewhere the old ones. Between two brackets they must agree.
import { type Hunk, isOneForOne } from './alignment.js';
import type { Token } from './tokens.js';

const LINE_BREAK = /[\r\n]/;

/** The tokens between brackets that would be broken over lines at one end only. They take the codemod's layout. */
export function tokensToLayOutAnew(hunks: readonly Hunk[]): Set<Token> {
  const tokens = hunks.flatMap(({ added, next }) => [...added, next.current]);
  const oldGaps = new Map(
    hunks.filter(isOneForOne).flatMap(({ removed, added, next }) => {
      const olds = [...removed, next.old];
      return [...added, next.current].map((token, index) => [token, olds[index]?.gap] as const);
    }),
  );
  const isOverruled = (token: Token): boolean =>
    LINE_BREAK.test(oldGaps.get(token) ?? token.gap) !== LINE_BREAK.test(token.gap);

  const found = new Set<Token>();
  const starts: number[] = [];
  for (const [index, token] of tokens.entries()) {
    if (['(', '[', '{'].includes(token.key)) starts.push(index + 1);
    const start = [')', ']', '}'].includes(token.key) ? starts.pop() : undefined;
    const ends = start === undefined ? [] : [tokens[start] ?? token, token];
    if (ends.some(isOverruled) && ends.some((end) => !oldGaps.has(end)))
      for (const each of tokens.slice(start, index + 1)) found.add(each);
  }
  return found;
}
