import { defineRule } from '../../../semantic/index.js';
import type { Settings } from '../../settings.js';
import { isLeftToAlias } from '../declared-type/aliases.js';
import { annotationOf, isArrayDeclaration, listTypeIn } from '../declared-type/declarations.js';
import { toShared } from '../declared-type/retyping.js';
import { readShape } from '../declared-type/shape.js';
import { cite, ownDeletion } from '../has-holes/findings.js';
import { mayHaveOperations, operationsOn } from '../operations/lookup.js';
import { withAdvice } from '../shared-type/imports.js';
import { usageOf } from '../usage/usage.js';

/**
 * Finds `delete array[index]` on an array that is declared as `T[]`, and reports the declaration. The type promises a
 * value in every slot, so the compiler lets a read of the hole through.
 */
export const deletedElement = defineRule({
  id: 'sparse-array/deleted-element',
  summary: 'A plain array from which elements are deleted',
  revision: 2,
  visits: isArrayDeclaration,
  check(declaration, context, { shared }: Settings) {
    const annotation = annotationOf(declaration);
    if (!annotation || !listTypeIn(annotation) || !mayHaveOperations(declaration, context)) return undefined;
    const shape = readShape(annotation, context.checker);
    if (!shape || shape.hasUndefined || shape.isDictionary) return undefined;
    const operations = operationsOn(declaration, 'itself', context);
    if (!operations.some(({ kind }) => kind === 'deletion')) return undefined;
    const usage = usageOf(declaration, context);
    const deletion = ownDeletion(operations, usage);
    if (!deletion || isLeftToAlias(shape, context)) return undefined;

    const unsafe = 'Reading a slot would start to give `undefined`; if the gap is a mistake, use `splice` instead.';
    const rewrites = toShared({ shape, usage }, false, shared, context).map((rewrite) => ({ ...rewrite, unsafe }));
    const advice = 'Check for `undefined` where the array is read, or remove elements with `splice`.';
    return {
      node: shape.node,
      problem: `${cite(deletion, declaration)} leaves a hole, but this type says that every slot has a value.`,
      ...withAdvice(rewrites, advice, declaration, shared, context),
    };
  },
});
