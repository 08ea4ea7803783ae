import { defineRule, ts } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import { plainRewrites } from '../rewrites/in-place.js';
import { readFilteredMapping } from '../mappings/keys.js';
import { keyofOperand, arrayParameter, SINCE } from '../mappings/mapping.js';

/**
 * Finds `[K in number & keyof T]` and other mappings over some of an array's keys. The result is an object, which
 * cannot be spread or destructured like a tuple.
 */
export const keyFilter = defineRule({
  id: 'mapped-tuple/key-filter',
  summary: 'A mapping over filtered keys, which makes an object instead of a tuple',
  revision: 3,
  since: SINCE,
  visits: ts.isMappedTypeNode,
  check(node, context) {
    if (node.nameType || keyofOperand(node.typeParameter.constraint)) return undefined;
    const { constraint } = node.typeParameter;
    const filtered = readFilteredMapping(node, context.checker);
    if (!constraint || !filtered || !arrayParameter(filtered.list, context)) return undefined;
    const { list, whole } = filtered;
    return {
      node: whole,
      problem: `Mapping over ${quoted(constraint)} makes an object, not a tuple like ${quoted(list)}.`,
      advice: `Write \`[K in keyof ${list.getText()}]\`, and update the code that expects an object.`,
      rewrites: plainRewrites(node, filtered),
    };
  },
});
