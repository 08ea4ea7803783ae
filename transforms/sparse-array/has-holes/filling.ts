// Tells whether the code that makes room in an array goes on to fill it.
import {
  callsInFileTo,
  codeOf,
  type Context,
  enclosingFunction,
  lastNameOf,
  literalNumber,
  methodCall,
  ts,
  unique,
} from '../../../semantic/index.js';
import { type Fact, factsOf, guardOf, showsPresent } from '../operations/conditions.js';
import { definitionOf } from '../operations/construction.js';
import type { Usage } from '../usage/usage.js';
import type { IndexedWrite } from './indexes.js';
import { alwaysWrites, type Loop, reaches } from './loops.js';

/** `made` is the `new Array(size)`, or the assignment of `size` to the length. */
export function isFilled(
  made: ts.Node,
  size: ts.Expression,
  usage: Usage,
  writes: readonly IndexedWrite[],
  context: Context,
): boolean {
  const follows = (node: ts.Node): boolean =>
    [node, ...callsAround(node, context)].some((each) => runsAfter(withTestsOfArray(each, usage), made));
  const fillsAll = (call: ts.CallExpression): boolean => {
    const [, start, end] = call.arguments;
    const isFromStart = !start || literalNumber(start) === 0 || usage.resizes.some((resize) => resize === made);
    const isToEnd = !end || codeOf(end) === codeOf(size) || lastNameOf(end)?.text === 'length';
    return methodCall(call)?.name === 'fill' && isFromStart && isToEnd && follows(call);
  };
  if (usage.insertions.some(fillsAll)) return true;

  const literals = unique(
    writes.flatMap(({ index, node: target }) => (index.kind === 'literal' && follows(target) ? [index.value] : [])),
  );
  if (literals.length >= (literalNumber(definitionOf(size, context.checker)) ?? Infinity)) return true;

  const full = writes
    .flatMap(({ index, node: target }) =>
      index.kind === 'loop' && follows(index.loop.node) ? [{ ...index, target }] : [],
    )
    // `forEach` on the array itself passes over the slots that are to be filled.
    .filter(
      ({ loop, target }) =>
        !methodCall(loop.node) || !loop.collection || codeOf(loop.collection) !== codeOf(target.expression),
    )
    .filter(({ loop }) => alwaysWrites(loop.body, targetsIn(loop, writes), true));
  // Several writes, or arithmetic on the counter, are taken to share the work.
  const isShared =
    literals.length > 0 || unique(full.map(({ loop, target }) => `${loop.node.pos} ${codeOf(target)}`)).length > 1;
  const coversAll = ({ loop, derived, target }: (typeof full)[number]): boolean =>
    derived || isShared || (!loop.skips && reaches(loop, size, target.expression, context));
  if (full.some(coversAll)) return true;

  const isLoop = (node: ts.Node): boolean =>
    ts.isIterationStatement(node, false) || methodCall(node)?.name === 'forEach';
  const loops = writes.flatMap(({ index, node: target }) =>
    index.kind === 'next' ? (ts.findAncestor(target, isLoop) ?? []) : [],
  );
  return loops.some(follows);
}

export function targetsIn({ node }: Loop, writes: readonly IndexedWrite[]): ts.ElementAccessExpression[] {
  return writes.flatMap(({ index, node: target }) =>
    index.kind === 'loop' && ts.findAncestor(target, (each) => each === node) ? [target] : [],
  );
}

/** The calls of the function that `node` is a top-level statement of, such as `this.clear()`. */
function callsAround(node: ts.Node, context: Context): ts.Node[] {
  const owner = ts.findAncestor(node, ts.isStatement)?.parent.parent;
  return owner && owner === enclosingFunction(node) ? callsInFileTo(owner, context) : [];
}

/** The `if (array) …` around a statement. An optional array is filled only where there is one. */
function withTestsOfArray(node: ts.Node, usage: Usage): ts.Node {
  const statement = ts.findAncestor(node, ts.isStatement) ?? node;
  const branch = ts.isBlock(statement.parent) ? statement.parent : statement;
  const guard = guardOf(branch);
  const testsArray = (fact: Fact): boolean => usage.uses.some((use) => showsPresent([fact], use));
  return guard && factsOf(guard.test, guard.outcome).every(testsArray) ? branch.parent : node;
}

/** Whether `node` runs straight after `made`: later in a block around it, or in the constructor for a field. */
function runsAfter(node: ts.Node, made: ts.Node): boolean {
  const block = ts.findAncestor(node, ts.isStatement)?.parent;
  const field = ts.findAncestor(made, (each) => (ts.isFunctionLike(each) ? 'quit' : ts.isPropertyDeclaration(each)));
  if (!block) return false;
  if (field)
    return ts.isBlock(block) && ts.isConstructorDeclaration(block.parent) && block.parent.parent === field.parent;
  const isAround = ts.findAncestor(made, (each) => each === block) !== undefined;
  return isAround && node.pos >= made.end && enclosingFunction(node) === enclosingFunction(made);
}
