import { defineRule, ts } from '../../../semantic/index.js';
import { wrapped } from '../../common/text.js';
import { isWholeIntersection, readMembers } from '../members/intersection.js';
import { withoutRedundant } from '../merged-arrays/elements.js';
import { explain } from '../resolved-types/clash.js';
import { clashesBetween } from '../resolved-types/members.js';

/**
 * Finds a predicate such as `value is Item & { tags: B[] }`, where `Item` has `tags: A[]`. After the test, callbacks
 * on `tags` still get `A`.
 */
export const predicateClash = defineRule({
  id: 'array-intersection/predicate-clash',
  summary: 'A type predicate that claims two unrelated array types at once',
  tokens: ['&'],
  visits: isWholeIntersection,
  check(node, { checker }) {
    const intersection = ts.isTypePredicateNode(wrapped(node).parent) ? readMembers(node, checker) : undefined;
    const clash = (intersection ? clashesBetween(intersection, checker) : []).find(
      // Narrowing to a subtype is what a predicate is for.
      ({ elements }) => withoutRedundant(elements, (each) => each, checker).length > 1,
    );
    if (!clash) return undefined;
    return {
      node,
      ...explain(clash, 'the narrowed type', checker),
      advice: "Give the parameter's type a union of both arrays there, so that the predicate only picks one.",
      rewrites: [],
    };
  },
});
