import {
  type Context,
  defineRule,
  descendants,
  enclosingFunction,
  type Holder,
  isHolder,
  isVariable,
  ts,
} from '../../../semantic/index.js';
import type { Settings } from '../../settings.js';
import { isArrayDeclaration, listTypeIn, spellsOutGaps } from '../declared-type/declarations.js';
import { innerTypeOf } from '../declared-type/inner-types.js';
import { readShape } from '../declared-type/shape.js';
import { isLeftToAlias } from '../has-holes/aliases.js';
import { describeHoles, faultOf, withUnreportedSources } from '../has-holes/findings.js';
import { withRetyping } from '../migration/rewrites.js';
import { namesRef } from '../operations/containers.js';
import { mayHaveOperations, operationsOn } from '../usage/lookup.js';
import { usageOf } from '../usage/usage.js';

/**
 * Finds arrays with holes inside another type: the rows of a grid, the values of a `Map` or `Record`, or the array in a
 * ref. Their type has the same faults as in `holes` and `plain-holes`.
 */
export const nestedHoles = defineRule({
  id: 'sparse-array/nested-holes',
  summary: 'Rows of a grid, values of a map, or the array in a ref, that have holes',
  revision: 3,
  visits: (node): node is Holder => isArrayDeclaration(node) && isHolder(node),
  check(container, context, settings: Settings) {
    const inner = innerTypeOf(container);
    if (!inner || !listTypeIn(inner)) return undefined;
    const isSpelledOut = spellsOutGaps(inner);
    if (!isSpelledOut && !mayHaveOperations(container, context)) return undefined;
    const shape = readShape(inner, context.checker);
    if (!shape || shape.isDictionary) return undefined;
    if (!isSpelledOut && operationsOn(container, 'inside', context).length === 0) return undefined;
    const usage = withUnreportedSources(usageOf(container, context, 'inside'), context);
    const isRendered = isInRef(inner) && usage.writes.some(({ node }) => isForOneItem(node, context));
    if (isRendered && usage.deletions.length === 0) return undefined;
    const target = { declaration: container, level: 'inside', shape, usage } as const;
    const evidence = describeHoles(target, context);
    if (!evidence || isLeftToAlias(shape, context)) return undefined;

    const { fault, advice, remarks } = faultOf(shape.hasUndefined, [usage], context);
    const subject = isInRef(inner) ? 'This array has holes, but its' : 'These arrays have holes, but their';
    const finding = { node: shape.node, problem: `${subject} type ${fault}: ${evidence}.`, remarks, advice };
    return withRetyping(finding, target, settings, context);
  },
});

function isInRef({ parent }: ts.TypeNode): boolean {
  const name = ts.isCallExpression(parent) ? parent.expression : ts.isTypeReferenceNode(parent) && parent.typeName;
  return name && namesRef(name);
}

/** Each item of a rendered list writes its own slot, from a callback that has captured its index. That fills the array. */
function isForOneItem(write: ts.ElementAccessExpression, { references }: Context): boolean {
  return descendants(write.argumentExpression, ts.isIdentifier).some((name) => {
    const declaration = references.declarationOf(name);
    return (
      declaration !== undefined &&
      isVariable(declaration) &&
      enclosingFunction(declaration) !== enclosingFunction(write)
    );
  });
}
