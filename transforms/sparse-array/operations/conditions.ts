// What the conditions around a node say about the code there.
import { codeOf, hasOperator, isJump, isNullish, methodCall, skipWrappers, ts } from '../../../semantic/index.js';

/** A test, and how it came out. */
export interface Fact {
  readonly test: ts.Expression;
  readonly outcome: boolean;
}

/** What follows from an outcome: if `!a && b` is true, then `a` is false and `b` is true. */
export function factsOf(condition: ts.Expression, outcome: boolean): Fact[] {
  const test = skipWrappers(condition);
  if (ts.isPrefixUnaryExpression(test) && test.operator === ts.SyntaxKind.ExclamationToken)
    return factsOf(test.operand, !outcome);
  if (!hasOperator(test, outcome ? '&&' : '||')) return [{ test, outcome }];
  return [test.left, test.right].flatMap((side) => factsOf(side, outcome));
}

/** The condition of which a node is a branch. */
export function guardOf(node: ts.Node): Fact | undefined {
  const { parent } = node;
  if (ts.isIfStatement(parent) && node !== parent.expression)
    return { test: parent.expression, outcome: node === parent.thenStatement };
  if (ts.isConditionalExpression(parent) && node !== parent.condition)
    return { test: parent.condition, outcome: node === parent.whenTrue };
  const isSecond = hasOperator(parent, '&&', '||') && node === parent.right;
  return isSecond ? { test: parent.left, outcome: hasOperator(parent, '&&') } : undefined;
}

/** From the branches that a node is in, and the guard clauses before it, within its function. */
export function factsAt(node: ts.Node): Fact[] {
  if (ts.isFunctionLike(node) || ts.isSourceFile(node)) return [];
  const { parent } = node;
  const guard = guardOf(node);
  const earlier = ts.isBlock(parent) ? parent.statements.filter(({ end }) => end <= node.pos) : [];
  const clauses = earlier.filter(ts.isIfStatement).filter(({ thenStatement }) => endsInJump(thenStatement));
  return [
    ...(guard ? factsOf(guard.test, guard.outcome) : []),
    ...clauses.flatMap(({ expression }) => factsOf(expression, false)),
    ...factsAt(parent),
  ];
}

function endsInJump(statement: ts.Statement): boolean {
  const last = ts.isBlock(statement) ? [...statement.statements].at(-1) : statement;
  return last !== undefined && isJump(last);
}

/** The `a` of a true `a` or `a !== undefined`. `isNothing` says what a strict comparison has to rule out. */
export function shownPresentBy({ test, outcome }: Fact, isNothing = isNullish): ts.Expression | undefined {
  if (!ts.isBinaryExpression(test)) return outcome ? test : undefined;
  const isLoose = hasOperator(test, outcome ? '!=' : '==');
  if (!isLoose && !hasOperator(test, outcome ? '!==' : '===')) return undefined;
  const sides = [test.left, test.right];
  return sides.some(isLoose ? isNullish : isNothing) ? sides.find((side) => !isNullish(side)) : undefined;
}

/** Whether one of the facts shows that an expression has a value. */
export function showsPresent(facts: readonly Fact[], expression: ts.Node): boolean {
  return facts.flatMap((fact) => shownPresentBy(fact) ?? []).some((each) => codeOf(each) === codeOf(expression));
}

/** The `array` of `index in array`, `Object.hasOwn(array, index)` and `array.hasOwnProperty(index)`. */
export function arrayTestedBy(test: ts.Node): ts.Expression | undefined {
  if (hasOperator(test, 'in')) return test.right;
  const path = ts.isCallExpression(test) ? codeOf(test.expression).split('.') : [];
  if (!ts.isCallExpression(test) || !path.some((name) => name.startsWith('hasOwn'))) return undefined;
  return test.arguments.length > 1 ? test.arguments[0] : methodCall(test)?.receiver;
}
