// Decides whose line breaks each gap takes. The gaps of one node must agree, or a list would be broken at one end only.
import { ts } from '../../../engine/compiler/ts.js';
import { groupBy } from '../../../support/collections.js';
import { isIdle, isLintComment, tokensCoveredBy } from './lint-comments.js';
import { isTerminator, type Slot } from './slots.js';
import { LINE_BREAK, opensLine, type Token } from './tokens.js';

const STATEMENT_LISTS = [ts.isSourceFile, ts.isBlock, ts.isModuleBlock, ts.isCaseClause, ts.isDefaultClause];

/** The slots that keep their old gap. The others take the codemod's. */
export function slotsWithOldGap(slots: readonly Slot[], old: readonly Token[], current: readonly Token[]): Set<Slot> {
  const byOwner = groupBy(slots, (slot) => slot.current?.owner);
  const grown = nodesWithNewLines(slots);
  const anew = new Set<ts.Node | undefined>();
  for (const [owner, own] of byOwner) {
    const oldOwner = own.find((slot) => slot.old)?.old?.owner;
    if (!owner || !oldOwner || !own.some(isDisputed)) continue;
    const wasOneLine = !LINE_BREAK.test(oldOwner.getText());
    // A statement on a line of its own stays there, whatever happens to its neighbours.
    if (STATEMENT_LISTS.some((test) => test(owner)) && !wasOneLine) continue;
    if (own.some(isNew) || (wasOneLine && grown.has(owner))) anew.add(owner);
  }

  const isOverruled = (slot: Slot): boolean =>
    isDisputed(slot) && anew.has(slot.current?.owner) && !isJoinedByRecast(slot);
  const covered = slotsUnderLintComments(slots, old, current, (slot) => isNew(slot) || isOverruled(slot));
  for (const slot of covered) if (isDisputed(slot)) anew.add(slot.current?.owner);
  return new Set(slots.filter((slot) => slot.old && !isOverruled(slot) && !(covered.has(slot) && isDisputed(slot))));
}

function isNew({ token, old }: Slot): boolean {
  return !old && !isTerminator(token);
}

/** Whether one text breaks the line here, and the other does not. */
function isDisputed({ old, current }: Slot): boolean {
  return old !== undefined && current !== undefined && opensLine(old) !== opensLine(current);
}

/** recast drops the line break in front of each text of an element that it prints. */
function isJoinedByRecast({ token, old }: Slot): boolean {
  return token.node !== undefined && ts.isJsxText(token.node) && old !== undefined && opensLine(old);
}

function nodesWithNewLines(slots: readonly Slot[]): Set<ts.Node> {
  const found = new Set<ts.Node>();
  for (const { old, current } of slots) {
    if (old || !current || !opensLine(current)) continue;
    for (let node = current.owner; !ts.isSourceFile(node) && !found.has(node); node = node.parent) found.add(node);
  }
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
