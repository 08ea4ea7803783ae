// Two tables that are written side by side, under the same index, have their holes in the same places.
import { codeOf, type Context, descendants, ts } from '../../../semantic/index.js';
import { operationAt, type Write } from '../operations/operations.js';
import { usageOf } from '../usage/usage.js';
import { testForAbsence } from './absence.js';
import { writeThatSkips } from './evidence.js';

/** An array that is written beside one of these writes, and is known by its own use to have holes. */
export function holeySiblingOf(writes: readonly Write[], context: Context): ts.Expression | undefined {
  const hasHoles = (array: ts.Expression): boolean => {
    const declaration = context.references.holderOf(array);
    const usage = declaration && usageOf(declaration, context);
    if (!usage || !writeThatSkips(usage, context)) return false;
    return usage.deletions.length > 0 || testForAbsence(usage, context) !== undefined;
  };
  return writes.flatMap(arraysWrittenBeside).find(hasHoles);
}

function arraysWrittenBeside({ node, array }: Write): ts.Expression[] {
  const block = ts.findAncestor(node, ts.isStatement)?.parent;
  const statements = block && ts.isBlock(block) ? block.statements.filter(ts.isExpressionStatement) : [];
  return statements
    .flatMap((statement) => descendants(statement, ts.isElementAccessExpression))
    .filter((each) => operationAt(each)?.kind === 'write' && codeOf(each.expression) !== codeOf(array))
    .filter((each) => codeOf(each.argumentExpression) === codeOf(node.argumentExpression))
    .map(({ expression }) => expression);
}
