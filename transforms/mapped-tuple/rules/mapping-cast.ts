import { defineRule, ts } from '../../../semantic/index.js';
import { joined, quoted, replaceType, written } from '../../common/text.js';
import { needlessCastAt } from '../mappings/casts.js';
import { SINCE } from '../mappings/mapping.js';

const LOSES_ANY = 'Indexing gives `any` now, and would give the mapped element.';
const MAPS_ANY = 'The mapped type parameter is not constrained to arrays, so `any` would be mapped to an object.';
const MAPS_LENGTH =
  'For a subtype of an array, such as `RegExpMatchArray`, the mapping also maps `length`, and the cast sets it back.';

/**
 * Finds `Extract<Mapped<T>, unknown[]>`, `Mapped<T> & any[]` and other casts of a mapped tuple to an array. It is an
 * array already, so the cast only makes the type harder to read.
 */
export const mappingCast = defineRule({
  id: 'mapped-tuple/mapping-cast',
  summary: 'A cast of a whole mapping to the array that it is already',
  revision: 3,
  since: SINCE,
  visits: (node) => ts.isTypeReferenceNode(node) || ts.isIntersectionTypeNode(node) || ts.isConditionalTypeNode(node),
  check(node, context) {
    const cast = needlessCastAt(node, context);
    if (!cast) return undefined;
    return {
      node,
      problem: `A mapping over an array is an array, so the cast of ${quoted(cast.subject)} to ${quoted(cast.target)} only obscures it.`,
      advice: 'Keep the cast, or update the code that relies on it.',
      rewrites: [
        {
          label: 'the mapping',
          edits: [replaceType(node, joined(cast.kept.map(written), '&'))],
          unsafe: cast.addsAny ? LOSES_ANY : cast.setsLength ? MAPS_LENGTH : cast.isOnlyTested ? MAPS_ANY : undefined,
        },
      ],
    };
  },
});
