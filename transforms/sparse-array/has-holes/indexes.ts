// Tells whether a write can land beyond the end of an array.
import { descendants, ts, valueDeclarationOf } from '../../../semantic/index.js';
import {
  argumentsFor,
  bare,
  definitionOf,
  enclosingFunction,
  hasOperator,
  isPrivateMethod,
  isStep,
  literalNumber,
  methodCall,
  spelling,
} from '../usage/expressions.js';
import type { Write } from '../usage/usage.js';
import { growsInStep } from './lockstep.js';
import { type Loop, loopCounting } from './loops.js';
import { asksIfAbsent } from './probes.js';

export type Index =
  | { readonly kind: 'literal'; readonly value: number }
  /** The counter of a loop, or (`derived`) arithmetic on it. */
  | { readonly kind: 'loop'; readonly loop: Loop; readonly derived: boolean }
  /** The array's length, that of one which it keeps up with, or a number that goes up by one. */
  | { readonly kind: 'next' }
  /** A slot that is known to be there. */
  | { readonly kind: 'existing' }
  | { readonly kind: 'arbitrary' };

export type IndexedWrite = Write & { readonly index: Index };

export function readIndex(target: ts.ElementAccessExpression, checker: ts.Checker): Index {
  const array = spelling(target.expression);
  const index = definitionOf(target.argumentExpression, checker);
  const type = checker.getTypeAtLocation(index);
  if (type.isNumberLiteralType()) return { kind: 'literal', value: type.value };
  const operands = operandsOf(index).map((each) => definitionOf(each, checker));
  if (spelling(index) === `${array}.length`) return { kind: 'next' };
  if (operands.some((each) => isTakenFrom(each, array)) || isCheckedFirst(target)) return { kind: 'existing' };
  if (growsInStep(target, checker)) return { kind: 'next' };
  const [loop] = operands.flatMap((each) => (ts.isIdentifier(each) ? (loopCounting(each, checker) ?? []) : []));
  if (loop) return { kind: 'loop', loop, derived: operands.length > 1 };
  return operands.some((each) => isCounter(each, checker) || isPassedInOrder(each, checker))
    ? { kind: 'next' }
    : { kind: 'arbitrary' };
}

function operandsOf(node: ts.Expression): ts.Expression[] {
  const inner = bare(node);
  if (ts.isPrefixUnaryExpression(inner) && inner.operator === ts.SyntaxKind.PlusToken) return operandsOf(inner.operand);
  if (ts.isCallExpression(inner) && inner.expression.getText() === 'Number') return inner.arguments.flatMap(operandsOf);
  return hasOperator(inner, '+', '-', '*', '%', '<<', '&') ? [inner.left, inner.right].flatMap(operandsOf) : [inner];
}

/** A parameter of a function that only its own file can call, and always with a loop's counter. */
function isPassedInOrder(node: ts.Expression, checker: ts.Checker): boolean {
  const parameter = valueDeclarationOf(checker.getSymbolAtLocation(node));
  if (!parameter || !ts.isParameterDeclaration(parameter)) return false;
  const callable = parameter.parent;
  if (!ts.isFunctionLike(callable)) return false;
  const flags = ts.getCombinedModifierFlags(ts.isVariableDeclaration(callable.parent) ? callable.parent : callable);
  const isHidden = ts.isMethodDeclaration(callable) ? isPrivateMethod(callable) : !(flags & ts.ModifierFlags.Export);
  const given = isHidden ? argumentsFor(parameter, checker) : [];
  return given.length > 0 && given.every((each) => ts.isIdentifier(each) && loopCounting(each, checker));
}

function isTakenFrom(node: ts.Expression, array: string): boolean {
  const method = methodCall(node);
  const isSearch = method && /^(?:indexOf|lastIndexOf|findIndex|findLastIndex|push)$/.test(method.name);
  return isSearch ? spelling(method.receiver) === array : spelling(node) === `${array}.length`;
}

/** Whether the write comes after or inside a test that the index is in range, or that the slot is filled. */
function isCheckedFirst(target: ts.ElementAccessExpression): boolean {
  const [array, index] = [spelling(target.expression), spelling(target.argumentExpression)];
  const compares = (node: ts.Node, ...operators: string[]): boolean =>
    hasOperator(node, ...operators) && spelling(node.left) === index && spelling(node.right) === `${array}.length`;
  const parts = (node: ts.Expression, operator: string): ts.Expression[] => {
    const inner = bare(node);
    return hasOperator(inner, operator) ? [inner.left, inner.right].flatMap((each) => parts(each, operator)) : [inner];
  };
  const isSlot = (node: ts.Expression): boolean =>
    spelling(node) === spelling(target) && !ts.isPrefixUnaryExpression(bare(node));
  const confirms = (node: ts.Expression): boolean =>
    compares(node, '<') ||
    isSlot(node) ||
    (hasOperator(node, '!==', '!=') && isSlot(node.left) && /^(?:undefined|null)$/.test(spelling(node.right))) ||
    (hasOperator(node, 'in') && spelling(node.left) === index && spelling(node.right) === array);
  const turnsAway = (statement: ts.Statement): boolean =>
    ts.isIfStatement(statement) &&
    /\b(?:return|throw|continue|break)\b/.test(statement.thenStatement.getText()) &&
    parts(statement.expression, '||').some((each) => compares(each, '>=', '>') || asksIfAbsent(each, target));

  const isChecked = (node: ts.Node): boolean => {
    const { parent } = node;
    if (ts.isIfStatement(parent) && parent.thenStatement === node) return parts(parent.expression, '&&').some(confirms);
    return ts.isBlock(parent) && parent.statements.some((each) => each.end <= node.pos && turnsAway(each));
  };
  return (
    ts.findAncestor(target, (node) => (ts.isFunctionLike(node) || ts.isSourceFile(node) ? 'quit' : isChecked(node))) !==
    undefined
  );
}

/** A variable, parameter or field that is stepped by one somewhere: the top of a stack, the tail of a queue, a depth. */
function isCounter(node: ts.Expression, checker: ts.Checker): boolean {
  if (isStep(node)) return true;
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return false;
  const name = spelling(node);
  const addsOne = (each: ts.Node): each is ts.Node =>
    hasOperator(each, '+') && spelling(each.left) === name && literalNumber(each.right) === 1;
  const steps = (each: ts.Node): each is ts.Node =>
    (isStep(each) && spelling(each.operand) === name) ||
    (hasOperator(each, '+=') && spelling(each.left) === name && literalNumber(each.right) === 1) ||
    (hasOperator(each, '=') && spelling(each.left) === name && descendants(each.right, addsOne).length > 0);
  const declaration = valueDeclarationOf(checker.getSymbolAtLocation(node));
  if (declaration && ts.isParameterDeclaration(declaration) && argumentsFor(declaration, checker).some(addsOne))
    return true;
  const scope = ts.isIdentifier(node)
    ? declaration && enclosingFunction(declaration)
    : ts.findAncestor(node, ts.isClassLikeDeclaration);
  return descendants(scope ?? node.getSourceFile(), steps).length > 0;
}
