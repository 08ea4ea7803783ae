import { defineRule } from '../../../semantic/index.js';
import type { Settings } from '../../settings.js';
import { isWholeIntersection } from '../members/intersection.js';
import { elementNames, mergedForms, rankedRewrites, readArrays } from '../merged-arrays/arrays.js';

/**
 * Finds `A[] & B[]` whose elements overlap. Indexing gives `A & B`, but intersected methods are overloads, so the
 * callback of `map` or `filter` gets only `A`, and `push` accepts an `A` that is not a `B`.
 */
export const merge = defineRule({
  id: 'array-intersection/merge',
  summary: 'An intersection of arrays whose methods see only the first element type',
  tokens: ['&'],
  visits: isWholeIntersection,
  check(node, context, { intersection }: Settings) {
    const arrays = readArrays(node, context, 'overlapping', 'unresolved');
    if (!arrays) return undefined;
    const first = elementNames(arrays.members.slice(0, 1));
    const problem = `In this intersection of arrays, \`map\`, \`filter\` and \`find\` see only the first element type, ${first}.`;
    if (arrays.relation === 'unresolved') {
      const advice = 'An element type does not resolve: fix its import and run again, or write `Array<A & B>`.';
      return { node, problem, advice, rewrites: [] };
    }
    const advice = 'Make the code there supply elements of both types, or write `Array<A | B>` and narrow each one.';
    return { node, problem, ...rankedRewrites(arrays, mergedForms(arrays), intersection, advice) };
  },
});
