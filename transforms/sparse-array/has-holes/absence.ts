// How code shows that it expects a slot to be empty, and where it does not allow for that.
import {
  callOf,
  codeOf,
  contains,
  type Context,
  elementAccessOn,
  hasOperator,
  isLambda,
  isNullish,
  lastNameOf,
  literalNumber,
  loopVariableOver,
  methodCallOn,
  propertyAccessOn,
  resultsOf,
  skipWrappers,
  ts,
  withWrappers,
} from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import { hasFlag } from '../../common/types.js';
import { declaredTypeTaking } from '../declared-type/declarations.js';
import { includesUndefined } from '../declared-type/shape.js';
import { arrayTestedBy, factsOf, showsPresent } from '../operations/conditions.js';
import type { Usage } from '../usage/usage.js';

const PRESENCE_TEST = /^(?:Boolean|is(?:Not|Non)?(?:Def(?:ined)?|Undef(?:ined)?|Nil|Nullish|Nullable|Present))$/;

/** A test of a slot for absence, as a phrase. */
export function testForAbsence(usage: Usage, context: Context): string | undefined {
  const slot =
    usage.uses.map(testForKey).find(Boolean) ??
    [...slotsIn(usage), ...usage.uses.flatMap(readByAt)].find(
      (each) => isTestedForAbsence(each, context) || isTestedForItsOnlyType(each, context.checker),
    );
  if (slot) return `tests ${quoted(slot)} for absence`;
  const whole = usage.uses.find((each) => isFilteredByPresence(each) || isTestedInLoop(each, context));
  if (whole) return `tests each element of ${quoted(whole)} for absence`;
  const read = slotsIn(usage).find((each) => {
    const declared = declaredTypeTaking(each);
    return declared && includesUndefined(context.checker.getTypeFromTypeNode(declared));
  });
  return read && `declares that ${quoted(read)} may be \`undefined\``;
}

/** The array of a loop that gets `undefined` for each hole, and does not test for it. */
export function uncheckedLoopOver({ uses }: Usage, context: Context): ts.Node | undefined {
  return uses.find((use) => loopVariableOver(use) && !isTestedInLoop(use, context));
}

/** One of the first ten slots, by a constant. */
export function isEarlySlot({ argumentExpression }: ts.ElementAccessExpression): boolean {
  return (literalNumber(argumentExpression) ?? Infinity) < 10;
}

/** A test of an early slot only asks how long the array is, so those are left out. */
function slotsIn({ uses }: Usage): ts.ElementAccessExpression[] {
  return uses.flatMap((use) => elementAccessOn(use) ?? []).filter((slot) => !isEarlySlot(slot));
}

/** `array.at(index)`. With a constant, as in `at(-1)`, a test only asks how long the array is. */
function readByAt(array: ts.Node): ts.Node[] {
  const method = methodCallOn(array);
  const index = method?.name === 'at' ? method.call.arguments[0] : undefined;
  const size = index && skipWrappers(index);
  const isConstant = size && literalNumber(ts.isPrefixUnaryExpression(size) ? size.operand : size) !== undefined;
  return method && index && !isConstant ? [method.call] : [];
}

/** The `index in array` or the like around an array. */
export function testForKey(array: ts.Node): ts.Node | undefined {
  const test = methodCallOn(array)?.call ?? withWrappers(array).parent;
  const tested = arrayTestedBy(test);
  return tested && skipWrappers(tested) === array ? test : undefined;
}

/** `typeof slot === 'string'` asks nothing else of a slot that can only hold a string. */
function isTestedForItsOnlyType(slot: ts.Node, checker: ts.Checker): boolean {
  if (!ts.isTypeOfExpression(withWrappers(slot).parent)) return false;
  const type = checker.getTypeAtLocation(slot);
  return !type.isUnionType() && !hasFlag(type, ts.TypeFlags.TypeParameter);
}

/** `filter(Boolean)`, or a filter by a callback that only asks whether the element is there. */
function isFilteredByPresence(array: ts.Node): boolean {
  const method = methodCallOn(array);
  const argument = method?.name === 'filter' ? method.call.arguments[0] : undefined;
  const callback = argument && skipWrappers(argument);
  if (!callback || !isLambda(callback)) return callback !== undefined && namesPresenceTest(callback);
  const [result, ...others] = resultsOf(callback).map(skipWrappers);
  if (!result || others.length > 0) return false;
  const [parameter] = callback.parameters;
  if (!parameter) return result.kind === ts.SyntaxKind.TrueKeyword;
  const facts = factsOf(result, true);
  return facts.length === 1 && showsPresent(facts, parameter.name);
}

export function namesPresenceTest(callee: ts.Expression): boolean {
  return PRESENCE_TEST.test(lastNameOf(callee)?.text ?? '');
}

export function isTestedInLoop(array: ts.Node, { references }: Context): boolean {
  const variable = loopVariableOver(array);
  return variable !== undefined && references.usesInFile(variable).some(isTest);
}

/** Directly, or through the variable that it is read into. */
export function isTestedForAbsence(slot: ts.Node, { references }: Context): boolean {
  const outer = withWrappers(slot);
  const { parent } = outer;
  if (ts.isVariableDeclaration(parent)) return references.usesInFile(parent).some(isTest);
  if (!hasOperator(parent, '=') || parent.right !== outer || !ts.isIdentifier(skipWrappers(parent.left)))
    return isTest(slot);
  const { end } = ts.findAncestor(parent, ts.isBlock) ?? parent.getSourceFile();
  const later = references.repeatsOf(parent.left).filter((each) => contains({ pos: parent.end, end }, each));
  return [parent, ...later].some(isTest);
}

function isTest(value: ts.Node): boolean {
  const node = withWrappers(value);
  const { parent } = node;
  if (hasOperator(parent, '===', '!==', '==', '!='))
    return [parent.left, parent.right].some((side) => isNullish(side) || codeOf(side) === '"undefined"');
  if (hasOperator(parent, '??', '??=', '||', '||=', '&&')) return parent.left === node || isTest(parent);
  if (ts.isTypeOfExpression(parent)) return isTest(parent);
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  const access = accessOn(value);
  if (access) return access.questionDotToken !== undefined;
  if (ts.isCallExpression(parent)) return namesPresenceTest(parent.expression);
  return ts.isIfStatement(parent) || ts.isWhileStatement(parent);
}

/** `value.name`, `value[key]` or `value()`. */
export function accessOn(
  value: ts.Node,
): ts.PropertyAccessExpression | ts.ElementAccessExpression | ts.CallExpression | undefined {
  const call = callOf(value);
  return call && ts.isCallExpression(call) ? call : (propertyAccessOn(value) ?? elementAccessOn(value));
}
