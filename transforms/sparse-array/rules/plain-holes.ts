import {
  bothWaysFrom,
  branchesOf,
  type Context,
  defineRule,
  type Holder,
  initializerOf,
  isHolder,
  isNullish,
  isProperty,
  methodCall,
  ts,
  unique,
} from '../../../semantic/index.js';
import type { Settings } from '../../settings.js';
import { annotationOf, isArrayDeclaration, listTypeIn } from '../declared-type/declarations.js';
import { constructedElement, evolvedElement, isEvolvingArray, shapeOf } from '../declared-type/inferred.js';
import { isLeftToAlias } from '../has-holes/aliases.js';
import { writeThatSkips } from '../has-holes/evidence.js';
import { describeHoles, faultOf, isWriteById, ownDeletion, withUnreportedSources } from '../has-holes/findings.js';
import { withRetyping } from '../migration/rewrites.js';
import { isEmptyLiteral } from '../operations/construction.js';
import { isArrayCall, type Operation } from '../operations/operations.js';
import { mayHaveOperations, operationsOn } from '../usage/lookup.js';
import { usageFrom, usageOf } from '../usage/usage.js';

/**
 * Finds a `T[]` that starts empty, is written by id, and is expected to have empty slots. The type promises a value in
 * every slot, so the compiler lets a read of a hole through.
 */
export const plainHoles = defineRule({
  id: 'sparse-array/plain-holes',
  summary: 'A plain array that is written by id, and expected to have empty slots',
  revision: 3,
  visits: (node): node is Holder => ts.isPropertyAssignment(node) || (isArrayDeclaration(node) && isHolder(node)),
  check(declaration, context, settings: Settings) {
    const annotation = annotationOf(declaration);
    const isEvolving = !annotation && isEvolvingArray(declaration);
    const mayBeArray = annotation ? listTypeIn(annotation) : isEvolving || constructedElement(declaration);
    if (!mayBeArray || !mayStartEmpty(declaration) || !mayHaveOperations(declaration, context)) return undefined;
    const shape = shapeOf(declaration, context.checker);
    if (shape ? shape.hasUndefined || shape.isDictionary : !isEvolving) return undefined;
    const operations = operationsOn(declaration, 'itself', context);
    if (!mayMakeHoles(declaration, operations, context)) return undefined;
    const usage = withUnreportedSources(usageOf(declaration, context), context);
    // That is for `deleted-element`.
    if (annotation && ownDeletion(operations, usage)) return undefined;
    const target = { declaration, level: 'itself', shape, usage } as const;
    const evidence = describeHoles(target, context);
    if (!evidence || (shape && isLeftToAlias(shape, context))) return undefined;
    const evolved = shape ? undefined : evolvedElement(declaration, context);
    if (!shape && !evolved) return undefined;

    const { fault, advice, remarks } = faultOf(false, [usage], context);
    const finding = {
      node: shape?.node ?? declaration.name ?? declaration,
      problem: `This array has holes, but its type ${fault}: ${evidence}.`,
      remarks,
      advice: evolved && !evolved.name ? 'Declare it as a `SparseArray` of its elements.' : advice,
    };
    return withRetyping(finding, { ...target, element: evolved?.name }, settings, context);
  },
});

/** A parameter starts with what its callers pass, unless it has a default. */
function mayStartEmpty(holder: Holder): boolean {
  const initializer = initializerOf(holder);
  if (!initializer) return !ts.isParameterDeclaration(holder);
  const isEmpty = (value: ts.Expression): boolean =>
    isEmptyLiteral(value) || isNullish(value) || isArrayCall(methodCall(value)?.receiver ?? value);
  return branchesOf(initializer).every(isEmpty);
}

/** Most properties show in the files that write to them that they are dense, which spares a search of all files. */
function mayMakeHoles(holder: Holder, operations: readonly Operation[], context: Context): boolean {
  if (operations.some(({ kind }) => kind === 'deletion')) return true;
  if (!operations.some(isWriteById)) return false;
  if (!isProperty(holder)) return true;
  const files = unique([holder, ...operations.map(({ node }) => node)].map((node) => node.getSourceFile()));
  const usage = usageFrom(bothWaysFrom(holder, context.references.within(files, holder)), context);
  return writeThatSkips(withUnreportedSources(usage, context), context) !== undefined;
}
