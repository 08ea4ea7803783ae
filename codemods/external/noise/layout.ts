// Spells out the result: each token's text, and the white space in front of it.
import type { ts } from '../../../engine/compiler/ts.js';
import { cached } from '../../../support/collections.js';
import { slotsWithOldGap } from './breaks.js';
import { isTerminator, type Slot } from './slots.js';
import { INDENT, isCloser, INDENTS, isOpener, isProse, opensLine, type Token, TRAILING_COMMA } from './tokens.js';

export interface Printed {
  readonly gap: string;
  readonly text: string;
}

/** A line is indented from its anchor by as much as in the text that it comes from, so code moves as a whole. */
export function layOut(slots: readonly Slot[], old: readonly Token[], current: readonly Token[]): Printed[] {
  const withOldGap = slotsWithOldGap(slots, old, current);
  const oldSteps = stepsOf([...withOldGap], old, current);
  // The indentation in the result of each token's line.
  const [ofOld, ofCurrent] = [new Map<number, string>(), new Map<number, string>()];
  const movedToLineAbove = new Set<number>();
  let [indent, lastIndex] = ['', -1];

  const gapOf = (slot: Slot): string => {
    const [was, now] = [withOldGap.has(slot) ? slot.old : undefined, slot.current];
    const source = was ?? now ?? slot.token;
    if (!opensLine(source)) return source.gap;
    const base = (was && ofOld.get(was.anchor)) ?? (now && ofCurrent.get(now.anchor)) ?? '';
    const isAtChange =
      (slot.change === 'insertion' || slot.change === 'removal') && now !== undefined && opensLine(now);
    const lines = (isAtChange ? now : source).gap;
    // The operands of `a &&\n b` line up only while the first one starts a line.
    const keepsStep = was && !(now && opensLine(now) && movedToLineAbove.has(now.anchor));
    const step = keepsStep
      ? stepOf(was, old)
      : now && (oldSteps.get(now.owner)?.get(stepKey(now, current)) ?? stepOf(now, current));
    return lines.replace(INDENT, step ? shifted(step.to, step.from, base) : base);
  };

  const closerOf = (index: number): Slot | undefined => {
    let next = index + 1;
    while (next < slots.length - 1 && !isCloser(slots[next]?.token.key ?? '')) next++;
    return slots[next];
  };
  /** A semicolon or a trailing comma stays as it was, unless the line breaks that it goes with change. */
  const keepsTerminator = (index: number, was: Token, now: Token): boolean => {
    if (was.owner.kind !== now.owner.kind && was.key !== 'end of statement') return false;
    const after = was.key === TRAILING_COMMA ? closerOf(index) : slots[index + 1];
    if (!after?.current || withOldGap.has(after)) return true;
    const oldAfter = old[was.index + 1];
    const isSameBreak = oldAfter !== undefined && opensLine(oldAfter) === opensLine(after.current);
    if (was.key === TRAILING_COMMA) return isSameBreak;
    return !opensLine(was) && (was.text !== '' || isSameBreak || opensLine(after.current));
  };

  return slots.map((slot, index) => {
    const { token, replaces } = slot;
    const isSame = replaces?.key === token.key;
    const source = isSame && (!isTerminator(token) || keepsTerminator(index, replaces, token)) ? replaces : token;
    const gap = isTerminator(token) && !opensLine(source) ? source.gap : gapOf(slot);
    indent = INDENT.exec(gap)?.[0] ?? indent;
    // A parenthesis that is put back can be the start of an old node. Other anchors are looked up in the new tree.
    if (token === old[token.index]) ofOld.set(token.index, indent);
    else while (lastIndex < token.index) ofCurrent.set(++lastIndex, indent);
    if (replaces && opensLine(replaces) && !INDENT.test(gap) && !isOpener(token.key) && token.key !== '<')
      movedToLineAbove.add(token.index);
    const text = replaces && !isSame ? inQuotesOf(replaces, token) : source.text;
    return { gap, text: isProse(token) ? reindented(text, source.indent, indent) : text };
  });
}

/** The indentation of an anchor's line, and of a line that hangs from it. */
interface Step {
  readonly from: string;
  readonly to: string;
}

function stepOf({ anchor, indent }: Token, tokens: readonly Token[]): Step {
  return { from: tokens[anchor]?.indent ?? '', to: indent };
}

function stepKey(token: Token, tokens: readonly Token[]): string {
  const { from, to } = stepOf(token, tokens);
  return `${isCloser(token.key) || token.key === '</'} ${to.length - from.length}`;
}

/** What the codemod's steps were in the old text, by node. A new item is then indented like its siblings. */
function stepsOf(
  slots: readonly Slot[],
  old: readonly Token[],
  current: readonly Token[],
): Map<ts.Node, Map<string, Step>> {
  const steps = new Map<ts.Node, Map<string, Step>>();
  for (const { old: was, current: now } of slots) {
    if (!was || !now || !opensLine(was) || !opensLine(now)) continue;
    const own = cached(steps, now.owner, () => new Map());
    cached(own, stepKey(now, current), () => stepOf(was, old));
  }
  return steps;
}

/** An indentation, moved by as much as lies between `from` and `to`. */
function shifted(indent: string, from: string, to: string): string {
  if (from === to) return indent;
  if (indent.startsWith(from)) return to + indent.slice(from.length);
  return (to + indent).slice(0, Math.max(0, to.length + indent.length - from.length));
}

function reindented(text: string, from: string, to: string): string {
  return text.replace(INDENTS, (indent) => shifted(indent, from, to));
}

function inQuotesOf(old: Token, current: Token): string {
  const content = current.text.slice(1, -1);
  const areStrings = [old, current].every(({ key }) => key.startsWith('string '));
  return areStrings && !/['"\\]/.test(content) ? old.text.charAt(0) + content + old.text.charAt(0) : current.text;
}
