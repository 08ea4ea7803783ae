// The tokens of the result, each with what the two texts have in front of it.
import { ts } from '../../../engine/compiler/ts.js';
import { type Hunk, isOneForOne } from './alignment.js';
import { isComment, isJsxText, opensLine, type Token, TRAILING_COMMA } from './tokens.js';

export interface Slot {
  /** The codemod's token, or an old one that is put back. */
  readonly token: Token;
  /** The old token that it is, or takes the place of. */
  readonly replaces?: Token;
  /** The old token whose gap has the same role, if there is one. */
  readonly old?: Token;
  /** The codemod's token that has this gap. There is none inside parentheses that are put back. */
  readonly current?: Token;
  /** What happens at the gap. A token that takes the place of one other does not count. */
  readonly change?: 'insertion' | 'removal' | 'replacement';
}

/** One for each added token and for each that stays. `undone` are the optional tokens that neither go nor come. */
export function slotsOf(
  hunks: readonly Hunk[],
  old: readonly Token[],
  current: readonly Token[],
  undone: ReadonlySet<Token>,
): Slot[] {
  const isUndoneOpener = (token: Token | undefined): boolean =>
    token !== undefined && undone.has(token) && ['(', '|', '&'].includes(token.text);
  const withGapOf = ({ index }: Token): Token | undefined => {
    let first = index;
    while (isUndoneOpener(current[first - 1])) first--;
    return current[first];
  };

  const slots = hunks.flatMap((hunk): Slot[] => {
    const { removed, added, next } = hunk;
    const [olds, isInPlace] = [[...removed, next.old], isOneForOne(hunk)];
    const change = isInPlace ? undefined : changeIn(hunk);
    return [...added, next.current].map((token, index) => {
      const replaces = token === next.current ? next.old : isInPlace ? removed[index] : undefined;
      if (undone.has(token)) return { token, replaces, old: token };
      const own = withGapOf(token) ?? token;
      const isAfterUndone = [old[next.old.index - 1], current[token.index - 1]].some(
        (each) => each && undone.has(each),
      );
      const fits = (candidate: Token | undefined): boolean => {
        if (!candidate) return false;
        if (olds.length === 1 && added.length === 0 && isAfterUndone) return true;
        // A semicolon that starts a line, as in `;[a] = b`, is there for the token that follows it.
        const previous = old[candidate.index - 1];
        if (change && previous && isTerminator(previous) && opensLine(previous)) return false;
        return roleOf(candidate, old) === roleOf(own, current);
      };
      const candidates = isInPlace ? [replaces] : [index === 0 ? olds[0] : undefined, replaces];
      return { token, replaces, old: candidates.find(fits), current: own, change };
    });
  });

  // The codemod's gap lies in front of a parenthesis that is put back, and the old gap behind it.
  for (let index = slots.length - 1; index > 0; index--) {
    const [opener, inner] = [slots[index - 1], slots[index]];
    if (!opener || !inner || !isUndoneOpener(opener.token)) continue;
    slots[index - 1] = { ...opener, current: inner.current };
    slots[index] = { ...inner, old: old[opener.token.index + 1], current: undefined };
  }
  return slots;
}

function changeIn({ removed, added }: Hunk): Slot['change'] {
  if (added.length === 0) return 'removal';
  return removed.length === 0 ? 'insertion' : 'replacement';
}

/** Whether it is a semicolon or a trailing comma, or the place for one. */
export function isTerminator({ key }: Token): boolean {
  return key === TRAILING_COMMA || key.startsWith('end of ');
}

/** Equal for gaps that are between the same sorts of things in the same kind of node. */
function roleOf(token: Token, tokens: readonly Token[]): string {
  const { owner, index } = token;
  const sortOf = (each: Token | undefined): string => {
    if (!each) return 'start';
    if (isComment(each)) return each.text.slice(0, 2);
    // A line break beside such a space would take it out of the text.
    if (isJsxText(each)) return /\s/.test(each.text.at(each === token ? 0 : -1) ?? '') ? ' ' : 'item';
    if (each.key === TRAILING_COMMA || each.key === '</') return each.key;
    const isOwn = each.node?.parent === owner && !isTerminator(each) && !(each.optionalIn && ts.isArrowFunction(owner));
    return isOwn && each.node && ts.isPunctuationKind(each.node.kind) ? each.key : 'item';
  };
  const kind = ts.isJsxSelfClosingElement(owner) ? ts.SyntaxKind.JsxOpeningElement : owner.kind;
  return `${kind} ${sortOf(tokens[index - 1])} ${sortOf(token)}`;
}
