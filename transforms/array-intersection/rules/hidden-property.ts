import { defineRule } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import { findClashes } from '../clashing-properties/clashes.js';
import { sparingConsumers } from '../clashing-properties/consumers.js';
import { isReportable, resolveAll } from '../clashing-properties/obstacles.js';
import { rewriteOf, SUPPLY_BOTH } from '../clashing-properties/override-edits.js';
import { resolveClash } from '../clashing-properties/overrides.js';
import { isWholeIntersection, readObjects } from '../members/intersection.js';
import { fixedLength } from '../merged-arrays/lists.js';

/**
 * Finds `{ rows: A[] } & { rows: B[] }`. The property has the type `A[] & B[]`, whose methods see only `A`, although
 * that type is written nowhere.
 */
export const hiddenProperty = defineRule({
  id: 'array-intersection/hidden-property',
  summary: 'An intersection of objects that give one property different array types',
  revision: 2,
  tokens: ['&'],
  visits: isWholeIntersection,
  check(node, context) {
    const { checker } = context;
    const intersection = readObjects(node, checker);
    const found = intersection ? findClashes(intersection.members, checker) : [];
    if (!intersection || found.length === 0) return undefined;
    const whole = checker.getTypeFromTypeNode(node);
    const clashes = found.filter((clash) => isReportable(clash, whole, checker));
    if (clashes.length === 0) return undefined;

    const names = clashes.map(({ name }) => quoted(name)).join(' and ');
    const problem = `The members of this intersection give ${names} different array types, so \`map\`, \`filter\` and \`find\` see only the first.`;
    const resolutions = resolveAll(
      intersection.members,
      clashes,
      (clash) => resolveClash(clash, whole, checker),
      checker,
    );
    if (typeof resolutions !== 'string') {
      const rewrite = sparingConsumers(rewriteOf(intersection, resolutions), node, clashes, context);
      return { node, problem, advice: SUPPLY_BOTH, rewrites: [rewrite] };
    }
    // No callback runs on an empty tuple, so that is not worth work by hand.
    const areEmpty = clashes.every(({ sides }) => sides.some(({ list }) => fixedLength(list) === 0));
    return areEmpty ? undefined : { node, problem, advice: resolutions, rewrites: [] };
  },
});
