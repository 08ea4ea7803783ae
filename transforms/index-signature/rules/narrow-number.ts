import { defineRule, hasModifier, ts } from '../../../semantic/index.js';
import { implies } from '../../common/implies.js';
import { quoted } from '../../common/text.js';
import { hasFlag } from '../../common/types.js';
import { readPair } from '../signatures/pairs.js';

export const narrowNumber = defineRule({
  id: 'index-signature/narrow-number',
  summary: 'A `number` index signature that a string key can defeat',
  visits: ts.isIndexSignatureDeclaration,
  check(node, { checker }) {
    const pair = readPair(node, checker);
    if (!pair || hasModifier(pair.string.node, ts.SyntaxKind.ReadonlyKeyword)) return undefined;
    const { string, number } = pair;
    const isNarrower =
      checker.isTypeAssignableTo(number.value, string.value) && !implies(string.value, number.value, checker);
    if (!isNarrower || hasFlag(number.value, ts.TypeFlags.Any)) return undefined;
    return {
      node,
      problem: `Number keys promise ${quoted(number.valueNode)}, but a write through \`"1"\` may put any ${quoted(string.valueNode)} in the same slot.`,
      advice: 'Give both signatures the wider type, or keep the numbered entries in an array or `Map` of their own.',
      rewrites: [],
    };
  },
});
