// Questions about expressions. No answer depends on layout, comments, parentheses or type assertions.
import { bodyOf, walk } from '../engine/compiler/syntax.js';
import { ts } from '../engine/compiler/ts.js';

type Wrapper = ts.ParenthesizedExpression | ts.AssertionExpression | ts.NonNullExpression | ts.SatisfiesExpression;

export interface MethodCall {
  readonly name: string;
  /** Without its wrappers. */
  readonly receiver: ts.Expression;
  readonly call: ts.CallExpression;
}

/** Parentheses and assertions, which do nothing at run time. */
function isWrapper(node: ts.Node): node is Wrapper {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

/** The `a` of `(a as T)!`. */
export function skipWrappers(node: ts.Expression): ts.Expression {
  return isWrapper(node) ? skipWrappers(node.expression) : node;
}

/** The `(a as T)!` around `a`. */
export function withWrappers(node: ts.Node): ts.Node {
  return isWrapper(node.parent) ? withWrappers(node.parent) : node;
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  const kind = ts.isBinaryExpression(node) ? node.operatorToken.kind : ts.SyntaxKind.Unknown;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** The assignment whose left side is this node. */
export function assignmentTo(node: ts.Node): ts.BinaryExpression | undefined {
  const outer = withWrappers(node);
  const { parent } = outer;
  return isAssignment(parent) && parent.left === outer ? parent : undefined;
}

export function hasOperator(node: ts.Node, ...operators: readonly string[]): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && operators.includes(ts.tokenToString(node.operatorToken.kind) ?? '');
}

/** `++` or `--`. */
export function isStep(node: ts.Node): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression {
  const operator = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node) ? node.operator : undefined;
  return operator === ts.SyntaxKind.PlusPlusToken || operator === ts.SyntaxKind.MinusMinusToken;
}

/** Whether a node is written to by a destructuring assignment or a `for…of` loop. */
export function isPatternTarget(node: ts.Node): boolean {
  const outer = withWrappers(node);
  const { parent } = outer;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === outer;
  const pattern = ts.isSpreadElement(parent) || ts.isObjectLiteralElement(parent) ? parent.parent : parent;
  if (!ts.isArrayLiteralExpression(pattern) && !ts.isObjectLiteralExpression(pattern)) return false;
  return assignmentTo(pattern) !== undefined || isPatternTarget(pattern);
}

/** The expressions whose value this one may have: `a ?? (b ? c : d)` gives `a`, `c` and `d`. */
export function branchesOf(expression: ts.Expression): ts.Expression[] {
  const branches: ts.Expression[] = [];
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = skipWrappers(next);
    if (ts.isConditionalExpression(node)) pending.push(node.whenFalse, node.whenTrue);
    else if (hasOperator(node, '??', '||', '??=', '||=')) pending.push(node.right, node.left);
    else if (hasOperator(node, '=', ',')) pending.push(node.right);
    else branches.push(node);
  }
  return branches;
}

/** The operator expression that may have this one's value, as `a ?? b` may have that of `b`. */
export function choiceAround(node: ts.Node): ts.Expression | undefined {
  const outer = withWrappers(node);
  const { parent } = outer;
  if (ts.isConditionalExpression(parent)) return parent.condition === outer ? undefined : parent;
  if (hasOperator(parent, '&&', ',')) return parent.right === outer ? parent : undefined;
  return hasOperator(parent, '??', '||') ? parent : undefined;
}

/** The variable that a `for…of` loop over this node declares. */
export function loopVariableOver(node: ts.Node): ts.VariableDeclaration | undefined {
  const { parent } = withWrappers(node);
  const list = ts.isForOfStatement(parent) ? parent.initializer : undefined;
  return list && ts.isVariableDeclarationList(list) ? list.declarations[0] : undefined;
}

export function literalNumber(node: ts.Expression | undefined): number | undefined {
  const inner = node && skipWrappers(node);
  return inner && ts.isNumericLiteral(inner) ? Number(inner.text) : undefined;
}

/** `undefined` or `void 0`. */
export function isUndefined(node: ts.Expression): boolean {
  const inner = skipWrappers(node);
  return ts.isVoidExpression(inner) || (ts.isIdentifier(inner) && inner.text === 'undefined');
}

export function isNullish(node: ts.Expression): boolean {
  return isUndefined(node) || skipWrappers(node).kind === ts.SyntaxKind.NullKeyword;
}

