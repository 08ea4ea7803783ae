import { defineRule, nameTextOf, positionsOf, ts } from '../../../semantic/index.js';
import { unwrap } from '../../common/text.js';
import { typeArgumentsOf } from '../../common/types.js';
import type { Settings } from '../../settings.js';
import { isLeftToAlias } from '../declared-type/aliases.js';
import { formsWithUndefined } from '../declared-type/forms.js';
import { readShape } from '../declared-type/shape.js';
import { annotationOf, initializerOf, isSlot, mayBeArray, spelledTypes, toShared } from '../declared-type/slots.js';
import { placesOf } from '../has-holes/places.js';
import { containersInDoubt, memberContainersInDoubt } from '../has-holes/plain-signs.js';
import { verdictOn, whatShowsHoles } from '../has-holes/plain.js';
import { withAdvice } from '../shared-type/imports.js';
import { REF } from '../usage/containers.js';
import { type Holder, isHolder, isProperty } from '../usage/holders.js';
import { traceUsage } from '../usage/usage.js';

const INNER_WITH_UNDEFINED = /undefined\s*(?:\)\[\]|>)\)?\s*(?:\[\]|[>;}])/g;
const SPELLS_INNER_ARRAY = /\[\]\)?(?:\[\]|[>;]|\s*\})|Array</;
const CONTAINER = /^(?:Readonly)?(?:Array|SparseArray|Map|WeakMap|Record)$/;

export const nestedHoles = defineRule({
  id: 'sparse-array/nested-holes',
  summary: 'Rows of a grid, values of a map, or the array in a ref, that have holes',
  signs: (text, scan) => [
    ...positionsOf(text, INNER_WITH_UNDEFINED),
    ...(SPELLS_INNER_ARRAY.test(text)
      ? [scan.filesByName(containersInDoubt), memberContainersInDoubt(scan)]
      : []
    ).flatMap((names) => placesOf(names, text)),
  ],
  visits: (node): node is Holder => isSlot(node) && isHolder(node),
  select(slot, scan) {
    const text = innerTypeOf(slot)?.getText() ?? '';
    const name = nameTextOf(slot) ?? '';
    const files = scan.filesByName(containersInDoubt).get(name) ?? [];
    const isNear = isProperty(slot)
      ? files.length > 0 || memberContainersInDoubt(scan).has(name)
      : files.includes(slot.getSourceFile().fileName);
    return /\[\]|Array</.test(text) && (isNear || text.includes('undefined'));
  },
  check(container, context, { shared }: Settings) {
    const { checker } = context;
    const inner = innerTypeOf(container);
    const shape = inner && readShape(inner, checker);
    if (!shape || shape.isDictionary || isLeftToAlias(shape, context)) return undefined;
    const usage = traceUsage({ container }, context);
    // A ref is written by index as a list is rendered, which fills it.
    if (isInRef(inner) && usage.deletions.length === 0) return undefined;
    const signs = whatShowsHoles(shape.hasUndefined, container, usage, checker);
    if (!signs) return undefined;
    const forms = shape.hasUndefined
      ? formsWithUndefined({ container }, { shape, usage }, shared, context)
      : toShared({ shape, usage }, false, shared, context);
    const { fault, rewrites, advice, remarks } = verdictOn(shape.hasUndefined, forms, [usage]);
    return {
      node: shape.node,
      problem: `${isInRef(inner) ? 'This array has holes, but its' : 'These arrays have holes, but their'} type ${fault}: ${signs}.`,
      remarks,
      ...withAdvice(rewrites, advice, container, shared, context),
    };
  },
});

/** The `X` of `X[]`, `Map<K, X>`, `Record<K, X>`, `{ [key: K]: X }` or `RefObject<X>`, declared or given to its maker. */
function innerTypeOf(slot: Holder): ts.TypeNode | undefined {
  const [outer] = spelledTypes(annotationOf(slot)).filter((each) => mayBeArray(each) || ts.isTypeLiteralNode(each));
  const made = annotationOf(slot) ? undefined : initializerOf(slot);
  if (made) {
    const isMaker = ts.isNewExpression(made) || ts.isCallExpression(made);
    return isMaker && namesContainer(made.expression) ? made.typeArguments?.at(-1) : undefined;
  }
  const list = outer && ts.isTypeOperatorNode(outer) ? unwrap(outer.type) : outer;
  if (!list || ts.isArrayTypeNode(list)) return list?.elementType;
  if (ts.isTypeLiteralNode(list)) return list.members.find(ts.isIndexSignatureDeclaration)?.type;
  return ts.isTypeReferenceNode(list) && namesContainer(list.typeName) ? typeArgumentsOf(list).at(-1) : undefined;
}

function namesContainer(name: ts.Node): boolean {
  return [CONTAINER, REF].some((each) => each.test(name.getText()));
}

function isInRef({ parent }: ts.TypeNode): boolean {
  const name = ts.isCallExpression(parent) ? parent.expression : ts.isTypeReferenceNode(parent) && parent.typeName;
  return name && REF.test(name.getText());
}
