// Finds the searches for an empty slot that cannot succeed, because their method skips the holes.
import {
  argumentsFor,
  branchesOf,
  callsTo,
  closure,
  codeOf,
  type Context,
  functionNamedBy,
  hasOperator,
  isLambda,
  isNullish,
  isUndefined,
  type MethodCall,
  methodCallOn,
  nameTextOf,
  parametersOf,
  resultsOf,
  skipWrappers,
  ts,
} from '../../../semantic/index.js';
import { hasFlag, unionMembers } from '../../common/types.js';
import { containerOf } from '../operations/containers.js';
import type { Level } from '../usage/file-operations.js';
import { type Arrays, type Usage, usageOf, withTypedSources } from '../usage/usage.js';
import { namesPresenceTest } from './absence.js';
import { emptyReceiverOf } from './all-holes.js';
import { evidenceOfHoles } from './evidence.js';

/** What a callback says of an element. */
interface Test {
  /** What it would give for `undefined`. */
  readonly acceptsEmpty: boolean;
  /** Whether it takes `false` and `0` for empty too. */
  readonly isByTruth?: boolean;
  /** Whether it asks more than whether the element is there. */
  readonly asksMore?: boolean;
}

/** What makes the holes that a call is looking for and will never see. */
export function holesMissedBy(method: MethodCall, context: Context): ts.Node | undefined {
  const test = testForEmptySlot(method, context);
  if (!test || emptyReceiverOf(method, context)) return undefined;
  for (const { declaration, level } of arraysBehind(method.receiver, context)) {
    const usage = withTypedSources(usageOf(declaration, context, level), context);
    const evidence = evidenceOfHoles(usage, context);
    if (!evidence) continue;
    // Room that is made ahead is there to be filled. In another array, the test may be meant for the stored values.
    const isPresized = !ts.isDeleteExpression(evidence) && !ts.isElementAccessExpression(evidence);
    if (isPresized || !(test.asksMore || storesWhatItSeeks(usage, test, context.checker))) return evidence;
  }
  return undefined;
}

/** Whether an array has a bug that another rule reports. A retype would hide it, and may not be needed once it is mended. */
export function hasSkippingBug(usage: Usage, context: Context): boolean {
  const methods = usage.uses.flatMap((use) => methodCallOn(use) ?? []);
  return methods.some((method) => emptyReceiverOf(method, context) ?? holesMissedBy(method, context));
}

function testForEmptySlot({ name, call }: MethodCall, context: Context): Test | undefined {
  const [argument] = call.arguments;
  if (!argument) return undefined;
  if (name === 'indexOf' || name === 'lastIndexOf') return isUndefined(argument) ? { acceptsEmpty: true } : undefined;
  const test = ['every', 'some', 'filter'].includes(name) ? readCallback(argument, context) : undefined;
  // `every` stops at an element that fails, and the others look for one that passes.
  return test?.acceptsEmpty === (name !== 'every') ? test : undefined;
}

/** `callers` are the functions whose results are being read, so that a recursive one ends. */
function readCallback(expression: ts.Expression, context: Context, callers: readonly ts.Node[] = []): Test | undefined {
  const node = skipWrappers(expression);
  const callback = isLambda(node) ? node : functionNamedBy(node, context);
  if (!callback || callers.includes(callback)) return readHelper(node);
  const [[result, ...others], [parameter]] = [resultsOf(callback), parametersOf(callback)];
  const element = parameter && nameTextOf(parameter);
  const readCall = (callee: ts.Expression): Test | undefined => readCallback(callee, context, [...callers, callback]);
  return (result && element && others.length === 0 && readTest(result, element, readCall)) || readHelper(node);
}

/** By its name alone: `Boolean`, `isDefined`, `isNil` and the like. */
function readHelper(callee: ts.Expression): Test | undefined {
  if (!namesPresenceTest(callee)) return undefined;
  const name = codeOf(callee).split('.').at(-1) ?? '';
  return { acceptsEmpty: /^is(?:Undef|Nil|Null|NotDef|NotPresent)/.test(name), isByTruth: name === 'Boolean' };
}

function readTest(
  expression: ts.Expression,
  element: string,
  readCall: (callee: ts.Expression) => Test | undefined,
): Test | undefined {
  const node = skipWrappers(expression);
  if (codeOf(node) === element) return { acceptsEmpty: false, isByTruth: true };
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
    const inner = readTest(node.operand, element, readCall);
    return inner && { ...inner, acceptsEmpty: !inner.acceptsEmpty };
  }
  if (ts.isCallExpression(node) && node.arguments.length === 1 && node.arguments.map(codeOf).includes(element))
    return readCall(node.expression);
  if (ts.isPropertyAccessExpression(node) && node.questionDotToken && codeOf(node.expression) === element)
    return { acceptsEmpty: false, asksMore: true };
  if (!ts.isBinaryExpression(node)) return undefined;
  const operator = ts.tokenToString(node.operatorToken.kind) ?? '';
  const sides = [node.left, node.right].map(skipWrappers);
  if (operator === '&&' || operator === '||') {
    const decisive = sides
      .map((side) => readTest(side, element, readCall))
      .find((each) => each?.acceptsEmpty === (operator === '||'));
    return decisive && { ...decisive, asksMore: true };
  }
  if (!hasOperator(node, '===', '!==', '==', '!=')) return undefined;
  const isEquality = operator.startsWith('=');
  if (sides.some((side) => ts.isTypeOfExpression(side) && codeOf(side.expression) === element)) {
    const namesUndefined = sides.some((side) => codeOf(side) === '"undefined"');
    return { acceptsEmpty: isEquality === namesUndefined, asksMore: !namesUndefined };
  }
  const comparesToNothing = sides.some(operator.length === 2 ? isNullish : isUndefined);
  return comparesToNothing && sides.map(codeOf).includes(element) ? { acceptsEmpty: isEquality } : undefined;
}

function storesWhatItSeeks({ writes }: Usage, { isByTruth }: Test, checker: ts.Checker): boolean {
  const { BooleanLiteral, Null, NumberLike, Undefined } = ts.TypeFlags;
  const flags = Undefined | Null | (isByTruth ? BooleanLiteral | NumberLike : 0);
  return writes
    .flatMap(({ value }) => (value && skipWrappers(value).kind !== ts.SyntaxKind.TrueKeyword ? value : []))
    .some((value) => unionMembers(checker.getTypeAtLocation(value)).some((type) => hasFlag(type, flags)));
}

/** The declared arrays that an expression may be: by its name, from a container, or as an argument. */
function arraysBehind(expression: ts.Expression, context: Context): Arrays[] {
  const { references } = context;
  const valuesOf = (node: ts.Expression): ts.Expression[] => {
    const holder = references.holderOf(node);
    if (holder && ts.isParameterDeclaration(holder)) return argumentsFor(holder, callsTo(holder.parent, context).calls);
    return holder && ts.isVariableDeclaration(holder) && holder.initializer ? [holder.initializer] : [];
  };
  const at = (level: Level, node: ts.Expression | undefined): Arrays[] => {
    const declaration = node && references.holderOf(node);
    return declaration ? [{ declaration, level }] : [];
  };
  const names = closure([expression], (each) => valuesOf(each).flatMap(branchesOf));
  return [...names].flatMap((each) => [...at('itself', each), ...at('inside', containerOf(each))]);
}
