// Tells whether a loop writes every slot that it passes.
import {
  codeOf,
  type Context,
  descendants,
  hasOperator,
  isLambda,
  isStep,
  literalNumber,
  methodCall,
  skipWrappers,
  ts,
  withWrappers,
} from '../../../semantic/index.js';
import { childrenOf } from '../../common/syntax.js';
import { factsOf, showsPresent } from '../operations/conditions.js';

/** A loop, or a `forEach` call, that counts through indexes. */
export interface Loop {
  readonly node: ts.Node;
  readonly body: ts.Node;
  /** What the counter stays below, if the loop says: a number, or the collection that it goes over. */
  readonly limit?: ts.Expression;
  readonly collection?: ts.Expression;
  /** Whether it starts above 0, or takes steps of more than 1. */
  readonly skips: boolean;
}

const INDEX_PARAMETER = new Map([
  ['forEach', 1],
  ['map', 1],
  ['reduce', 2],
]);

/** The loop of which an identifier is the counter. */
export function loopCounting(name: ts.Identifier, context: Context): Loop | undefined {
  const { checker, references } = context;
  const declaration = references.declarationOf(name);
  if (!declaration) return undefined;
  const over = (node: ts.Node, body: ts.Node, collection: ts.Expression): Loop | undefined =>
    checker.getTypeAtLocation(collection).getNumberIndexType() && { node, body, collection, skips: false };
  if (ts.isParameterDeclaration(declaration)) {
    const callback = declaration.parent;
    const method = methodCall(withWrappers(callback).parent);
    if (!method || !isLambda(callback)) return undefined;
    const isIndex = callback.parameters.indexOf(declaration) === INDEX_PARAMETER.get(method.name);
    return isIndex ? over(method.call, callback.body, method.receiver) : undefined;
  }
  const owner = ts.findAncestor(declaration, ts.isVariableDeclarationList)?.parent;
  if (owner && ts.isForInStatement(owner)) {
    const isArray = checker.isArrayLikeType(checker.getTypeAtLocation(owner.expression));
    return isArray ? over(owner, owner.statement, owner.expression) : undefined;
  }
  if (owner && ts.isForOfStatement(owner)) {
    const method = methodCall(skipWrappers(owner.expression));
    const isFirst =
      !ts.isBindingElement(declaration) ||
      (ts.isBindingPattern(declaration.parent) && declaration.parent.elements[0] === declaration);
    return method && isFirst && /^(?:entries|keys)$/.test(method.name)
      ? over(owner, owner.statement, method.receiver)
      : undefined;
  }
  const steps = (each: ts.Node): boolean =>
    ts.isForStatement(each) && [each.incrementor, each.condition].some((part) => part && changes(part, name.text));
  const loop = ts.findAncestor(name, steps);
  if (!loop || !ts.isForStatement(loop)) return undefined;
  const [condition, incrementor] = [loop.condition, loop.incrementor].map((each) => each && skipWrappers(each));
  const start = ts.isVariableDeclaration(declaration) ? literalNumber(declaration.initializer) : undefined;
  const isUpward = condition !== undefined && hasOperator(condition, '<', '<=');
  const hasStride =
    incrementor !== undefined && hasOperator(incrementor, '+=', '-=', '*=') && literalNumber(incrementor.right) !== 1;
  const limit = condition && hasOperator(condition, '<') ? condition.right : undefined;
  return {
    node: loop,
    body: loop.statement,
    limit,
    skips: hasStride || (isUpward && start !== undefined && start > 0),
  };
}

function changes(part: ts.Node, name: string): boolean {
  const isChange = (node: ts.Node): node is ts.Node =>
    (isStep(node) && codeOf(node.operand) === name) ||
    (hasOperator(node, '=', '+=', '-=', '*=') && codeOf(node.left) === name);
  return descendants(part, isChange).length > 0;
}

