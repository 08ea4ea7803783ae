import { defineRule } from '../../../semantic/index.js';
import type { Settings } from '../../settings.js';
import { isLeftToAlias } from '../declared-type/aliases.js';
import { readShape } from '../declared-type/shape.js';
import { annotationOf, cite, isSlot, mayBeArray, spelledTypes, toShared } from '../declared-type/slots.js';
import { deletionSigns, hasDeletionInSight, isNearDeletion } from '../has-holes/signs.js';
import { withAdvice } from '../shared-type/imports.js';
import { traceUsage } from '../usage/usage.js';

export const deletedElement = defineRule({
  id: 'sparse-array/deleted-element',
  summary: 'A plain array from which elements are deleted',
  signs: deletionSigns,
  visits: isSlot,
  select: (node, scan) => isNearDeletion(node, scan) && spelledTypes(annotationOf(node)).some(mayBeArray),
  check(slot, context, { shared }: Settings) {
    const { checker } = context;
    const annotation = annotationOf(slot);
    const shape = annotation && readShape(annotation, checker);
    if (!shape || shape.hasUndefined || shape.isDictionary) return undefined;
    if (!hasDeletionInSight(slot, context)) return undefined;
    const usage = traceUsage(slot, context);
    const [deletion] = usage.deletions;
    if (!deletion || isLeftToAlias(shape, context)) return undefined;
    const unsafe = 'Reading a slot would start to give `undefined`; if the gap is a mistake, use `splice` instead.';
    const rewrites = toShared({ shape, usage }, false, shared, context).map((rewrite) => ({ ...rewrite, unsafe }));
    return {
      node: shape.node,
      problem: `${cite(deletion, slot)} leaves a hole, but this type says that every slot has a value.`,
      ...withAdvice(
        rewrites,
        'Check for `undefined` where the array is read, or remove elements with `splice`.',
        slot,
        shared,
        context,
      ),
    };
  },
});
