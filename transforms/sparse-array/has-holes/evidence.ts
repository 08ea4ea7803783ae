// Decides from an array's usage whether it has holes. Where the code could go either way, it has none.
import {
  codeOf,
  type Context,
  descendants,
  hasOperator,
  isStep,
  literalNumber,
  skipWrappers,
  ts,
  withWrappers,
} from '../../../semantic/index.js';
import { hasFlag } from '../../common/types.js';
import { arrayConstruction, definitionOf, isArrayValue, sizeOf } from '../operations/construction.js';
import type { Usage } from '../usage/usage.js';
import { isFilled, targetsIn } from './filling.js';
import { type Index, type IndexedWrite, readIndex } from './indexes.js';
import { alwaysWrites } from './loops.js';

/** The code that makes the holes, if there is any. */
export function evidenceOfHoles(usage: Usage, context: Context): ts.Node | undefined {
  if (usage.deletions.length > 0) return usage.deletions[0];
  const writes = usage.origins.length + usage.resizes.length > 0 ? indexed(usage, context) : [];
  return (
    usage.origins.find(
      (origin) => ts.isArrayLiteralExpression(origin) && origin.elements.some(ts.isOmittedExpression),
    ) ??
    usage.origins.find((origin) => isUnfilled(origin, usage, writes, context)) ??
    usage.resizes.find((resize) => leavesHoles(resize, usage, writes, context)) ??
    writeBeyondEnd(usage, writes, context)
  );
}

/** A write by id, or by a loop that skips, to an array that starts empty or with room that is not filled. */
export function writeThatSkips(usage: Usage, context: Context): IndexedWrite | undefined {
  const hasDefault = usage.origins.some((origin) => ts.isParameterDeclaration(withWrappers(origin).parent));
  if ((usage.isReceived && !hasDefault) || usage.insertions.length > 0) return undefined;
  const writes = indexed(usage, context);
  const startsEmpty = (origin: ts.Expression): boolean =>
    sizeOf(origin, context.checker)
      ? isUnfilled(origin, usage, writes, context)
      : longestLiteral({ origins: [origin], isReceived: false }, context) === 0;
  // An id that a counter issues is one among others, which may come from anywhere.
  const others = writes.filter(({ index }) => index.kind !== 'next' || !index.issuesIds);
  if (!usage.origins.every(startsEmpty) || isAppendedTo(usage, others)) return undefined;
  // One fixed slot beside others that are computed is a base case. Several, and no other, are a table.
  const isTable = writes.length > 1 && writes.every(({ index }) => index.kind === 'literal');
  return writes.find((write) => (isTable || write.index.kind !== 'literal') && canSkipSlots(write, 0, writes, context));
}

function indexed({ writes }: Usage, context: Context): IndexedWrite[] {
  return writes.map((write) => ({ ...write, index: readIndex(write.node, context) }));
}

function isUnfilled(origin: ts.Expression, usage: Usage, writes: readonly IndexedWrite[], context: Context): boolean {
  const size = sizeOf(origin, context.checker);
  return size !== undefined && !isFilled(origin, size, usage, writes, context);
}

function leavesHoles(resize: ts.Expression, usage: Usage, writes: readonly IndexedWrite[], context: Context): boolean {
  if (isStep(resize)) return resize.operator === ts.SyntaxKind.PlusPlusToken;
  if (!ts.isBinaryExpression(resize) || isFilled(resize, resize.right, usage, writes, context)) return false;
  if (!hasOperator(resize, '=')) return hasOperator(resize, '+=', '*=', '<<=');
  const length = codeOf(resize.left);
  const size = definitionOf(resize.right, context.checker);
  const condition = ts.findAncestor(resize, ts.isIfStatement)?.expression;
  const guard = condition && skipWrappers(condition);
  if (
    guard &&
    hasOperator(guard, '<', '<=', '>', '>=') &&
    [guard.left, guard.right].some((side) => codeOf(side) === length)
  ) {
    return hasOperator(guard, '<', '<=') === (codeOf(guard.left) === length);
  }
  const callee = ts.isCallExpression(size) ? codeOf(size.expression) : '';
  if (literalNumber(size) === 0 || hasOperator(size, '-', '/', '>>') || callee === 'Math.min') return false;
  const usesLength = descendants(size, ts.isPropertyAccessExpression).some((each) => codeOf(each) === length);
  if (callee === 'Math.max' || (hasOperator(size, '+', '*') && usesLength)) return usesLength;
  // An array that is never appended to can get its slots only this way.
  const literal = longestLiteral(usage, context);
  return (
    !isAppendedTo(usage, writes) && literal !== undefined && (literal === 0 || (literalNumber(size) ?? 0) > literal)
  );
}

function isAppendedTo({ insertions }: Usage, writes: readonly IndexedWrite[]): boolean {
  const appends = ({ index }: IndexedWrite): boolean =>
    index.kind === 'next' || (index.kind === 'loop' && !missesSlots(index, writes));
  return insertions.length > 0 || writes.some(appends);
}

function missesSlots({ loop, derived, hasOffset }: Index & { kind: 'loop' }, writes: readonly IndexedWrite[]): boolean {
  const targets = targetsIn(loop, writes);
  return hasOffset || !alwaysWrites(loop.body, targets, false) || (loop.skips && !derived && writes.length === 1);
}

/** The greatest length that the array starts with, if it only ever starts as a literal. */
function longestLiteral(
  { origins, isReceived }: Pick<Usage, 'origins' | 'isReceived'>,
  context: Context,
): number | undefined {
  const lengths = origins.map((origin) => {
    if (ts.isArrayLiteralExpression(origin))
      return origin.elements.some(ts.isSpreadElement) ? undefined : origin.elements.length;
    const given = arrayConstruction(origin, context.checker);
    return given && (given.arguments ?? []).every((each) => literalNumber(each) === 0) ? 0 : undefined;
  });
  return isReceived || lengths.length === 0 || lengths.includes(undefined)
    ? undefined
    : Math.max(...lengths.map(Number));
}

/** In an array that is appended to, a write by index replaces an element. In one that is not, it makes the element. */
function writeBeyondEnd(usage: Usage, writes: readonly IndexedWrite[], context: Context): ts.Node | undefined {
  const length = longestLiteral(usage, context);
  if (length === undefined || isAppendedTo(usage, writes)) return undefined;
  return writes.find((write) => canSkipSlots(write, length, writes, context))?.node;
}

/** `length` is what the array starts with. */
function canSkipSlots(
  { index, array, value }: IndexedWrite,
  length: number,
  writes: readonly IndexedWrite[],
  context: Context,
): boolean {
  // Storing `undefined` clears a slot that is there.
  if (value && hasFlag(context.checker.getTypeAtLocation(skipWrappers(value)), ts.TypeFlags.Undefined)) return false;
  if (index.kind === 'literal')
    return (
      index.value > length &&
      !writes.some((each) => each.index.kind === 'literal' && each.index.value === index.value - 1)
    );
  if (index.kind !== 'loop') return index.kind === 'arbitrary' && length === 0;
  const bound = index.loop.limit ?? index.loop.collection;
  return length === 0 && !(bound && [codeOf(array), `${codeOf(array)}.length`].includes(codeOf(bound)));
}

/** Whether something typed by an index signature is known to hold arrays, and never a plain object. */
export function holdsOnlyArrays({ origins, isReceived }: Usage, context: Context): boolean {
  return !isReceived && origins.length > 0 && origins.every((origin) => isArrayValue(origin, context.checker));
}
