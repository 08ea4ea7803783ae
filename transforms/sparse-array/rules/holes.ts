import { type Context, defineRule, initializerOf, isAssignment, isProperty, ts } from '../../../semantic/index.js';
import { parentOf } from '../../common/syntax.js';
import type { Settings } from '../../settings.js';
import {
  annotationOf,
  type ArrayDeclaration,
  isArrayDeclaration,
  listTypeIn,
  spellsOutGaps,
} from '../declared-type/declarations.js';
import { constructedElement, shapeOf } from '../declared-type/inferred.js';
import { isLeftToAlias } from '../has-holes/aliases.js';
import { evidenceOfHoles, holdsOnlyArrays } from '../has-holes/evidence.js';
import { cite, withUnreportedSources } from '../has-holes/findings.js';
import { hasSkippingBug } from '../has-holes/searches.js';
import { withRetyping } from '../migration/rewrites.js';
import { mayHaveOperations, operationsOn } from '../usage/lookup.js';
import { hasDeletionOrResize, usageOf } from '../usage/usage.js';

/**
 * Finds an array with holes whose type is `(T | undefined)[]`, `Partial<T[]>` or a number index signature. Such a type
 * makes callbacks check for an `undefined` that they never get, and does not say that the array has holes.
 */
export const holes = defineRule({
  id: 'sparse-array/holes',
  summary: 'An array of `T | undefined` that has holes',
  revision: 3,
  visits: isArrayDeclaration,
  check(declaration, context, settings: Settings) {
    const { checker } = context;
    const annotation = annotationOf(declaration);
    if (annotation ? !listTypeIn(annotation) : !constructedElement(declaration)) return undefined;
    const isFollowed = isFollowedIntoHelpers(declaration, context);
    if (!isFollowed && !mayHaveOperations(declaration, context)) return undefined;
    const shape = shapeOf(declaration, checker);
    if (!shape || !(shape.hasUndefined || shape.isDictionary)) return undefined;
    if (!isFollowed && operationsOn(declaration, 'itself', context).length === 0) return undefined;
    const usage = withUnreportedSources(usageOf(declaration, context), context);
    if (shape.isDictionary && !holdsOnlyArrays(usage, context)) return undefined;
    const evidence = evidenceOfHoles(usage, context);
    if (!evidence || hasSkippingBug(usage, context)) return undefined;
    if (isTemporary(declaration, context) || isLeftToAlias(shape, context)) return undefined;

    const fault = shape.isDictionary ? 'hides that it is an array' : 'cannot tell them from a stored `undefined`';
    const advice = 'Make that code allow for holes, or fill the array when it is made.';
    const problem = `This array has holes, from ${cite(evidence, declaration)}, and its type ${fault}.`;
    const target = { declaration, level: 'itself', shape, usage } as const;
    return withRetyping({ node: shape.node, problem, advice }, target, settings, context);
  },
});

/** A type that spells out its gaps is rare, so its array is looked at even if only a helper makes the holes. */
function isFollowedIntoHelpers(declaration: ArrayDeclaration, context: Context): boolean {
  if (!spellsOutGaps(annotationOf(declaration))) return false;
  // An argument may have any length, so a write to it shows nothing.
  const isArgument = ts.isParameterDeclaration(declaration) && !initializerOf(declaration) && !isProperty(declaration);
  return !isArgument || hasDeletionOrResize(declaration, context);
}

/** A variable without a type that is built up and then stored or returned is judged where it ends up. */
function isTemporary(declaration: ArrayDeclaration, { references }: Context): boolean {
  if (!ts.isVariableDeclaration(declaration) || annotationOf(declaration)) return false;
  return references
    .to(declaration)
    .map(({ node }) => parentOf(node))
    .some((parent) => ts.isReturnStatement(parent) || isAssignment(parent) || ts.isObjectLiteralElement(parent));
}
