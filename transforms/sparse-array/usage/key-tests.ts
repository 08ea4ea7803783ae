// Tests of whether an array has a slot, by its key.
import { codeOf, hasOperator, isJump, methodCall, skipWrappers, ts } from '../../../semantic/index.js';

/** The `array` of `index in array`, `Object.hasOwn(array, index)` and `array.hasOwnProperty(index)`. */
export function arrayTestedBy(test: ts.Node): ts.Expression | undefined {
  if (hasOperator(test, 'in')) return test.right;
  const path = ts.isCallExpression(test) ? codeOf(test.expression).split('.') : [];
  if (!ts.isCallExpression(test) || !path.some((name) => name.startsWith('hasOwn'))) return undefined;
  return test.arguments.length > 1 ? test.arguments[0] : methodCall(test)?.receiver;
}

/** Whether a deletion runs only where an array has a hole already, so that it copies or moves that hole. */
export function carriesHoleOver(deletion: ts.DeleteExpression, checker: ts.Checker): boolean {
  const showsHole = (condition: ts.Expression, outcome: boolean): boolean => {
    const test = skipWrappers(condition);
    if (ts.isPrefixUnaryExpression(test))
      return test.operator === ts.SyntaxKind.ExclamationToken && showsHole(test.operand, !outcome);
    if (hasOperator(test, outcome ? '&&' : '||'))
      return [test.left, test.right].some((side) => showsHole(side, outcome));
    const array = outcome ? undefined : arrayTestedBy(test);
    return array !== undefined && checker.getTypeAtLocation(array).getProperty('length') !== undefined;
  };
  const leavesUnlessHole = (statement: ts.Statement): boolean => {
    if (!ts.isIfStatement(statement)) return false;
    const { thenStatement: branch } = statement;
    const last = ts.isBlock(branch) ? [...branch.statements].at(-1) : branch;
    return last !== undefined && isJump(last) && showsHole(statement.expression, false);
  };
  const isGuarded = (node: ts.Node): boolean => {
    const { parent } = node;
    if (ts.isIfStatement(parent))
      return node !== parent.expression && showsHole(parent.expression, node === parent.thenStatement);
    if (ts.isConditionalExpression(parent))
      return node !== parent.condition && showsHole(parent.condition, node === parent.whenTrue);
    return ts.isBlock(parent) && parent.statements.some((each) => each.end <= node.pos && leavesUnlessHole(each));
  };
  const endsSearch = (node: ts.Node): boolean => ts.isFunctionLike(node) || ts.isSourceFile(node);
  return ts.findAncestor(deletion, (node) => (endsSearch(node) ? 'quit' : isGuarded(node))) !== undefined;
}
