// Decides whether `undefined` may be stored in an array. The soundness of the transform rests on this.
import { type Context, ts } from '../../../engine/rule/index.js';
import { arrayConstruction, bare, methodCall, sizeOf } from '../usage/expressions.js';
import { insertedBy } from '../usage/operations.js';
import type { Usage } from '../usage/usage.js';
import { Values } from './values.js';

export function mayStoreUndefined(usage: Usage, { checker, project: { options } }: Context): boolean {
  // Without `strictNullChecks` every type has `undefined` in it.
  const hasStrictNulls = options.strictNullChecks ?? options.strict ?? true;
  return usage.escapes || !hasStrictNulls || showsStoreOfUndefined(usage, checker);
}

/** Whether the code in sight may store it. */
export function showsStoreOfUndefined({ writes, insertions, origins }: Usage, checker: ts.Checker): boolean {
  const values = new Values(checker);
  const mayBeIt = (value: ts.Expression | undefined): boolean => values.mayBeUndefined(value);
  const bringsIt = (origin: ts.Expression): boolean => {
    if (ts.isArrayLiteralExpression(origin)) return origin.elements.some(mayBeIt);
    const constructed = arrayConstruction(origin, checker);
    if (constructed) return !sizeOf(origin, checker) && (constructed.arguments ?? []).some(mayBeIt);
    const method = methodCall(origin);
    const isFill = method?.name === 'fill' && arrayConstruction(bare(method.receiver), checker);
    return isFill ? mayBeIt(method.call.arguments[0]) : values.mayHoldUndefined(origin);
  };

  return (
    writes.some(({ value }) => mayBeIt(value)) || insertions.flatMap(insertedBy).some(mayBeIt) || origins.some(bringsIt)
  );
}
