import { defineRule, ts } from '../../../engine/rule/index.js';
import { atom, editedText, joined, quoted, replace, replaceType, written } from '../../common/text.js';
import { readFilteredMapping } from '../what-is-mapped/keys.js';
import { keyofOperand, keySigns, listParameter, SINCE } from '../what-is-mapped/mapping.js';

export const keyFilter = defineRule({
  id: 'mapped-tuple/key-filter',
  summary: 'A mapping over filtered keys, which loses the tuple',
  since: SINCE,
  signs: keySigns,
  visits: ts.isMappedTypeNode,
  select: (node) => !node.nameType && !keyofOperand(node.typeParameter.constraint),
  check(node, { checker }) {
    const { constraint } = node.typeParameter;
    const filtered = readFilteredMapping(node, checker);
    if (!constraint || !filtered || !listParameter(filtered.list, checker)) return undefined;
    const { list, whole, others } = filtered;
    const plain = atom(editedText(node, [replace(constraint, `keyof ${list.getText()}`)]));
    return {
      node: whole,
      problem: `Mapping over ${quoted(constraint)} makes an object, not a tuple like ${quoted(list)}.`,
      advice: `Write \`[K in keyof ${list.getText()}]\`, and mend the code that expects an object.`,
      rewrites: [
        {
          label: 'a plain mapped tuple',
          edits: [replaceType(whole, joined([plain, ...others.map(written)], '&'))],
          unsafe: 'The result would be a real array or tuple, with one type for each slot.',
        },
      ],
    };
  },
});
