// Decides from an array's usage whether it has holes. Where the code could go either way, it has none.
import { ts } from '../../../semantic/index.js';
import { hasFlag } from '../../common/types.js';
import {
  arrayConstruction,
  bare,
  definitionOf,
  dressed,
  hasOperator,
  isStep,
  literalNumber,
  sizeOf,
  spelling,
} from '../usage/expressions.js';
import type { Usage } from '../usage/usage.js';
import { isFilled, targetsIn } from './filling.js';
import { type Index, type IndexedWrite, readIndex } from './indexes.js';
import { alwaysWrites } from './loops.js';

/** The code that makes the holes, if there is any. */
export function evidenceOfHoles(usage: Usage, checker: ts.Checker): ts.Node | undefined {
  const writes = indexed(usage, checker);
  return (
    usage.deletions[0] ??
    usage.origins.find(
      (origin) => ts.isArrayLiteralExpression(origin) && origin.elements.some(ts.isOmittedExpression),
    ) ??
    usage.origins.find((origin) => isUnfilled(origin, usage, writes, checker)) ??
    usage.resizes.find((resize) => leavesHoles(resize, usage, writes, checker)) ??
    scatteredWrite(usage, writes, checker)
  );
}

/** A write by id, or by a loop that skips, to an array that starts empty or with room that is not filled. */
export function writeThatSkips(usage: Usage, checker: ts.Checker): IndexedWrite | undefined {
  return usage.origins.length > 0 ? skippingWrite(usage, checker) : undefined;
}

/** The same for a part of an array's usage, in which it need not be made. */
export function maySkip(usage: Usage, checker: ts.Checker): boolean {
  return skippingWrite(usage, checker) !== undefined;
}

function skippingWrite(usage: Usage, checker: ts.Checker): IndexedWrite | undefined {
  const hasDefault = usage.origins.some((origin) => ts.isParameterDeclaration(dressed(origin).parent));
  if ((usage.isGiven && !hasDefault) || usage.insertions.length > 0) return undefined;
  const writes = indexed(usage, checker);
  const isBare = (origin: ts.Expression): boolean =>
    sizeOf(origin, checker)
      ? isUnfilled(origin, usage, writes, checker)
      : longestLiteral({ origins: [origin], isGiven: false }, checker) === 0;
  if (!usage.origins.every(isBare) || isAppendedTo(usage, writes)) return undefined;
  // One fixed slot beside others that are computed is a base case. Several, and no other, are a table.
  const isTable = writes.length > 1 && writes.every(({ index }) => index.kind === 'literal');
  return writes.find((write) => (isTable || write.index.kind !== 'literal') && scatters(write, 0, writes, checker));
}

function indexed({ writes }: Usage, checker: ts.Checker): IndexedWrite[] {
  return writes.map((write) => ({ ...write, index: readIndex(write.target, checker) }));
}

function isUnfilled(
  origin: ts.Expression,
  usage: Usage,
  writes: readonly IndexedWrite[],
  checker: ts.Checker,
): boolean {
  const size = sizeOf(origin, checker);
  return size !== undefined && !isFilled(origin, size, usage, writes, checker);
}

function leavesHoles(
  resize: ts.Expression,
  usage: Usage,
  writes: readonly IndexedWrite[],
  checker: ts.Checker,
): boolean {
  if (isStep(resize)) return resize.operator === ts.SyntaxKind.PlusPlusToken;
  if (!ts.isBinaryExpression(resize) || isFilled(resize, resize.right, usage, writes, checker)) return false;
  if (!hasOperator(resize, '=')) return hasOperator(resize, '+=', '*=', '<<=');
  const length = spelling(resize.left);
  const size = definitionOf(resize.right, checker);
  const guard = ts.findAncestor(resize, ts.isIfStatement)?.expression;
  if (
    guard &&
    hasOperator(guard, '<', '<=', '>', '>=') &&
    [guard.left, guard.right].some((side) => spelling(side) === length)
  ) {
    return hasOperator(guard, '<', '<=') === (spelling(guard.left) === length);
  }
  const callee = ts.isCallExpression(size) ? spelling(size.expression) : '';
  if (literalNumber(size) === 0 || hasOperator(size, '-', '/', '>>') || callee === 'Math.min') return false;
  if (callee === 'Math.max' || (hasOperator(size, '+', '*') && spelling(size).includes(length)))
    return spelling(size).includes(length);
  // An array that is never appended to can get its slots only this way.
  const literal = longestLiteral(usage, checker);
  return (
    !isAppendedTo(usage, writes) && literal !== undefined && (literal === 0 || (literalNumber(size) ?? 0) > literal)
  );
}

function isAppendedTo({ insertions }: Usage, writes: readonly IndexedWrite[]): boolean {
  const appends = ({ index }: IndexedWrite): boolean =>
    index.kind === 'next' || (index.kind === 'loop' && !missesSlots(index, writes));
  return insertions.length > 0 || writes.some(appends);
}

function missesSlots({ loop, derived }: Index & { kind: 'loop' }, writes: readonly IndexedWrite[]): boolean {
  const targets = targetsIn(loop, writes);
  return !alwaysWrites(loop.body, targets, false) || (loop.skips && !derived && writes.length === 1);
}

/** The greatest length that the array starts with, if it only ever starts as a literal. */
function longestLiteral(
  { origins, isGiven }: Pick<Usage, 'origins' | 'isGiven'>,
  checker: ts.Checker,
): number | undefined {
  const lengths = origins.map((origin) => {
    if (ts.isArrayLiteralExpression(origin))
      return origin.elements.some(ts.isSpreadElement) ? undefined : origin.elements.length;
    const given = arrayConstruction(origin, checker);
    return given && (given.arguments ?? []).every((each) => literalNumber(each) === 0) ? 0 : undefined;
  });
  return isGiven || lengths.length === 0 || lengths.includes(undefined) ? undefined : Math.max(...lengths.map(Number));
}

/** In an array that is appended to, a write by index replaces an element. In one that is not, it makes the element. */
function scatteredWrite(usage: Usage, writes: readonly IndexedWrite[], checker: ts.Checker): ts.Node | undefined {
  const length = longestLiteral(usage, checker);
  if (length === undefined || isAppendedTo(usage, writes)) return undefined;
  return writes.find((write) => scatters(write, length, writes, checker))?.target;
}

/** `length` is what the array starts with. */
function scatters(
  { index, target, value }: IndexedWrite,
  length: number,
  writes: readonly IndexedWrite[],
  checker: ts.Checker,
): boolean {
  // Storing `undefined` clears a slot that is there.
  if (value && hasFlag(checker.getTypeAtLocation(bare(value)), ts.TypeFlags.Undefined)) return false;
  if (index.kind === 'literal')
    return (
      index.value > length &&
      !writes.some((each) => each.index.kind === 'literal' && each.index.value === index.value - 1)
    );
  if (index.kind !== 'loop') return index.kind === 'arbitrary' && length === 0;
  const bound = index.loop.limit ?? index.loop.collection;
  return length === 0 && !(bound && spelling(bound).replace(/\.length$/, '') === spelling(target.expression));
}

/** Whether something typed by an index signature is known to hold arrays, and never a plain object. */
export function holdsOnlyArrays({ origins, isGiven }: Usage, checker: ts.Checker): boolean {
  return !isGiven && origins.length > 0 && origins.every((origin) => isArray(origin, checker));
}

export function isArray(origin: ts.Expression, checker: ts.Checker): boolean {
  return ts.isArrayLiteralExpression(origin) || checker.isArrayType(checker.getTypeAtLocation(origin));
}
