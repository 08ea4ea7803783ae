import type { RuleBody } from '../../engine/rule.js';
import { ts } from '../../engine/typescript.js';
import type { IntersectionForm } from '../options.js';
import { elementNames, ranked, readArrays } from './arrays.js';
import { enclosingParameter, INTERSECTIONS } from './members.js';

export const disjoint = (forced: IntersectionForm | undefined): RuleBody => ({
  ...INTERSECTIONS,
  check(node, context) {
    const arrays = readArrays(node, context);
    if (arrays?.relation !== 'disjoint') return undefined;
    const problem = `Nothing is both ${elementNames(arrays.needed)}, so indexing this array gives \`never\`.`;
    if (isCallbackParameter(node)) {
      const advice =
        'Here that lets the callback type accept a handler for either array: make it generic in the element, or a union of callback types.';
      return { node, problem, advice, rewrites: [] };
    }
    return {
      node,
      problem,
      advice: 'Write `A[] | B[]` or `Array<A | B>`, and narrow the elements where they are used.',
      ...ranked(arrays, [arrays.forms.union, arrays.forms.mixed], forced),
    };
  },
});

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
