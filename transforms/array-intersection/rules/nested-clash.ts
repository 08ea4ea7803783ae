import { defineRule } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import { isArray } from '../../common/types.js';
import { isWholeIntersection, readObjects } from '../members/intersection.js';
import { explain } from '../resolved-types/clash.js';
import { clashesBetween } from '../resolved-types/members.js';

/**
 * Finds `{ page: { rows: A[] } } & { page: { rows: B[] } }`. The inner property has the type `A[] & B[]`, whose
 * methods see only `A`.
 */
export const nestedClash = defineRule({
  id: 'array-intersection/nested-clash',
  summary: 'An intersection of objects whose arrays clash further down',
  tokens: ['&'],
  visits: isWholeIntersection,
  check(node, { checker }) {
    const intersection = readObjects(node, checker);
    if (!intersection || intersection.members.some(({ type }) => type.isTypeParameter())) return undefined;
    // Arrays that meet at the top have rules of their own, and many methods to compare.
    if (intersection.members.every(({ type }) => isArray(type, checker))) return undefined;
    const clash = clashesBetween(intersection, checker).find(({ path }) => path.length > 1);
    if (!clash) return undefined;
    return {
      node,
      ...explain(clash, 'this intersection', checker),
      advice: `\`Omit\` ${quoted(clash.path[0] ?? '')} from the members, and declare it once with \`Array<A & B>\` at that place.`,
      rewrites: [],
    };
  },
});
