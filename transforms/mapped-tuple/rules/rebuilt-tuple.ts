import { defineRule, ts } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import { declarationOf } from '../../common/types.js';
import { helperRewrites } from '../rewrites/helper.js';
import { plainRewrites } from '../rewrites/in-place.js';
import { readRebuiltMapping } from '../mappings/keys.js';
import { arrayParameter, SINCE } from '../mappings/mapping.js';

/**
 * Finds a mapping over a tuple's positions that is intersected with its `length`. The result is an object, which
 * cannot be spread or destructured like a tuple.
 */
export const rebuiltTuple = defineRule({
  id: 'mapped-tuple/rebuilt-tuple',
  summary: 'An object that is put together from the positions and the length of a tuple',
  revision: 3,
  since: SINCE,
  tokens: ['&'],
  visits: ts.isMappedTypeNode,
  check(node, context) {
    const { checker } = context;
    const mapping = readRebuiltMapping(node, checker);
    if (!mapping) return undefined;
    const { list, whole } = mapping;
    const isParameter = ts.isTypeParameterDeclaration(declarationOf(list, checker) ?? list);
    // Unless it is known to be an array, it may be meant for array-like objects too.
    if (isParameter && !arrayParameter(list, context)) return undefined;
    return {
      node: whole,
      problem: `This puts the positions and the length of ${quoted(list)} together, which makes an object that only resembles a tuple.`,
      advice:
        'Write `{ [K in keyof T]: … }` over a type parameter that is constrained to arrays, and update the code that expects an object.',
      rewrites: isParameter ? plainRewrites(node, mapping) : helperRewrites(node, mapping, checker),
    };
  },
});
