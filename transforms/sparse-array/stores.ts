// Decides whether `undefined` may be stored in an array. The soundness of the transform rests on this.
import type { Context } from '../../engine/rule.js';
import { ts } from '../../engine/typescript.js';
import { hasFlag, unionMembers } from '../shared/types.js';
import { sizeOf } from './evidence.js';
import { arrayConstruction, bare, definitionOf, hasOperator, methodCall } from './expressions.js';
import { insertedBy } from './operations.js';
import type { Usage } from './usage.js';

const ADMITS_UNDEFINED = ts.TypeFlags.Undefined | ts.TypeFlags.Void | ts.TypeFlags.Any | ts.TypeFlags.Unknown;

export function mayStoreUndefined(usage: Usage, { checker, project: { options } }: Context): boolean {
  // Without `strictNullChecks` every type has `undefined` in it.
  const hasStrictNulls = options.strictNullChecks ?? options.strict ?? true;
  return usage.escapes || !hasStrictNulls || showsStoreOfUndefined(usage, checker);
}

/** Whether the code in sight may store it. */
export function showsStoreOfUndefined({ writes, insertions, origins }: Usage, checker: ts.TypeChecker): boolean {
  const admits = (type: ts.Type | undefined): boolean =>
    !type ||
    unionMembers(checker.getBaseConstraintOfType(type) ?? type).some((each) => hasFlag(each, ADMITS_UNDEFINED));
  const holdsIt = (array: ts.Expression): boolean =>
    admits(checker.getNonNullableType(checker.getTypeAtLocation(bare(array))).getNumberIndexType());

  // Assertions are looked through, and a read by index may be out of range whatever its type says.
  const mayBeIt = (expression: ts.Expression | undefined): boolean => {
    const node = expression && bare(expression);
    if (!node) return true;
    if (ts.isOmittedExpression(node)) return false;
    if (ts.isSpreadElement(node)) return holdsIt(node.expression);
    if (ts.isConditionalExpression(node)) return mayBeIt(node.whenTrue) || mayBeIt(node.whenFalse);
    if (hasOperator(node, '??', '||', '=')) return mayBeIt(node.right);
    if (ts.isElementAccessExpression(node) || admits(checker.getTypeAtLocation(node))) return true;
    // A constant whose declared type has `undefined` has been narrowed. One whose type has not may hide it.
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    const definition = definitionOf(node, checker);
    return (
      symbol !== undefined &&
      definition.end <= node.pos &&
      definition !== node &&
      !admits(checker.getTypeOfSymbol(symbol)) &&
      mayBeIt(definition)
    );
  };

  const bringsIt = (origin: ts.Expression): boolean => {
    if (ts.isArrayLiteralExpression(origin)) return origin.elements.some(mayBeIt);
    const constructed = arrayConstruction(origin, checker);
    if (constructed) return !sizeOf(origin, checker) && (constructed.arguments ?? []).some(mayBeIt);
    const method = methodCall(origin);
    const isFill = method?.name === 'fill' && arrayConstruction(bare(method.receiver), checker);
    return isFill ? mayBeIt(method.call.arguments[0]) : holdsIt(origin);
  };

  return (
    writes.some(({ value }) => mayBeIt(value)) || insertions.flatMap(insertedBy).some(mayBeIt) || origins.some(bringsIt)
  );
}
