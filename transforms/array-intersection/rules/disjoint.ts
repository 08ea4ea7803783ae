import { defineRule } from '../../../semantic/index.js';
import type { Settings } from '../../settings.js';
import { isWholeIntersection } from '../members/intersection.js';
import { elementNames, rankedRewrites, readArrays } from '../merged-arrays/arrays.js';

/**
 * Finds `string[] & number[]` and other arrays whose elements cannot overlap. Indexing gives `never`, so the author
 * almost certainly meant a union.
 */
export const disjoint = defineRule({
  id: 'array-intersection/disjoint',
  summary: 'An intersection of arrays whose elements cannot overlap',
  tokens: ['&'],
  visits: isWholeIntersection,
  check(node, context, { intersection }: Settings) {
    const arrays = readArrays(node, context, 'disjoint');
    if (!arrays) return undefined;
    const problem = `Nothing is both ${elementNames(arrays.needed)}, so no element can be in this array.`;
    const advice = 'Write `A[] | B[]` or `Array<A | B>`, and narrow the elements where they are used.';
    return { node, problem, ...rankedRewrites(arrays, [arrays.forms.union, arrays.forms.mixed], intersection, advice) };
  },
});
