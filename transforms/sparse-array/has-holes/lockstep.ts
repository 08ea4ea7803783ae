// Tells whether an array grows in step with another collection, whose size is its next index.
import {
  assignmentTo,
  codeOf,
  type Context,
  elementAccessOn,
  hasOperator,
  literalNumber,
  methodCall,
  methodCallOn,
  skipWrappers,
  ts,
} from '../../../semantic/index.js';
import { definitionOf } from '../operations/construction.js';

const GROWS = /^(?:push|add|set)$/;

/** Wherever the other one grows, a write to this array stands beside it. */
export function growsInStep(target: ts.ElementAccessExpression, { checker, references }: Context): boolean {
  const other = measuredBy(latestValueOf(target.argumentExpression, checker));
  if (!other) return false;
  const growths = references.repeatsOf(other).filter((each) => GROWS.test(methodCallOn(each)?.name ?? ''));
  const accesses = references.repeatsOf(target.expression).flatMap((each) => elementAccessOn(each) ?? []);
  const blocks = new Set(accesses.filter(assignmentTo).map(blockOf));
  return growths.length > 0 && growths.every((each) => blocks.has(blockOf(each)));
}

/** What a variable was given earlier in the same block, or else what a constant stands for. */
function latestValueOf(index: ts.Expression, checker: ts.Checker): ts.Expression {
  const block = blockOf(index);
  const given = (block && ts.isBlock(block) ? block.statements : []).flatMap((each) => {
    const change = ts.isExpressionStatement(each) && each.end <= index.pos ? skipWrappers(each.expression) : undefined;
    return change && hasOperator(change, '=') && codeOf(change.left) === codeOf(index) ? change.right : [];
  });
  return definitionOf(given.at(-1) ?? index, checker);
}

/** The `other` of `other.length`, `other.size` and `other.push(…)`, also less one. */
function measuredBy(index: ts.Expression): ts.Expression | undefined {
  const size = hasOperator(index, '-') && literalNumber(index.right) === 1 ? skipWrappers(index.left) : index;
  if (ts.isPropertyAccessExpression(size))
    return /^(?:length|size)$/.test(size.name.text) ? skipWrappers(size.expression) : undefined;
  const method = methodCall(size);
  return method?.name === 'push' ? method.receiver : undefined;
}

function blockOf(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(node, ts.isStatement)?.parent;
}
