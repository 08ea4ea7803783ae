import { type Context, defineRule, nameOf, type Rewrite, ts } from '../../../semantic/index.js';
import { generic, insert, type TypeText } from '../../common/text.js';
import { hasFlag } from '../../common/types.js';
import type { Settings } from '../../settings.js';
import { isLeftToAlias } from '../declared-type/aliases.js';
import { constructedShape, evolvedElement, isEvolving } from '../declared-type/inferred.js';
import { readShape } from '../declared-type/shape.js';
import { annotationOf, initializerOf, isSlot, mayBeArray, spelledTypes, toShared } from '../declared-type/slots.js';
import { isInDoubt, plainSigns, writersMaySkip } from '../has-holes/plain-signs.js';
import { verdictOn, whatShowsHoles } from '../has-holes/plain.js';
import { accessTo, withAdvice } from '../shared-type/imports.js';
import type { SharedModule } from '../shared-type/shared-module.js';
import { type Holder, isHolder, isProperty } from '../usage/holders.js';
import { type Slot, traceUsage } from '../usage/usage.js';

export const plainHoles = defineRule({
  id: 'sparse-array/plain-holes',
  summary: 'A plain array that is written by id, and expected to have empty slots',
  signs: plainSigns,
  visits: mayStartBare,
  select: (slot, scan) =>
    (annotationOf(slot) ? spelledTypes(annotationOf(slot)).some(mayBeArray) : initializerOf(slot) !== undefined) &&
    /^(?:<.*>)?(?:\[\s*\]|(?:new\s+)?Array\b|null|undefined)/.test(initializerOf(slot)?.getText() ?? '[]') &&
    isInDoubt(slot, scan),
  check(slot, context, { shared }: Settings) {
    const { checker } = context;
    if (isProperty(slot) && !writersMaySkip(slot, context)) return undefined;
    const annotation = annotationOf(slot);
    const shape = annotation ? readShape(annotation, checker) : constructedShape(slot, checker);
    if (shape ? shape.hasUndefined || shape.isDictionary : !isEvolving(slot)) return undefined;
    if (!annotation && shape && hasFlag(shape.element, ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return undefined;
    const usage = traceUsage(slot, context);
    // A declared array with a deletion has a rule of its own.
    const signs = annotation && usage.deletions.length > 0 ? undefined : whatShowsHoles(false, slot, usage, checker);
    if (!signs || (shape && isLeftToAlias(shape, context))) return undefined;
    const evolved = shape ? undefined : evolvedElement(slot, usage, context);
    if (!shape && !evolved) return undefined;

    const forms = shape
      ? toShared({ shape, usage, unannotated: annotation ? undefined : slot }, false, shared, context)
      : annotating(slot, evolved?.name, shared, context);
    const { fault, rewrites, advice, remarks } = verdictOn(false, forms, [usage]);
    const isUnnamed = evolved && !evolved.name;
    return {
      node: shape?.node ?? nameOf(slot) ?? slot,
      problem: `This array has holes, but its type ${fault}: ${signs}.`,
      remarks,
      ...withAdvice(
        rewrites,
        isUnnamed ? 'Declare it as a `SparseArray` of its elements.' : advice,
        slot,
        shared,
        context,
      ),
    };
  },
});

function mayStartBare(node: ts.Node): node is Holder {
  if (ts.isPropertyAssignment(node)) return ts.isAssertionExpression(node.initializer);
  return isSlot(node) && isHolder(node) && !(ts.isParameterDeclaration(node) && !node.initializer);
}

function annotating(slot: Slot, element: TypeText | undefined, shared: SharedModule, context: Context): Rewrite[] {
  const place = nameOf(slot);
  if (!element || !place) return [];
  return accessTo('SparseArray', [slot], shared, context).map(({ name, edits }) => ({
    label: 'SparseArray<T>',
    edits: [insert(slot.getSourceFile(), place.end, `: ${generic(name, element).text}`), ...edits],
  }));
}
