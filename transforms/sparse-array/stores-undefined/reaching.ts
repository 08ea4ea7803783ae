// Which of a local variable's values can reach one read of it. The compiler narrows only a type that shows `undefined`.
import {
  assignmentTo,
  contains,
  enclosingFunction,
  hasOperator,
  isJump,
  isPatternTarget,
  isUndefined,
  skipWrappers,
  ts,
} from '../../../semantic/index.js';
import { factsOf, guardOf, shownPresentBy } from '../operations/conditions.js';

/** Empty where a test has ruled `undefined` out. Nothing where the code before the read does not settle it. */
type Reaching = readonly ts.Expression[] | undefined;

interface Occurrences {
  readonly uses: readonly ts.Node[];
  /** Those that give it a value, its declaration among them. */
  readonly writes: readonly ts.Node[];
}

export function valuesReaching(read: ts.Identifier, declaration: ts.Node, uses: readonly ts.Node[]): Reaching {
  const home = enclosingFunction(declaration);
  const variable = { uses, writes: [declaration, ...uses.filter((use) => isPatternTarget(use) || assignmentTo(use))] };
  if (!home || [read, ...variable.writes].some((each) => enclosingFunction(each) !== home)) return undefined;
  // Within a statement, the order of the text is not that of evaluation.
  const { end } = ts.findAncestor(read, (each) => each === home || ts.isStatement(each)) ?? home;
  for (let node: ts.Node = read; node.parent !== home; node = node.parent) {
    const { parent } = node;
    if (isWrittenIn({ pos: node.pos, end }, variable)) return undefined;
    if (ts.isIterationStatement(parent, false) && isWrittenIn(parent, variable)) return undefined;
    const guard = guardOf(node);
    if (guard && showsValue(guard.test, guard.outcome, variable)) return [];
    const earlier = statementsOf(parent).filter((each) => each.end <= node.pos);
    const last = lastToMatter(earlier, variable);
    if (last) return valuesAfter(last, variable);
  }
  return undefined;
}

function isWrittenIn(range: Pick<ts.Node, 'pos' | 'end'>, { writes }: Occurrences): boolean {
  return writes.some((each) => contains(range, each));
}

function statementsOf(node: ts.Node): readonly ts.Node[] {
  return ts.isBlock(node) || ts.isCaseClause(node) || ts.isDefaultClause(node) ? [...node.statements] : [];
}

function lastToMatter(statements: readonly ts.Node[], variable: Occurrences): ts.Node | undefined {
  return statements.findLast((each) => isWrittenIn(each, variable) || valuesAfter(each, variable));
}

function valuesAfter(statement: ts.Node, variable: Occurrences): Reaching {
  if (isJump(statement)) return [];
  if (ts.isBlock(statement)) {
    const last = lastToMatter(statement.statements, variable);
    return last && valuesAfter(last, variable);
  }
  if (ts.isIfStatement(statement)) {
    const [whenTrue, whenFalse] = [statement.thenStatement, statement.elseStatement].map((branch, index) => {
      const values = branch && valuesAfter(branch, variable);
      if (values || (branch && isWrittenIn(branch, variable))) return values;
      return showsValue(statement.expression, index === 0, variable) ? [] : undefined;
    });
    return whenTrue && whenFalse && [...whenTrue, ...whenFalse];
  }
  const expression = ts.isExpressionStatement(statement) ? skipWrappers(statement.expression) : undefined;
  const isReceived = expression && hasOperator(expression, '=', '??=', '||=') && isName(expression.left, variable);
  return isReceived ? [expression.right] : undefined;
}

/** Whether a condition can have this outcome only if the variable is not `undefined`. */
function showsValue(condition: ts.Expression, outcome: boolean, variable: Occurrences): boolean {
  const present = factsOf(condition, outcome).flatMap((fact) => shownPresentBy(fact, isUndefined) ?? []);
  return !isWrittenIn(condition, variable) && present.some((each) => isName(each, variable));
}

function isName(node: ts.Expression, { uses }: Occurrences): boolean {
  return uses.includes(skipWrappers(node));
}
