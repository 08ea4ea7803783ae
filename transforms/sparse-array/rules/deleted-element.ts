import { type Context, declarationsOf, defineRule, nameOf, type ts } from '../../../semantic/index.js';
import type { Settings } from '../../settings.js';
import { annotationOf, initialValueOf, isArrayDeclaration, listTypeIn } from '../declared-type/declarations.js';
import { constructedElement, inferredElement, isEvolvingArray } from '../declared-type/inferred.js';
import { readShape } from '../declared-type/shape.js';
import { isLeftToAlias, isReportedAlias } from '../has-holes/aliases.js';
import { ALLOW_FOR_HOLES, cite, ownDeletion } from '../has-holes/findings.js';
import { hasSkippingBug } from '../has-holes/searches.js';
import { withRetyping } from '../migration/rewrites.js';
import { mayHaveOperations, operationsOn } from '../usage/lookup.js';
import { usageOf } from '../usage/usage.js';

const TEST_FILE = /\.(?:test|spec)\.[cm]?tsx?$|\/__tests__\//;

/**
 * Finds `delete array[index]` on an array whose type is `T[]`, and reports the declaration. The type promises a
 * value in every slot, so the compiler lets a read of the hole through.
 */
export const deletedElement = defineRule({
  id: 'sparse-array/deleted-element',
  summary: 'A plain array from which elements are deleted',
  revision: 2,
  visits: isArrayDeclaration,
  check(declaration, context, settings: Settings) {
    const annotation = annotationOf(declaration);
    // Those are for `plain-holes`.
    const mayBeArray = annotation
      ? listTypeIn(annotation)
      : !isEvolvingArray(declaration) && !constructedElement(declaration);
    if (!mayBeArray || !(annotation ?? initialValueOf(declaration)) || !mayHaveOperations(declaration, context))
      return undefined;
    const shape = annotation && readShape(annotation, context.checker);
    if (annotation && (!shape || shape.hasUndefined || shape.isDictionary)) return undefined;
    const operations = operationsOn(declaration, 'itself', context);
    if (!operations.some(({ kind }) => kind === 'deletion')) return undefined;
    // A test that deletes from an array of its own making wants the hole.
    const inferred =
      shape || TEST_FILE.test(declaration.getSourceFile().fileName) ? undefined : inferredElement(declaration, context);
    if (!shape && !inferred) return undefined;
    const usage = usageOf(declaration, context);
    const deletion = ownDeletion(operations, usage);
    if (!deletion || hasSkippingBug(usage, context)) return undefined;
    if (shape ? isLeftToAlias(shape, context) : hasReportedAlias(declaration, context)) return undefined;

    const unsafe = 'Reading a slot would start to give `undefined`; if the gap is a mistake, use `splice` instead.';
    const advice =
      inferred && !inferred.name
        ? 'Declare it as a `SparseArray` of its elements, or remove elements with `splice`.'
        : `${ALLOW_FOR_HOLES} Or remove elements with \`splice\`.`;
    const node = shape?.node ?? nameOf(declaration) ?? declaration;
    const problem = `${cite(deletion, declaration)} leaves a hole, but ${shape ? 'this' : 'its'} type says that every slot has a value.`;
    const target = { declaration, level: 'itself', shape, usage, element: inferred?.name } as const;
    return withRetyping({ node, problem, advice, unsafe }, target, settings, context);
  },
});

function hasReportedAlias(declaration: ts.Node, context: Context): boolean {
  const alias = context.checker.getTypeAtLocation(declaration).getAliasSymbol();
  return declarationsOf(alias).some((each) => isReportedAlias(each, context));
}
