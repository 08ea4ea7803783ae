// Tells whether a write can land beyond the end of an array.
import {
  argumentsFor,
  assignmentTo,
  callsInFileTo,
  codeOf,
  type Context,
  descendants,
  enclosingFunction,
  hasOperator,
  isPrivateToFile,
  isStep,
  lastNameOf,
  literalNumber,
  methodCall,
  namedDeclarationOf,
  rootOf,
  skipWrappers,
  ts,
  withWrappers,
} from '../../../semantic/index.js';
import { type Fact, factsAt, showsPresent } from '../operations/conditions.js';
import { definitionOf } from '../operations/construction.js';
import type { Write } from '../operations/operations.js';
import { growsInStep } from './lockstep.js';
import { type Loop, loopCounting } from './loops.js';

export type Index =
  | { readonly kind: 'literal'; readonly value: number }
  /** The counter of a loop, or (`derived`) arithmetic on it. With `hasOffset`, the caller says where it starts. */
  | { readonly kind: 'loop'; readonly loop: Loop; readonly derived: boolean; readonly hasOffset: boolean }
  /** The array's length, that of one which it keeps up with, or a number that goes up by one, perhaps to issue ids. */
  | { readonly kind: 'next'; readonly issuesIds?: boolean }
  /** A slot that is known to be there. */
  | { readonly kind: 'existing' }
  | { readonly kind: 'arbitrary' };

export type IndexedWrite = Write & { readonly index: Index };

export function readIndex(target: ts.ElementAccessExpression, context: Context): Index {
  const { checker } = context;
  const array = codeOf(target.expression);
  const index = definitionOf(target.argumentExpression, checker);
  const type = checker.getTypeAtLocation(index);
  if (type.isNumberLiteralType()) return { kind: 'literal', value: type.value };
  const operands = operandsOf(index).map((each) => definitionOf(each, checker));
  if (codeOf(index) === `${array}.length`) return { kind: 'next' };
  if (operands.some((each) => isTakenFrom(each, array)) || isCheckedFirst(target)) return { kind: 'existing' };
  if (growsInStep(target, context)) return { kind: 'next' };
  const [loop] = loopsIn(operands, context);
  if (loop) {
    const hasOffset = termsOf(index).some((term) => isOffset(term, context));
    return { kind: 'loop', loop, derived: operands.length > 1, hasOffset };
  }
  const counter = operands.find((each) => isCounter(each, context));
  if (counter) return { kind: 'next', issuesIds: issuesIds(counter, target, context) };
  return { kind: operands.some((each) => isPassedInOrder(each, context)) ? 'next' : 'arbitrary' };
}

function loopsIn(operands: readonly ts.Expression[], context: Context): Loop[] {
  return operands.flatMap((each) => (ts.isIdentifier(each) ? (loopCounting(each, context) ?? []) : []));
}

function termsOf(sum: ts.Expression): ts.Expression[] {
  const inner = skipWrappers(sum);
  return hasOperator(inner, '+') ? [inner.left, inner.right].flatMap(termsOf) : [inner];
}

/** A term that comes from an argument, as `offset`, `page * size` and `response.start` do, and not from a loop or a length. */
function isOffset(term: ts.Expression, context: Context): boolean {
  const operands = operandsOf(definitionOf(term, context.checker));
  const isArgument = (node: ts.Expression): boolean => {
    if (ts.isPropertyAccessExpression(node))
      return node.name.text !== 'length' && isArgument(skipWrappers(node.expression));
    const declaration = ts.isIdentifier(node) ? context.references.declarationOf(node) : undefined;
    return declaration !== undefined && rootOf(declaration)?.kind === ts.SyntaxKind.Parameter;
  };
  const isOrdered = (node: ts.Expression): boolean => isCounter(node, context) || isPassedInOrder(node, context);
  return loopsIn(operands, context).length === 0 && operands.some(isArgument) && !operands.some(isOrdered);
}