/** The `node.name` around a node. */
export function propertyAccessOn(node: ts.Node): ts.PropertyAccessExpression | undefined {
  const outer = withWrappers(node);
  const { parent } = outer;
  return ts.isPropertyAccessExpression(parent) && parent.expression === outer ? parent : undefined;
}

/** The `node[index]` around a node. */
export function elementAccessOn(node: ts.Node): ts.ElementAccessExpression | undefined {
  const outer = withWrappers(node);
  const { parent } = outer;
  return ts.isElementAccessExpression(parent) && parent.expression === outer ? parent : undefined;
}

/** The `node(…)` or `new node(…)` around a node. */
export function callOf(node: ts.Node): ts.CallExpression | ts.NewExpression | undefined {
  const outer = withWrappers(node);
  const { parent } = outer;
  const isCall = ts.isCallExpression(parent) || ts.isNewExpression(parent);
  return isCall && parent.expression === outer ? parent : undefined;
}

/** The parts of `receiver.name(…)`. */
export function methodCall(node: ts.Node): MethodCall | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const callee = skipWrappers(node.expression);
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  return { name: callee.name.text, receiver: skipWrappers(callee.expression), call: node };
}

/** The `node.name(…)` around a node. */
export function methodCallOn(node: ts.Node): MethodCall | undefined {
  const access = propertyAccessOn(node);
  const call = access && callOf(access);
  return call && methodCall(call);
}

/** The identifier that an expression ends in: the `b` of `a.b`, or `a` itself. */
export function lastNameOf(expression: ts.Expression): ts.MemberName | undefined {
  const node = skipWrappers(expression);
  if (ts.isPropertyAccessExpression(node)) return node.name;
  return ts.isIdentifier(node) ? node : undefined;
}

/** A key that two expressions share if they are the same code. For a path it is the plain text, such as `a.b[c]`. */
export function codeOf(node: ts.Node): string {
  if (isWrapper(node)) return codeOf(node.expression);
  if (ts.isMemberName(node) || ts.isNumericLiteral(node)) return node.text;
  if (ts.isStringLiteralLikeNode(node)) return JSON.stringify(node.text);
  if (ts.isPropertyAccessExpression(node)) return `${codeOf(node.expression)}.${node.name.text}`;
  if (ts.isQualifiedName(node)) return `${codeOf(node.left)}.${node.right.text}`;
  if (ts.isElementAccessExpression(node)) return `${codeOf(node.expression)}[${codeOf(node.argumentExpression)}]`;
  if (node.kind === ts.SyntaxKind.ThisKeyword) return 'this';
  const parts: (string | number)[] = [];
  walk(node, (each) => {
    const isPath = ts.isMemberName(each) || ts.isPropertyAccessExpression(each) || ts.isLiteralExpression(each);
    if (isPath && each !== node) parts.push(codeOf(each));
    else if (ts.isTypeNode(each)) return false;
    else if (!isWrapper(each)) parts.push(ts.isPrefixUnaryExpression(each) ? each.operator : each.kind);
    return !isPath;
  });
  return `(${parts.join(' ')})`;
}

/** `return`, `throw`, `break` or `continue`. */
export function isJump(node: ts.Node): node is ts.Statement {
  return ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);
}

export function contains(outer: Pick<ts.Node, 'pos' | 'end'>, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}

export function enclosingFunction(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(node.parent, ts.isFunctionLike);
}

export function isLambda(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

/** What a function returns. */
export function resultsOf(callable: ts.Node): ts.Expression[] {
  const body = bodyOf(callable);
  if (!body || ts.isExpression(body)) return body ? [body] : [];
  const results: ts.Expression[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) results.push(node.expression);
    return !ts.isFunctionLike(node) && !ts.isExpression(node);
  });
  return results;
}

/** The function that returns this expression. */
export function returnerOf(node: ts.Node): ts.Node | undefined {
  const { parent } = withWrappers(node);
  return ts.isReturnStatement(parent) || ts.isArrowFunction(parent) ? enclosingFunction(node) : undefined;
}

/** Whether one of the wrappers around a node is an assertion, or `satisfies`. */
export function isAsserted(node: ts.Node): boolean {
  return isWrapper(node.parent) && (!ts.isParenthesizedExpression(node.parent) || isAsserted(node.parent));
}
