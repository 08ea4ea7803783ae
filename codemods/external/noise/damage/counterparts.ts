// Finds the old token that a damaged one was printed from.
import { groupBy } from '../../../../support/collections.js';
import type { Edit } from '../../../../engine/text/edits.js';
import { align } from '../alignment.js';
import type { Token, TokenizedFile } from '../tokens.js';

export type Repair = Omit<Edit, 'file'>;

/** Equal for a token and its damaged form. Nothing for tokens of other kinds. */
type LooseKey = (token: Token) => string | undefined;

/** Maps the codemod's tokens that have a loose key to the old ones. */
export function counterparts(old: TokenizedFile, current: TokenizedFile, looseKeyOf: LooseKey): Map<Token, Token> {
  const [olds = [], currents = []] = [old, current].map(({ tokens }) =>
    tokens.map((token) => ({ ...token, key: looseKeyOf(token) ?? token.key })),
  );
  const found = new Map<Token, Token>();
  const link = (was: Token | undefined, now: Token | undefined): void => {
    const [from, to] = [current.tokens[now?.index ?? -1], old.tokens[was?.index ?? -1]];
    if (from && to && looseKeyOf(from) !== undefined) found.set(from, to);
  };
  const pairs = align(olds, currents);
  for (const pair of pairs) link(pair.old, pair.current);

  // Code that moves shows as removed in one place and added in another.
  const removed = groupBy(
    pairs.flatMap((pair) => (pair.current ? [] : (pair.old ?? []))),
    ({ key }) => key,
  );
  const added = groupBy(
    pairs.flatMap((pair) => (pair.old ? [] : (pair.current ?? []))),
    ({ key }) => key,
  );
  for (const [key, own] of added) {
    const sources = removed.get(key) ?? [];
    if (sources.length === own.length) for (const [index, token] of own.entries()) link(sources[index], token);
  }
  return found;
}

/** Whether one of the tokens that `test` picks occurs less often than before. It saves lining up the others. */
export function losesAny(old: TokenizedFile, current: TokenizedFile, test: (token: Token) => boolean): boolean {
  const [before, after] = [old, current].map(({ tokens }) => groupBy(tokens.filter(test), ({ key }) => key));
  return [...(before ?? [])].some(([key, own]) => own.length > (after?.get(key)?.length ?? 0));
}
