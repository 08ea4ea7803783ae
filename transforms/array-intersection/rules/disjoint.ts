import { type Context, defineRule, ts } from '../../../engine/rule/index.js';
import { mentionsOf } from '../../common/mentions.js';
import { wrapped } from '../../common/text.js';
import type { Settings } from '../../settings.js';
import { enclosingParameter, INTERSECTIONS } from '../members/intersection.js';
import { elementNames, ranked, readArrays } from '../merged-arrays/arrays.js';

export const disjoint = defineRule({
  id: 'array-intersection/disjoint',
  summary: 'An intersection of arrays whose elements cannot overlap',
  ...INTERSECTIONS,
  check(node, context, { intersection }: Settings) {
    const arrays = readArrays(node, context, 'disjoint');
    if (!arrays) return undefined;
    const problem = `Nothing is both ${elementNames(arrays.needed)}, so indexing this array gives \`never\`.`;
    if ([node, ...usesOfAlias(node, context)].some(isCallbackParameter)) {
      const advice =
        'Here that lets the callback type accept a handler for either array: make it generic in the element, or a union of callback types.';
      return { node, problem, advice, rewrites: [] };
    }
    return {
      node,
      problem,
      advice: 'Write `A[] | B[]` or `Array<A | B>`, and narrow the elements where they are used.',
      ...ranked(arrays, [arrays.forms.union, arrays.forms.mixed], intersection),
    };
  },
});

/** Where the alias is used that a type is the whole of. */
function usesOfAlias(node: ts.Node, context: Context): ts.Node[] {
  const alias = wrapped(node).parent;
  return ts.isTypeAliasDeclaration(alias) ? mentionsOf(alias, context) : [];
}

/** Method signatures are left out: they are bivariant, so a union accepts either handler as well. */
function isCallbackParameter(node: ts.Node): boolean {
  const signature = enclosingParameter(node)?.parent;
  return (
    signature !== undefined &&
    (ts.isFunctionTypeNode(signature) ||
      ts.isConstructorTypeNode(signature) ||
      ts.isCallSignatureDeclaration(signature))
  );
}
