import {
  codeOf,
  type Context,
  defineRule,
  descendants,
  enclosingFunction,
  type Holder,
  isHolder,
  isVariable,
  ts,
} from '../../../semantic/index.js';
import { unwrap } from '../../common/text.js';
import { typeArgumentsOf } from '../../common/types.js';
import type { Settings } from '../../settings.js';
import { isLeftToAlias } from '../declared-type/aliases.js';
import {
  annotationOf,
  initialValueOf,
  isArrayDeclaration,
  listTypeIn,
  spellsOutGaps,
} from '../declared-type/declarations.js';
import { formsWithUndefined } from '../declared-type/forms.js';
import { toShared } from '../declared-type/retyping.js';
import { readShape } from '../declared-type/shape.js';
import { describeHoles, faultOf } from '../has-holes/findings.js';
import { mayHaveOperations, operationsOn } from '../operations/lookup.js';
import { withAdvice } from '../shared-type/imports.js';
import { namesRef } from '../usage/containers.js';
import { usageOf } from '../usage/usage.js';

const CONTAINER = /^(?:Readonly)?(?:Array|SparseArray|Map|WeakMap|Record)$/;

/**
 * Finds arrays with holes inside another type: the rows of a grid, the values of a `Map` or `Record`, or the array in a
 * ref. Their type has the same faults as in `holes` and `plain-holes`.
 */
export const nestedHoles = defineRule({
  id: 'sparse-array/nested-holes',
  summary: 'Rows of a grid, values of a map, or the array in a ref, that have holes',
  revision: 2,
  visits: (node): node is Holder => isArrayDeclaration(node) && isHolder(node),
  check(container, context, { shared }: Settings) {
    const inner = innerTypeOf(container);
    if (!inner || !listTypeIn(inner)) return undefined;
    const isSpelledOut = spellsOutGaps(inner);
    if (!isSpelledOut && !mayHaveOperations(container, context)) return undefined;
    const shape = readShape(inner, context.checker);
    if (!shape || shape.isDictionary) return undefined;
    const operations = operationsOn(container, 'inside', context);
    if (!isSpelledOut && operations.length === 0) return undefined;
    const usage = usageOf({ container }, context);
    const isRendered = isInRef(inner) && usage.writes.some(({ node }) => isForOneItem(node, context));
    if (isRendered && usage.deletions.length === 0) return undefined;
    const evidence = describeHoles({ declaration: container, shape, operations, usage }, context);
    if (!evidence || isLeftToAlias(shape, context)) return undefined;

    const forms = shape.hasUndefined
      ? formsWithUndefined({ container }, { shape, usage }, shared, context)
      : toShared({ shape, usage }, false, shared, context);
    const { fault, rewrites, advice, remarks } = faultOf(shape.hasUndefined, forms, [usage], context);
    const subject = isInRef(inner) ? 'This array has holes, but its' : 'These arrays have holes, but their';
    return {
      node: shape.node,
      problem: `${subject} type ${fault}: ${evidence}.`,
      remarks,
      ...withAdvice(rewrites, advice, container, shared, context),
    };
  },
});

/** The `X` of `X[]`, `Map<K, X>`, `Record<K, X>`, `{ [key: K]: X }` or `RefObject<X>`, also in `new Map<K, X>()`. */
function innerTypeOf(container: Holder): ts.TypeNode | undefined {
  const annotation = annotationOf(container);
  const made = annotation ? undefined : initialValueOf(container);
  if (made && (ts.isNewExpression(made) || ts.isCallExpression(made)))
    return made.typeArguments && namesContainer(made.expression) ? made.typeArguments.at(-1) : undefined;
  const outer = listTypeIn(annotation);
  const list = outer && ts.isTypeOperatorNode(outer) ? unwrap(outer.type) : outer;
  if (!list || ts.isArrayTypeNode(list)) return list?.elementType;
  if (ts.isTypeLiteralNode(list)) return list.members.find(ts.isIndexSignatureDeclaration)?.type;
  const last = typeArgumentsOf(list).at(-1);
  return last && ts.isTypeReferenceNode(list) && namesContainer(list.typeName) ? last : undefined;
}

function namesContainer(name: ts.Node): boolean {
  return CONTAINER.test(codeOf(name)) || namesRef(name);
}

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
