// Turns a codemod's output into the fewest edits of the original. A printer such as recast also changes parentheses,
// quotes, semicolons, indentation and line ends; where the syntax tree and the comments stay, those changes are dropped.
import type { ts } from '../../../engine/compiler/ts.js';
import { wordEdits } from '../../../engine/text/diff.js';
import { applyEdits, type Edit } from '../../../engine/text/edits.js';
import { newlineAt } from '../../../engine/text/lines.js';
import { align, type Hunk, hunksOf, isOneForOne, undoing } from './alignment.js';
import { repaired } from './damage/repair.js';
import { layOut, type Printed } from './layout.js';
import { isIdle } from './lint-comments.js';
import { slotsOf } from './slots.js';
import { strayTokens } from './stray.js';
import { INDENTS, isProse, opensLine, TAB, type Token, tokenize, type TokenizedFile } from './tokens.js';
import { untouchedStatements } from './untouched.js';

/** Each try parses the whole file. Optional tokens that are still in doubt after these stay as the codemod has them. */
const MOST_TRIES = 24;

/** The result has the tree and the comments of `after`, less the printer's damage. The parser confirms that. */
export function editsWithoutNoise(
  file: string,
  before: string,
  after: string,
  parse: (text: string) => ts.SourceFile,
): Edit[] {
  const printed = after.replace(/\r\n?|\n/g, newlineAt(before, 0));
  const trees = new Map([before, printed].map((text) => [text, parse(text)]));
  const treeOf = (text: string): ts.SourceFile => trees.get(text) ?? parse(text);
  const untouchedIn = untouchedStatements(treeOf(before), treeOf(printed));
  const read = (text: string): TokenizedFile => {
    const tree = treeOf(text);
    return tokenize(tree, untouchedIn(tree));
  };
  const old = read(before);
  const current = repaired(old, printed, read);
  const countIdle = ({ tokens }: TokenizedFile): number => tokens.filter((each) => isIdle(each, tokens)).length;
  if (old.signature === current.signature && countIdle(old) <= countIdle(current)) return [];

  const tokens = usesTabs(old) ? current.tokens.map(withTabs) : current.tokens;
  const pairs = align(old.tokens, tokens);
  /** Nothing if the tree would not be the codemod's. */
  const editsUndoing = (groups: readonly Token[][]): Edit[] | undefined => {
    const undone = new Set(groups.flat());
    const hunks = hunksOf(undoing(pairs, undone));
    const laidOut = layOut(slotsOf(hunks, old.tokens, tokens, undone), old.tokens, tokens);
    let count = 0;
    const edits = hunks
      .flatMap((hunk) => replacementsFor(hunk, laidOut.slice(count, (count += hunk.added.length + 1))))
      .flatMap((each) => trimmed({ ...each, file }, before));
    return read(applyEdits(before, edits)).signature === current.signature ? edits : undefined;
  };
  const stray = strayTokens(hunksOf(pairs), old.tokens, tokens);
  return undoingMost(stray, editsUndoing) ?? wordEdits(file, before, current.tree.text);
}

/** If some of the optional tokens matter, halving finds them. */
function undoingMost(
  stray: readonly Token[][],
  editsUndoing: (groups: readonly Token[][]) => Edit[] | undefined,
): Edit[] | undefined {
  let best: Edit[] | undefined;
  let undone: Token[][] = [];
  const waiting = [stray];
  for (const [tries, groups] of waiting.entries()) {
    if (tries === MOST_TRIES) break;
    const edits = editsUndoing([...undone, ...groups]);
    if (edits) [best, undone] = [edits, [...undone, ...groups]];
    else if (groups.length > 1) waiting.push(groups.slice(0, groups.length >> 1), groups.slice(groups.length >> 1));
  }
  return best ?? editsUndoing([]);
}

function usesTabs({ tree, tokens }: TokenizedFile): boolean {
  if (!tree.text.includes('\t')) return false;
  // The untouched statements may be all that is indented.
  const read = tokens.some(({ indent }) => indent !== '') ? tokens : tokenize(tree).tokens;
  const indents = read.filter(opensLine).map(({ indent }) => indent);
  return indents.some((each) => each.startsWith('\t')) && !indents.some((each) => each.startsWith('  '));
}

function withTabs(token: Token): Token {
  const retabbed = (text: string): string => text.replace(INDENTS, (each) => each.replaceAll(TAB, '\t'));
  const text = token.node ? token.text : retabbed(token.text);
  return { ...token, text, gap: retabbed(token.gap), indent: token.indent.replaceAll(TAB, '\t') };
}

type Replacement = Omit<Edit, 'file'>;

/** `printed` has the added tokens, and then the one that stays. */
function replacementsFor(hunk: Hunk, printed: readonly Printed[]): Replacement[] {
  const { removed, next } = hunk;
  if (isOneForOne(hunk))
    return [...removed, next.old].flatMap((old, index) => {
      const { gap } = printed[index] ?? old;
      const own = inPlaceOf(old, printed[index]);
      return gap === old.gap ? own : [{ start: old.start - old.gap.length, end: old.start, text: gap }, ...own];
    });

  const [first = next.old] = removed;
  const text = printed.map((each, index) => (index < printed.length - 1 ? each.gap + each.text : each.gap)).join('');
  return [{ start: first.start - first.gap.length, end: next.old.start, text }, ...inPlaceOf(next.old, printed.at(-1))];
}

/** A comment or JSX text that is only indented differently keeps its words out of the edits. */
function inPlaceOf(old: Token, { text }: Printed = old): Replacement[] {
  if (text === old.text) return [];
  if (text.replace(INDENTS, '') !== old.text.replace(INDENTS, '') || !isProse(old))
    return [{ start: old.start, end: old.end, text }];
  const indents = text.match(INDENTS) ?? [];
  return Array.from(old.text.matchAll(INDENTS), ({ index, 0: indent }, line) => ({
    start: old.start + index,
    end: old.start + index + indent.length,
    text: indents[line] ?? indent,
  }));
}

/** Without the white space at either end that it would put back as it was. */
function trimmed(edit: Edit, before: string): Edit[] {
  let { start, end, text } = edit;
  const isKept = (old: string, current: string): boolean => start < end && old === current && /\s/.test(old);
  while (isKept(before.charAt(start), text.charAt(0))) [start, text] = [start + 1, text.slice(1)];
  while (isKept(before.charAt(end - 1), text.slice(-1))) [end, text] = [end - 1, text.slice(0, -1)];
  return before.slice(start, end) === text ? [] : [{ ...edit, start, end, text }];
}
