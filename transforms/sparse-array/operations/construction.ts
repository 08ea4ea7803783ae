// Readings of the expressions that make an array.
import { codeOf, isConstant, literalNumber, methodCall, skipWrappers, ts } from '../../../semantic/index.js';
import { hasFlag } from '../../common/types.js';
import { isArrayCall } from './operations.js';

/** The node, if it is a call of the standard `Array`. */
export function arrayConstruction(
  node: ts.Node,
  checker: ts.Checker,
): ts.NewExpression | ts.CallExpression | undefined {
  return isArrayCall(node) && checker.isArrayType(checker.getTypeAtLocation(node)) ? node : undefined;
}

/** The `n` of `new Array(n)`, also where only part of that is filled. */
export function sizeOf(origin: ts.Expression, checker: ts.Checker): ts.Expression | undefined {
  const method = methodCall(origin);
  if (method?.name === 'fill' && method.call.arguments.length > 1) {
    const [, start, end] = method.call.arguments;
    const size = sizeOf(method.receiver, checker);
    return size && (literalNumber(start) !== 0 || (end && codeOf(end) !== codeOf(size))) ? size : undefined;
  }
  const [size, ...others] = arrayConstruction(origin, checker)?.arguments ?? [];
  if (!size || others.length > 0 || ts.isSpreadElement(size) || literalNumber(size) === 0) return undefined;
  return hasFlag(checker.getTypeAtLocation(size), ts.TypeFlags.NumberLike | ts.TypeFlags.Any) ? size : undefined;
}

export function isEmptyLiteral(expression: ts.Expression): boolean {
  const node = skipWrappers(expression);
  return ts.isArrayLiteralExpression(node) && node.elements.length === 0;
}

export function isArrayValue(origin: ts.Expression, checker: ts.Checker): boolean {
  return ts.isArrayLiteralExpression(origin) || checker.isArrayType(checker.getTypeAtLocation(origin));
}

/** What a `const` stands for, or else the expression itself. */
export function definitionOf(expression: ts.Expression, checker: ts.Checker): ts.Expression {
  const node = skipWrappers(expression);
  const handle = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node)?.valueDeclaration : undefined;
  const variable = handle?.kind === ts.SyntaxKind.VariableDeclaration ? handle.resolve() : undefined;
  const value = variable && ts.isVariableDeclaration(variable) && isConstant(variable) && variable.initializer;
  return value ? skipWrappers(value) : node;
}
