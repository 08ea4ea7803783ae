// Decides whose line breaks each gap takes. The gaps of one node must agree, or a list would be broken at one end only.
import { ts } from '../../../engine/compiler/ts.js';
import { groupBy } from '../../../support/collections.js';
import { isIdle, isLintComment, tokensCoveredBy } from './lint-comments.js';
import { isTerminator, type Slot } from './slots.js';
import { isJsxText, LINE_BREAK, opensLine, type Token } from './tokens.js';

const STATEMENT_LISTS = [ts.isSourceFile, ts.isBlock, ts.isModuleBlock, ts.isCaseClause, ts.isDefaultClause];

/** The slots that keep their old gap. The others take the codemod's. */
export function slotsWithOldGap(slots: readonly Slot[], old: readonly Token[], current: readonly Token[]): Set<Slot> {
  const grown = nodesAround(slots.filter((slot) => isNew(slot) || (slot.change && slot.change !== 'removal')));
  const shrunk = nodesAround(slots.filter(({ change }) => change === 'removal'));
  const anew = new Set<ts.Node | undefined>();
  const takesCodemodsBreaks = (owner: ts.Node, oldOwner: ts.Node): boolean => {
    // A statement on a line of its own stays there, whatever happens to its neighbours.
    if (isStatementList(owner)) return grown.has(owner) && isOneLine(oldOwner);
    // What only got shorter may be joined, and is never spread out.
    return grown.has(owner) || (shrunk.has(owner) && isOneLine(owner));
  };
  const joined = slotsJoinedByRecast(slots);
  const disputed = groupBy(
    slots.filter((slot) => isDisputed(slot) && !joined.has(slot)),
    (slot) => slot.current?.owner,
  );
  for (const [owner, [first]] of disputed)
    if (owner && first?.old && takesCodemodsBreaks(owner, first.old.owner)) anew.add(owner);
  // The parts of an expression that is laid out anew have a new width to fit into.
  for (const owner of disputed.keys())
    if (owner && ts.findAncestor(owner, (each) => (isStatementList(each) ? 'quit' : anew.has(each)))) anew.add(owner);

  const isOverruled = (slot: Slot): boolean => {
    const owner = slot.current?.owner;
    if (isDisputed(slot)) return anew.has(owner) && !joined.has(slot);
    // Where statements come and go, so do the blank lines between them.
    const isReshaped = owner !== undefined && (grown.has(owner) || shrunk.has(owner));
    return isReshaped && isStatementList(owner) && linesIn(slot.old) !== linesIn(slot.current);
  };
  const covered = slotsUnderLintComments(slots, old, current, (slot) => isNew(slot) || isOverruled(slot));
  for (const slot of covered) if (isDisputed(slot)) anew.add(slot.current?.owner);
  return new Set(slots.filter((slot) => slot.old && !isOverruled(slot) && !(covered.has(slot) && isDisputed(slot))));
}

function isNew({ token, old }: Slot): boolean {
  return !old && !isTerminator(token);
}

/** Whether one text breaks the line here, and the other does not. */
function isDisputed({ token, old, current }: Slot): boolean {
  return old !== undefined && current !== undefined && !isTerminator(token) && opensLine(old) !== opensLine(current);
}

/** In JSX of several lines, recast drops the line breaks beside a text and in front of a tag's `>`. */
function slotsJoinedByRecast(slots: readonly Slot[]): Set<Slot> {
  const broken = new Set(slots.flatMap(({ current }) => (current && opensLine(current) ? current.owner : [])));
  const isText = (slot: Slot | undefined): boolean => slot !== undefined && isJsxText(slot.token);
  const joined = slots.filter((slot, index) => {
    const { old, current, token } = slot;
    if (!old || !current || !opensLine(old) || opensLine(current)) return false;
    const { owner } = current;
    if (ts.isJsxOpeningLikeElement(owner)) return ['/', '>'].includes(token.key) && broken.has(owner);
    return (isText(slot) || isText(slots[index - 1])) && !isOneLine(owner);
  });
  return new Set(joined);
}

function isStatementList(node: ts.Node): boolean {
  return STATEMENT_LISTS.some((test) => test(node));
}

function isOneLine(node: ts.Node): boolean {
  return !LINE_BREAK.test(node.getText());
}

function linesIn(token: Token | undefined): number | undefined {
  return token?.gap.split('\n').length;
}

function nodesAround(slots: readonly Slot[]): Set<ts.Node> {
  const found = new Set<ts.Node>();
  for (const { current } of slots)
    for (let node = current?.owner; node && !found.has(node); node = node.parent) found.add(node);
  return found;
}

/** A lint comment covers what it did before if its line is as it was. Else it must cover what the codemod has it cover. */
function slotsUnderLintComments(
  slots: readonly Slot[],
  old: readonly Token[],
  current: readonly Token[],
  isChanged: (slot: Slot) => boolean,
): Set<Slot> {
  const comments = slots.filter(({ token }) => isLintComment(token));
  if (comments.length === 0) return new Set();
  const byToken = new Map(slots.map((slot) => [slot.current?.index, slot]));
  const covered = comments.flatMap(({ token, replaces }) => {
    const line = tokensCoveredBy(token, current).flatMap(({ index }) => byToken.get(index) ?? []);
    const isAsBefore = replaces?.key === token.key && !isIdle(replaces, old) && !line.slice(0, -1).some(isChanged);
    return isAsBefore ? [] : line;
  });
  return new Set(covered);
}
