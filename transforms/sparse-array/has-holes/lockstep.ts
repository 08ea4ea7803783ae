// Tells whether an array grows in step with another collection, whose size is its next index.
import { occurrences, ts } from '../../../semantic/index.js';
import {
  bare,
  definitionOf,
  enclosingFunction,
  hasOperator,
  literalNumber,
  methodCall,
  spelling,
} from '../usage/expressions.js';

const GROWS = /^(?:push|add|set)$/;

/** Wherever the other one grows, a write to this array stands beside it. */
export function growsInStep(target: ts.ElementAccessExpression, checker: ts.Checker): boolean {
  const other = measuredBy(latestValueOf(target.argumentExpression, checker));
  if (!other) return false;
  const scope = (ts.isIdentifier(other) && enclosingFunction(target)) || target.getSourceFile();
  const growths = receiversLike(other, scope).filter(({ parent }) => GROWS.test(methodCall(parent.parent)?.name ?? ''));
  const writes = receiversLike(bare(target.expression), scope).filter(
    ({ parent }) =>
      ts.isElementAccessExpression(parent) && hasOperator(parent.parent, '=') && parent.parent.left === parent,
  );
  const blocks = new Set(writes.map(blockOf));
  return growths.length > 0 && growths.every((each) => blocks.has(blockOf(each)));
}

/** What a variable was given earlier in the same block, or else what a constant stands for. */
function latestValueOf(index: ts.Expression, checker: ts.Checker): ts.Expression {
  const block = blockOf(index);
  const given = (block && ts.isBlock(block) ? block.statements : []).flatMap((each) => {
    const change = ts.isExpressionStatement(each) && each.end <= index.pos ? each.expression : undefined;
    return change && hasOperator(change, '=') && spelling(change.left) === spelling(index) ? change.right : [];
  });
  return definitionOf(given.at(-1) ?? index, checker);
}

/** The `other` of `other.length`, `other.size` and `other.push(…)`, also less one. */
function measuredBy(index: ts.Expression): ts.Expression | undefined {
  const size = hasOperator(index, '-') && literalNumber(index.right) === 1 ? bare(index.left) : index;
  if (ts.isPropertyAccessExpression(size))
    return /^(?:length|size)$/.test(size.name.text) ? bare(size.expression) : undefined;
  const method = methodCall(size);
  return method?.name === 'push' ? bare(method.receiver) : undefined;
}

/** The variables or properties that are spelled as this one. */
function receiversLike(receiver: ts.Expression, { pos, end }: ts.Node): ts.Node[] {
  const name = ts.isPropertyAccessExpression(receiver) ? receiver.name : receiver;
  return occurrences(receiver.getSourceFile(), name.getText())
    .map((each) => (name === receiver ? each : each.parent))
    .filter(
      (each) => pos <= each.pos && each.end <= end && ts.isExpression(each) && spelling(each) === spelling(receiver),
    );
}

function blockOf(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(node, ts.isStatement)?.parent;
}
