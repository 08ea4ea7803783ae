import { defineRule, type ts } from '../../../semantic/index.js';
import { implies } from '../../common/implies.js';
import { quoted } from '../../common/text.js';
import { isOptionalProperty } from '../../common/types.js';
import { type Clash, findClashes } from '../clashing-properties/clashes.js';
import { isNarrowestFirst, sparingConsumers } from '../clashing-properties/consumers.js';
import { isReportable, resolveAll } from '../clashing-properties/obstacles.js';
import { rewriteOf, SUPPLY_BOTH } from '../clashing-properties/override-edits.js';
import { type Resolution, signatureOf } from '../clashing-properties/overrides.js';
import { isWholeIntersection, type Member, readObjects } from '../members/intersection.js';
import { DROPS_ANY, isAny } from '../merged-arrays/elements.js';
import { originsOf } from '../resolved-types/clash.js';

/**
 * Finds `{ pad: number | A[] } & { pad: number | B[] }`. Once the property is narrowed to an array, it has the type
 * `A[] & B[]`, whose methods see only `A`. The union may have several arrays, as `A[] | C[]` does.
 */
export const hiddenInUnion = defineRule({
  id: 'array-intersection/hidden-in-union',
  summary: 'An intersection of objects whose property is a union, with a different array in each',
  revision: 2,
  tokens: ['&'],
  visits: isWholeIntersection,
  check(node, context) {
    const { checker } = context;
    const intersection = readObjects(node, checker);
    const found = intersection ? findClashes(intersection.members, checker, true) : [];
    if (!intersection || found.length === 0) return undefined;
    const plain = findClashes(intersection.members, checker).map(({ name }) => name);
    const whole = checker.getTypeFromTypeNode(node);
    const clashes = found.filter((clash) => !plain.includes(clash.name) && isReportable(clash, whole, checker));
    const [first] = clashes;
    if (!first) return undefined;

    const names = clashes.map(({ name }) => quoted(name)).join(' and ');
    const problem = `Where ${names} is an array, the members of this intersection give it different types, so \`map\`, \`filter\` and \`find\` see only the first.`;
    const resolutions = resolveAll(intersection.members, clashes, (clash) => narrowestOf(clash, checker), checker);
    if (typeof resolutions !== 'string' && resolutions.every(({ kept }) => kept)) {
      const rewrite = sparingConsumers(rewriteOf(intersection, resolutions), node, clashes, context);
      return { node, problem, advice: SUPPLY_BOTH, rewrites: [rewrite] };
    }
    // Callbacks that are right already are not worth work by hand.
    if (clashes.every((clash) => isNarrowestFirst(clash, checker))) return undefined;
    return {
      node,
      problem,
      remarks: originsOf(
        {
          path: [],
          property: whole.getProperty(first.name),
          arrays: first.sides.flatMap(({ lists }) => lists),
          elements: [],
        },
        checker,
      ),
      advice:
        typeof resolutions === 'string'
          ? resolutions
          : '`Omit` the property from the members, and declare it once with `Array<A & B>` in its union.',
      rewrites: [],
    };
  },
});

/** The side whose type implies the others keeps the property. There may be none. */
function narrowestOf({ name, sides: found }: Clash<Member>, checker: ts.Checker): Resolution {
  const sides = found.map((side) => ({ ...side, signature: signatureOf(side) }));
  const impliesOthers = (own: ts.Symbol, other: ts.Symbol): boolean =>
    implies(checker.getTypeOfSymbol(own), checker.getTypeOfSymbol(other), checker) &&
    (!isOptionalProperty(own) || isOptionalProperty(other)) &&
    (!checker.isReadonlySymbol(own) || checker.isReadonlySymbol(other));
  const kept = sides.findLast((side) => sides.every((other) => impliesOthers(side.property, other.property)));
  const dropped = sides.filter((side) => side !== kept);
  const dropsAny = dropped
    .flatMap(({ lists }) => lists)
    .some((list) => isAny(list.getNumberIndexType() ?? list, checker));
  return { name, kept, dropped, unsafe: dropsAny ? DROPS_ANY : undefined };
}