/** A counter that outlives the call and never goes back. The top of a stack does go back. */
function issuesIds(operand: ts.Expression, target: ts.Node, { references }: Context): boolean {
  const counter = isStep(operand) ? operand.operand : operand;
  const declaration = references.declarationOf(counter);
  if (!declaration || ts.isParameterDeclaration(declaration)) return false;
  const goesBack = (use: ts.Node): boolean => {
    const { parent } = withWrappers(use);
    if (isStep(parent)) return parent.operator === ts.SyntaxKind.MinusMinusToken;
    const change = assignmentTo(use);
    if (!change || enclosingFunction(use)?.kind === ts.SyntaxKind.Constructor) return false;
    return descendants(change, (each) => hasOperator(each, '-=', '-', '%', '&')).length > 0;
  };
  return enclosingFunction(declaration) !== enclosingFunction(target) && !references.repeatsOf(counter).some(goesBack);
}

function operandsOf(node: ts.Expression): ts.Expression[] {
  const inner = skipWrappers(node);
  if (ts.isPrefixUnaryExpression(inner) && inner.operator === ts.SyntaxKind.PlusToken) return operandsOf(inner.operand);
  if (ts.isCallExpression(inner) && codeOf(inner.expression) === 'Number') return inner.arguments.flatMap(operandsOf);
  return hasOperator(inner, '+', '-', '*', '%', '<<', '&') ? [inner.left, inner.right].flatMap(operandsOf) : [inner];
}

/** A parameter of a function that only its own file can call, and always with a loop's counter. */
function isPassedInOrder(node: ts.Expression, context: Context): boolean {
  const parameter = ts.isIdentifier(node) ? context.references.declarationOf(node) : undefined;
  if (!parameter || !ts.isParameterDeclaration(parameter)) return false;
  const named = namedDeclarationOf(parameter.parent);
  const given = named && isPrivateToFile(named) ? argumentsInFile(parameter, context) : [];
  return given.length > 0 && given.every((each) => ts.isIdentifier(each) && loopCounting(each, context));
}

function argumentsInFile(parameter: ts.ParameterDeclaration, context: Context): ts.Expression[] {
  return argumentsFor(parameter, callsInFileTo(parameter.parent, context)).map(skipWrappers);
}

function isTakenFrom(node: ts.Expression, array: string): boolean {
  const method = methodCall(node);
  const isSearch = method && /^(?:indexOf|lastIndexOf|findIndex|findLastIndex|push)$/.test(method.name);
  return isSearch ? codeOf(method.receiver) === array : codeOf(node) === `${array}.length`;
}

/** Whether the write comes after or inside a test that the index is in range, or that the slot is filled. */
function isCheckedFirst(target: ts.ElementAccessExpression): boolean {
  const [array, index] = [codeOf(target.expression), codeOf(target.argumentExpression)];
  const isInRange = ({ test, outcome }: Fact): boolean => {
    if (!ts.isBinaryExpression(test) || codeOf(test.left) !== index) return false;
    if (codeOf(test.right) === array) return outcome && hasOperator(test, 'in');
    return codeOf(test.right) === `${array}.length` && hasOperator(test, ...(outcome ? ['<'] : ['>=', '>']));
  };
  const facts = factsAt(target);
  return facts.some(isInRange) || showsPresent(facts, target);
}

/** A variable, parameter or field that is stepped by one in its file: the top of a stack, the tail of a queue, a depth. */
function isCounter(node: ts.Expression, context: Context): boolean {
  if (isStep(node)) return true;
  if (!lastNameOf(node)) return false;
  const addsOne = (each: ts.Node): each is ts.Node =>
    hasOperator(each, '+') && codeOf(each.left) === codeOf(node) && literalNumber(each.right) === 1;
  const isStepped = (use: ts.Node): boolean => {
    const change = assignmentTo(use);
    if (!change) return isStep(withWrappers(use).parent);
    const { right } = change;
    return hasOperator(change, '+=') ? literalNumber(right) === 1 : descendants(right, addsOne).length > 0;
  };
  const declaration = ts.isIdentifier(node) ? context.references.declarationOf(node) : undefined;
  const given = declaration && ts.isParameterDeclaration(declaration) ? argumentsInFile(declaration, context) : [];
  return given.some(addsOne) || context.references.repeatsOf(node).some(isStepped);
}
