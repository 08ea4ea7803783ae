// Turns a codemod's output into the fewest edits of the original. A printer such as recast also changes parentheses,
// quotes, semicolons, indentation and line ends; where the syntax tree and the comments stay, those changes are dropped.
import type { ts } from '../../../engine/compiler/ts.js';
import { wordEdits } from '../../../engine/text/diff.js';
import { applyEdits, type Edit } from '../../../engine/text/edits.js';
import { newlineAt } from '../../../engine/text/lines.js';
import { align, type Hunk, hunksOf, isOneForOne, strayTokens, undoing } from './alignment.js';
import { tokensToLayOutAnew } from './brackets.js';
import { type Token, tokenize, TRAILING_COMMA } from './tokens.js';

/** recast reads a tab as this many spaces, and prints the spaces. */
const TAB = '    ';
const INDENT = /(?<=[\r\n])[ \t]*$/;

/** The result has the tree and the comments of `after`. The parser confirms that. */
export function editsWithoutNoise(
  file: string,
  before: string,
  after: string,
  parse: (text: string) => ts.SourceFile,
): Edit[] {
  const newline = newlineAt(before, 0);
  const wanted = after.replace(/\r\n?|\n/g, newline);
  const [old, current] = [tokenize(parse(before)), tokenize(parse(wanted))];
  if (old.signature === current.signature) return [];

  const usesTabs = old.tokens.some(({ gap }) => /\n\t/.test(gap)) && !old.tokens.some(({ gap }) => /\n {2}/.test(gap));
  const retabbed = current.tokens.map((token) =>
    usesTabs ? { ...token, gap: token.gap.replace(INDENT, (indent) => indent.replaceAll(TAB, '\t')) } : token,
  );
  const pairs = align(old.tokens, retabbed);
  const editsUndoing = (groups: readonly Token[][]): Edit[] => {
    const hunks = hunksOf(undoing(pairs, new Set(groups.flat())));
    const anew = tokensToLayOutAnew(hunks);
    return hunks.flatMap((hunk) => replacementsFor(hunk, anew)).flatMap((each) => trimmed({ ...each, file }, before));
  };
  const isFaithful = (groups: readonly Token[][]): boolean =>
    tokenize(parse(applyEdits(before, editsUndoing(groups)))).signature === current.signature;

  const stray = strayTokens(pairs);
  if (isFaithful(stray)) return editsUndoing(stray);
  if (stray.length === 0 || !isFaithful([])) return wordEdits(file, before, wanted);
  // Some of the parentheses matter. Halving finds them.
  const undone: Token[][] = [];
  const tryUndoing = (groups: readonly Token[][]): void => {
    if (isFaithful([...undone, ...groups])) return void undone.push(...groups);
    if (groups.length === 1) return;
    tryUndoing(groups.slice(0, groups.length >> 1));
    tryUndoing(groups.slice(groups.length >> 1));
  };
  tryUndoing(stray);
  return editsUndoing(undone);
}

type Replacement = Omit<Edit, 'file'>;

function replacementsFor(hunk: Hunk, anew: ReadonlySet<Token>): Replacement[] {
  const { removed, added, next } = hunk;
  const currents = [...added, next.current];
  if (isOneForOne(hunk))
    return [...removed, next.old].flatMap((old, index) => {
      const current = currents[index] ?? old;
      return inPlace(old, current, anew.has(current));
    });

  const [first = next.old] = removed;
  const text = currents.map((token, index) => {
    if (token === next.current) return gapBetween(next.old, token, removed.length > 0 && added.length > 0);
    return (index === 0 && removed.length > 0 ? gapBetween(first, token, true) : token.gap) + token.text;
  });
  return [{ start: first.start - first.gap.length, end: next.old.start, text: text.join('') }];
}

/** One token takes the place of another, or stays. Its white space changes if it is nested differently, or `isLaidOutAnew`. */
function inPlace(old: Token, current: Token, isLaidOutAnew: boolean): Replacement[] {
  const isMoved = isLaidOutAnew || (old.depth !== current.depth && INDENT.test(old.gap) && INDENT.test(current.gap));
  const isComment = /^\/[/*]/.test(old.key);
  const followsLayout = (isMoved && isComment) || (isLaidOutAnew && old.key === TRAILING_COMMA);
  const text = old.key === current.key && !followsLayout ? old.text : inQuotesOf(old, current);
  return [
    ...(isMoved ? [{ start: old.start - old.gap.length, end: old.start, text: current.gap }] : []),
    ...(text === old.text ? [] : [{ start: old.start, end: old.end, text }]),
  ];
}

/** Beside a change, the codemod's white space is taken, with the old indentation if that still fits. */
function gapBetween(old: Token, current: Token, isReplacement: boolean): string {
  const [indent] = INDENT.exec(old.gap) ?? [];
  // A semicolon that is left out takes no room.
  if (!old.text && old.key) return old.gap;
  if (indent === undefined || old.depth !== current.depth || !INDENT.test(current.gap)) return current.gap;
  return isReplacement ? old.gap : current.gap.replace(INDENT, indent);
}

function inQuotesOf(old: Token, current: Token): string {
  const content = current.text.slice(1, -1);
  const areStrings = [old, current].every(({ key }) => key.startsWith('string '));
  return areStrings && !/['"\\]/.test(content) ? old.text.charAt(0) + content + old.text.charAt(0) : current.text;
}

/** Without the white space at either end that it would put back as it was. */
function trimmed(edit: Edit, before: string): Edit[] {
  let { start, end, text } = edit;
  const isKept = (old: string, current: string): boolean => start < end && old === current && /\s/.test(old);
  while (isKept(before.charAt(start), text.charAt(0))) [start, text] = [start + 1, text.slice(1)];
  while (isKept(before.charAt(end - 1), text.slice(-1))) [end, text] = [end - 1, text.slice(0, -1)];
  return before.slice(start, end) === text ? [] : [{ ...edit, start, end, text }];
}