/** Whether a loop goes as far as `size`. One that does not say how far it goes gets the benefit of the doubt. */
export function reaches(
  { limit, collection }: Loop,
  size: ts.Expression,
  array: ts.Expression,
  context: Context,
): boolean {
  // `this.size` and `this.#size` are taken to be the `size` that the constructor was given.
  const codesOf = (node: ts.Expression): string[] =>
    [codeOf(node), ...startingValue(node, context)].map((each) => each.replace(/^this\.[#_]?/, ''));
  const lengthsOf = (node: ts.Expression): string[] => codesOf(node).map((each) => `${each}.length`);
  const reached = limit ? codesOf(limit) : collection && lengthsOf(collection);
  return !reached || [...codesOf(size), ...lengthsOf(array)].some((each) => reached.includes(each));
}

/** The code of a variable's first value: `const { length } = list` gives `list.length`. */
function startingValue(node: ts.Expression, context: Context): string[] {
  const declaration = context.references.declarationOf(node);
  const variable = declaration && ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
  if (!declaration || !variable || !ts.isVariableDeclaration(variable) || !variable.initializer) return [];
  const key = ts.isBindingElement(declaration) ? (declaration.propertyName ?? declaration.name) : undefined;
  return [codeOf(variable.initializer) + (key ? `.${codeOf(key)}` : '')];
}

/** Whether each pass through `body` makes one of the writes. `break` counts as a miss only if the size is fixed. */
export function alwaysWrites(
  body: ts.Node,
  writes: readonly ts.ElementAccessExpression[],
  breakMisses: boolean,
): boolean {
  const leaves = (node: ts.Node): boolean =>
    ts.isContinueStatement(node) ||
    (breakMisses && ts.isBreakStatement(node)) ||
    (ts.isReturnStatement(node) && ts.isFunctionLike(body.parent));
  const holdsWrite = (node: ts.Node): boolean =>
    writes.some((write) => ts.findAncestor(write, (each) => each === node || (isOptional(each) ? 'quit' : false)));
  const maySkip = (node: ts.Node, isInSwitch: boolean): boolean => {
    if (ts.isExpression(node) || ts.isFunctionLike(node) || ts.isIterationStatement(node, false)) return false;
    if (leaves(node)) return !holdsWrite(node) && !(isInSwitch && ts.isBreakStatement(node));
    const children = childrenOf(node);
    const runsInOrder = ts.isBlock(node) || ts.isCaseClause(node) || ts.isDefaultClause(node);
    const write = runsInOrder ? children.findIndex(always) : -1;
    const before = write < 0 ? children : children.slice(0, write);
    return before.some((each) => maySkip(each, isInSwitch || ts.isSwitchStatement(node)));
  };
  const inOrder = (statements: readonly ts.Statement[]): boolean => {
    const index = statements.findIndex(always);
    return index >= 0 && !statements.slice(0, index).some((each) => maySkip(each, false));
  };
  // A condition skips no slot if it only asks whether the slot is still empty, or whether there is an array.
  const skipsNone = (condition: ts.Expression): boolean =>
    writes.some(
      (each) =>
        showsPresent(factsOf(condition, false), each) ||
        factsOf(condition, true).every((fact) => showsPresent([fact], each.expression)),
    );
  function always(node: ts.Node | undefined): boolean {
    if (!node) return false;
    if (ts.isBlock(node)) return inOrder(node.statements);
    if (ts.isThrowStatement(node)) return true;
    if (ts.isIfStatement(node))
      return always(node.thenStatement) && (always(node.elseStatement) || skipsNone(node.expression));
    if (ts.isConditionalExpression(node)) return always(node.whenTrue) && always(node.whenFalse);
    if (ts.isExpressionStatement(node) || ts.isParenthesizedExpression(node)) return always(node.expression);
    if (ts.isTryStatement(node)) return always(node.tryBlock) && (!node.catchClause || always(node.catchClause.block));
    if (ts.isSwitchStatement(node))
      return node.caseBlock.clauses.every(({ statements }) => statements.length === 0 || inOrder(statements));
    if (ts.isIterationStatement(node, false)) return always(node.statement);
    return holdsWrite(node);
  }
  return always(body);
}

/** Whether what is inside a node may not run when the node is passed. */
function isOptional(node: ts.Node): boolean {
  return ts.isFunctionLike(node) || ts.isConditionalExpression(node) || hasOperator(node, '&&', '||', '??');
}
