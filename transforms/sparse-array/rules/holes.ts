import { defineRule, positionsOf, type Scan, ts } from '../../../semantic/index.js';
import type { Settings } from '../../settings.js';
import { isLeftToAlias } from '../declared-type/aliases.js';
import { formsWithUndefined } from '../declared-type/forms.js';
import { constructedShape } from '../declared-type/inferred.js';
import { readShape } from '../declared-type/shape.js';
import {
  annotationOf,
  cite,
  initializerOf,
  isSlot,
  mayBeArray,
  spelledTypes,
  STARTS_TO_MISS,
  toShared,
} from '../declared-type/slots.js';
import { hasDeadCallback } from '../has-holes/all-holes.js';
import { evidenceOfHoles, holdsOnlyArrays } from '../has-holes/evidence.js';
import { holeSigns, isNearHoles } from '../has-holes/signs.js';
import { withAdvice } from '../shared-type/imports.js';
import { isAssignment } from '../usage/expressions.js';
import { referencesTo } from '../usage/references.js';
import { type Slot, traceUsage } from '../usage/usage.js';

/** Not where it is a value that is compared, returned or passed. */
const IN_A_TYPE = /undefined(?<!(?:==|!=|return|\?\?|\|\|) undefined|\w\(undefined)(?!(?<=: undefined),)/g;
const SPELLS_HOLES = /\bPartial\b|\bnew\s+Array\b/g;
const OF_PRIMITIVES = /^(?:number|string|boolean|any|unknown)(?:\[\])+$/;
const MAKES_HOLES = /\bArray\s*(?:<.*>)?\(|[[,]\s*,/g;
const INDEX_SIGNATURE = /\[\s*[^\s[\]:]+\s*:(?!\s*string\b)/g;

export const holes = defineRule({
  id: 'sparse-array/holes',
  summary: 'An array of `T | undefined` that has holes',
  signs: (text, scan) => [
    ...[IN_A_TYPE, SPELLS_HOLES, MAKES_HOLES, INDEX_SIGNATURE].flatMap((pattern) => positionsOf(text, pattern)),
    ...holeSigns(text, scan),
  ],
  visits: isSlot,
  select: mayHaveHoles,
  check(slot, context, { shared }: Settings) {
    const { checker } = context;
    const annotation = annotationOf(slot);
    const shape = annotation ? readShape(annotation, checker) : constructedShape(slot, checker);
    if (!shape || !(shape.hasUndefined || shape.isDictionary)) return undefined;
    const usage = traceUsage(slot, context);
    const evidence = evidenceOfHoles(usage, checker);
    if (!evidence || (shape.isDictionary && !holdsOnlyArrays(usage, checker))) return undefined;
    const isTemporary =
      !annotation &&
      ts.isVariableDeclaration(slot) &&
      referencesTo(slot, context).some((each) => each.kind === 'use' && isHandedOver(each.node));
    if (isTemporary || hasDeadCallback(usage, checker) || isLeftToAlias(shape, context)) return undefined;

    const retyping = { shape, usage, unannotated: annotation ? undefined : slot };
    const rewrites = shape.hasUndefined
      ? formsWithUndefined(slot, retyping, shared, context)
      : toShared(retyping, false, shared, context).map((rewrite) => ({ ...rewrite, unsafe: STARTS_TO_MISS }));
    const fault = shape.isDictionary ? 'hides that it is an array' : 'cannot tell them from a stored `undefined`';
    return {
      node: shape.node,
      problem: `This array has holes, from ${cite(evidence, slot)}, and its type ${fault}.`,
      ...withAdvice(
        rewrites,
        'Make that code allow for holes, or fill the array when it is made.',
        slot,
        shared,
        context,
      ),
    };
  },
});

/** Any name may stand for an array. It is looked up only if the slot is near code that could make holes. */
function mayHaveHoles(slot: Slot, scan: Scan): boolean {
  const annotation = annotationOf(slot);
  const initializer = initializerOf(slot);
  if (!annotation) return initializer !== undefined && /^(?:new\s+)?Array\s*</.test(initializer.getText());
  return spelledTypes(annotation).some((type) => {
    if (ts.isTypeLiteralNode(type)) return type.members.some(ts.isIndexSignatureDeclaration);
    const isList = ts.isArrayTypeNode(type) || ts.isTypeOperatorNode(type) || ts.isMappedTypeNode(type);
    if (!mayBeArray(type)) return false;
    const text = type.getText();
    if (OF_PRIMITIVES.test(text)) return false;
    if (/undefined|^Partial\b/.test(text) && (isList || /^(?:Partial|Record|Readonly|(?:Readonly)?Array)\b/.test(text)))
      return true;
    const origin = ts.isFunctionLike(slot) ? slot.body : initializer;
    return isNearHoles(slot, scan) || (origin !== undefined && origin.getText().search(MAKES_HOLES) >= 0);
  });
}

/** A variable that is built up and then stored or returned is judged where it ends up. */
function isHandedOver({ parent }: ts.Node): boolean {
  return (
    ts.isReturnStatement(parent) ||
    isAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isPropertyAssignment(parent)
  );
}
