// The reads of an array that take a slot's value for granted.
import {
  assignmentTo,
  codeOf,
  type Context,
  elementAccessOn,
  enclosingFunction,
  isAsserted,
  loopVariableOver,
  methodCall,
  skipWrappers,
  ts,
  withWrappers,
} from '../../../semantic/index.js';
import { accessOn, isTestedForAbsence, isTestedInLoop, testForKey } from './absence.js';
import { loopCounting } from './loops.js';

/**
 * The read that one use of an array makes, if the code looks into what it gives and never tests that. For a loop over
 * all slots, it is the array itself. `uses` gives the array's other uses.
 */
export function uncheckedReadAt(array: ts.Node, uses: () => readonly ts.Node[], context: Context): ts.Node | undefined {
  const variable = loopVariableOver(array);
  if (variable) {
    const isUsed = ts.isBindingPattern(variable.name) || !context.references.usesInFile(variable).every(isAsserted);
    return isUsed && !isTestedInLoop(array, context) ? array : undefined;
  }
  const slot = elementAccessOn(array);
  if (!slot || isAsserted(slot)) return undefined;
  const { parent } = withWrappers(slot);
  const isStored = ts.isVariableDeclaration(parent);
  const isTrusted = isStored ? isTakenApart(parent, context) && !isTestedForAbsence(slot, context) : isLookedInto(slot);
  if (!isTrusted || isCheckedFirst(slot, uses(), context) || isVisited(slot, context)) return undefined;
  return isStored ? slot : parent;
}

/** After `value!` or an assertion, the author has answered for it. */
function isLookedInto(value: ts.Node): boolean {
  const access = accessOn(value);
  return access !== undefined && !access.questionDotToken && !isAsserted(value);
}

function isTakenApart(variable: ts.VariableDeclaration, { references }: Context): boolean {
  return ts.isBindingPattern(variable.name) || references.usesInFile(variable).some(isLookedInto);
}

/** Whether the same function has tested or written that slot before. */
function isCheckedFirst(slot: ts.ElementAccessExpression, uses: readonly ts.Node[], context: Context): boolean {
  const earlier = uses.filter((use) => use.pos < slot.pos && enclosingFunction(use) === enclosingFunction(slot));
  return earlier.some((use) => {
    const other = elementAccessOn(use);
    if (!other) return testForKey(use) !== undefined;
    const isSame = codeOf(other.argumentExpression) === codeOf(slot.argumentExpression);
    return isSame && (isTestedForAbsence(other, context) || assignmentTo(other) !== undefined);
  });
}

/** Whether the index comes from `forEach` or `for…in` over the same array, which give only those of elements. */
function isVisited({ expression, argumentExpression }: ts.ElementAccessExpression, context: Context): boolean {
  const index = skipWrappers(argumentExpression);
  const loop = ts.isIdentifier(index) ? loopCounting(index, context) : undefined;
  if (!loop?.collection || codeOf(loop.collection) !== codeOf(expression)) return false;
  return ts.isForInStatement(loop.node) || methodCall(loop.node) !== undefined;
}
