import { defineRule, ts } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import { plainRewrites } from '../rewrites/in-place.js';
import { readFilteredMapping } from '../mappings/keys.js';
import { keyofOperand, arrayParameter, SINCE } from '../mappings/mapping.js';

export const keyFilter = defineRule({
  id: 'mapped-tuple/key-filter',
  summary: 'A mapping over filtered keys, which loses the tuple',
  since: SINCE,
  visits: ts.isMappedTypeNode,
  check(node, { checker }) {
    if (node.nameType || keyofOperand(node.typeParameter.constraint)) return undefined;
    const { constraint } = node.typeParameter;
    const filtered = readFilteredMapping(node, checker);
    if (!constraint || !filtered || !arrayParameter(filtered.list, checker)) return undefined;
    const { list, whole } = filtered;
    return {
      node: whole,
      problem: `Mapping over ${quoted(constraint)} makes an object, not a tuple like ${quoted(list)}.`,
      advice: `Write \`[K in keyof ${list.getText()}]\`, and mend the code that expects an object.`,
      rewrites: plainRewrites(node, filtered),
    };
  },
});
