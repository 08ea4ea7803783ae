// The operations that can make a hole, recognised by syntax.
import {
  assignmentTo,
  codeOf,
  isPatternTarget,
  isStep,
  literalNumber,
  skipWrappers,
  ts,
  withWrappers,
} from '../../../semantic/index.js';

export type Operation =
  /** `delete array[index]` */
  | { readonly kind: 'deletion'; readonly node: ts.DeleteExpression; readonly array: ts.Expression }
  /** `array[index] = value`. The value is absent in a destructuring assignment. */
  | {
      readonly kind: 'write';
      readonly node: ts.ElementAccessExpression;
      readonly array: ts.Expression;
      readonly value?: ts.Expression;
    }
  /** `array.length = size` or `array.length++` */
  | { readonly kind: 'resize'; readonly node: ts.Expression; readonly array: ts.Expression }
  /** `new Array(size)` or `[1, , 3]` */
  | { readonly kind: 'creation'; readonly node: ts.Expression };

export type Write = Extract<Operation, { kind: 'write' }>;

/** What is done at an element access, a `length`, a call or an array literal, if that can make a hole. */
export function operationAt(node: ts.Node): Operation | undefined {
  if (ts.isElementAccessExpression(node)) return onElement(node);
  if (ts.isPropertyAccessExpression(node)) return onLength(node);
  if (ts.isOmittedExpression(node))
    return ts.isArrayLiteralExpression(node.parent) ? { kind: 'creation', node: node.parent } : undefined;
  return isArrayCall(node) && node.arguments?.length === 1 ? { kind: 'creation', node } : undefined;
}

/** `Array(…)` or `new Array(…)`. */
export function isArrayCall(node: ts.Node): node is ts.NewExpression | ts.CallExpression {
  if (!ts.isNewExpression(node) && !ts.isCallExpression(node)) return false;
  const callee = skipWrappers(node.expression);
  if (ts.isIdentifier(callee)) return callee.text === 'Array';
  return (
    ts.isPropertyAccessExpression(callee) && callee.name.text === 'Array' && codeOf(callee.expression) === 'globalThis'
  );
}

/** `array['name']`, which is no element. */
export function hasNamedKey({ argumentExpression }: ts.ElementAccessExpression): boolean {
  const key = skipWrappers(argumentExpression);
  return ts.isStringLiteralLikeNode(key) && !/^\d+$/.test(key.text);
}

/** A write to the first slot and a `length` of 0 leave no hole, so they are no reason to look at an array. */
export function isHarmless(operation: Operation): boolean {
  if (operation.kind === 'write') return literalNumber(operation.node.argumentExpression) === 0;
  return ts.isBinaryExpression(operation.node) && literalNumber(operation.node.right) === 0;
}

function onElement(node: ts.ElementAccessExpression): Operation | undefined {
  if (hasNamedKey(node)) return undefined;
  const { parent } = withWrappers(node);
  const array = node.expression;
  if (ts.isDeleteExpression(parent)) return { kind: 'deletion', node: parent, array };
  if (isPatternTarget(node)) return { kind: 'write', node, array };
  const value = assignmentTo(node)?.right;
  return value && { kind: 'write', node, array, value };
}

function onLength(access: ts.PropertyAccessExpression): Operation | undefined {
  const { parent } = withWrappers(access);
  const node = isStep(parent) ? parent : assignmentTo(access);
  return node && access.name.text === 'length' ? { kind: 'resize', node, array: access.expression } : undefined;
}
