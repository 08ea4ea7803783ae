// Small readings of expressions.
import {
  bodyOf,
  descendants,
  hasModifier,
  isDeclaredBy,
  occurrences,
  ts,
  valueDeclarationOf,
} from '../../../semantic/index.js';
import { hasFlag } from '../../common/types.js';

type Wrapper = ts.ParenthesizedExpression | ts.AssertionExpression | ts.NonNullExpression | ts.SatisfiesExpression;

function isWrapper(node: ts.Node): node is Wrapper {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

/** Without parentheses and assertions, which do nothing at run time. */
export function bare(node: ts.Expression): ts.Expression {
  return isWrapper(node) ? bare(node.expression) : node;
}

/** With the parentheses and assertions around it. */
export function dressed(node: ts.Node): ts.Node {
  return isWrapper(node.parent) ? dressed(node.parent) : node;
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  const kind = ts.isBinaryExpression(node) ? node.operatorToken.kind : ts.SyntaxKind.Unknown;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

export function hasOperator(node: ts.Node, ...operators: readonly string[]): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && operators.includes(ts.tokenToString(node.operatorToken.kind) ?? '');
}

export function isStep(node: ts.Node): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression {
  const operator = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node) ? node.operator : undefined;
  return operator === ts.SyntaxKind.PlusPlusToken || operator === ts.SyntaxKind.MinusMinusToken;
}

/** Whether a node is written to by a destructuring assignment or a `for…of` loop. */
export function isPatternTarget(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
  const container =
    ts.isSpreadElement(parent) || ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)
      ? parent.parent
      : parent;
  if (!ts.isArrayLiteralExpression(container) && !ts.isObjectLiteralExpression(container)) return false;
  return (hasOperator(container.parent, '=') && container.parent.left === container) || isPatternTarget(container);
}

/** The variable that a `for…of` loop over this node declares. */
export function loopVariableOver({ parent }: ts.Node): ts.VariableDeclaration | undefined {
  const list = ts.isForOfStatement(parent) ? parent.initializer : undefined;
  return list && ts.isVariableDeclarationList(list) ? list.declarations[0] : undefined;
}

export function literalNumber(node: ts.Expression | undefined): number | undefined {
  const inner = node && bare(node);
  return inner && ts.isNumericLiteral(inner) ? Number(inner.text) : undefined;
}

/** The name and receiver of `receiver.name(…)`. */
export function methodCall(
  node: ts.Node,
): { name: string; receiver: ts.Expression; call: ts.CallExpression } | undefined {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  return { name: node.expression.name.text, receiver: node.expression.expression, call: node };
}

/** What a `const` stands for, or else the expression itself. */
export function definitionOf(node: ts.Expression, checker: ts.Checker): ts.Expression {
  const inner = bare(node);
  const declaration = ts.isIdentifier(inner) ? valueDeclarationOf(checker.getSymbolAtLocation(inner)) : undefined;
  const isConstant =
    declaration && ts.isVariableDeclaration(declaration) && ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
  return isConstant && declaration.initializer ? bare(declaration.initializer) : inner;
}

/** In `{ name }`, the symbol at the name would be the property. */
export function variableAt(node: ts.Node, checker: ts.Checker): ts.Symbol | undefined {
  const { parent } = node;
  return ts.isShorthandPropertyAssignment(parent) && parent.name === node
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(node);
}

/** The text of an expression, for telling whether two say the same. */
export function spelling(node: ts.Expression): string {
  return bare(node).getText().replace(/[\s!]/g, '');
}

export function enclosingFunction(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(node.parent, ts.isFunctionLike);
}

/** What a function returns. */
export function resultsOf(callable: ts.Node): ts.Expression[] {
  const body = bodyOf(callable);
  if (!body || ts.isExpression(body)) return body ? [body] : [];
  return descendants(body, ts.isReturnStatement)
    .filter((each) => enclosingFunction(each) === callable)
    .flatMap(({ expression }) => expression ?? []);
}

export function arrayConstruction(
  node: ts.Node,
  checker: ts.Checker,
): ts.NewExpression | ts.CallExpression | undefined {
  if (!ts.isNewExpression(node) && !ts.isCallExpression(node)) return undefined;
  const isArray =
    /^(?:globalThis\.)?Array$/.test(node.expression.getText()) && checker.isArrayType(checker.getTypeAtLocation(node));
  return isArray ? node : undefined;
}

/** The `n` of `new Array(n)`, also where only part of that is filled. */
export function sizeOf(origin: ts.Expression, checker: ts.Checker): ts.Expression | undefined {
  const method = methodCall(origin);
  if (method?.name === 'fill' && method.call.arguments.length > 1) {
    const [, start, end] = method.call.arguments;
    const size = sizeOf(bare(method.receiver), checker);
    return size && (literalNumber(start) !== 0 || (end && spelling(end) !== spelling(size))) ? size : undefined;
  }
  const [size, ...others] = arrayConstruction(origin, checker)?.arguments ?? [];
  if (!size || others.length > 0 || ts.isSpreadElement(size) || literalNumber(size) === 0) return undefined;
  return hasFlag(checker.getTypeAtLocation(size), ts.TypeFlags.NumberLike | ts.TypeFlags.Any) ? size : undefined;
}

export function isPrivateMethod(method: ts.MethodDeclaration): boolean {
  return ts.isPrivateIdentifier(method.name) || hasModifier(method, ts.SyntaxKind.PrivateKeyword);
}

/** The calls, in its own file, of a function or method. */
export function callsOf(callable: ts.Node, checker: ts.Checker): ts.CallExpression[] {
  const declaration = ts.isVariableDeclaration(callable.parent) ? callable.parent : callable;
  const isNamed =
    ts.isVariableDeclaration(declaration) ||
    ts.isFunctionDeclaration(declaration) ||
    ts.isMethodDeclaration(declaration);
  return occurrences(callable.getSourceFile(), (isNamed && declaration.name?.getText()) || '').flatMap((name) => {
    const callee = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
    const call = callee.parent;
    const isCall = ts.isCallExpression(call) && call.expression === callee;
    return isCall && isDeclaredBy(checker.getSymbolAtLocation(name), declaration) ? [call] : [];
  });
}

/** What those calls pass for a parameter. */
export function argumentsFor(parameter: ts.ParameterDeclaration, checker: ts.Checker): ts.Expression[] {
  const index = ts.isFunctionLike(parameter.parent)
    ? parameter.parent.parameters.findIndex((each) => each === parameter)
    : -1;
  return callsOf(parameter.parent, checker).flatMap((call) => call.arguments[index] ?? []);
}
