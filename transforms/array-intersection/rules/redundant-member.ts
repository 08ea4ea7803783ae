import { defineRule } from '../../../semantic/index.js';
import type { Settings } from '../../settings.js';
import { isWholeIntersection } from '../members/intersection.js';
import { elementNames, mergedForms, rankedRewrites, readArrays } from '../merged-arrays/arrays.js';

/**
 * Finds `Wide[] & Narrow[]`. The wider array adds nothing to what is read, and its overload of `push` accepts values
 * that indexing then claims to be narrow.
 */
export const redundantMember = defineRule({
  id: 'array-intersection/redundant-member',
  summary: 'An intersection of arrays in which one member adds nothing',
  tokens: ['&'],
  visits: isWholeIntersection,
  check(node, context, { intersection }: Settings) {
    const arrays = readArrays(node, context, 'redundant');
    if (!arrays) return undefined;
    return {
      node,
      problem: `Every element is ${elementNames(arrays.needed)} already, so the other array only adds overloads that let wider values in.`,
      ...rankedRewrites(
        arrays,
        mergedForms(arrays),
        intersection,
        'Stop storing the wider values, or keep only the wider array.',
      ),
    };
  },
});
