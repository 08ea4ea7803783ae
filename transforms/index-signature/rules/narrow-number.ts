import { defineRule, hasModifier, ts } from '../../../semantic/index.js';
import { implies } from '../../common/implies.js';
import { quoted } from '../../common/text.js';
import { hasFlag } from '../../common/types.js';
import { readPair } from '../signatures/pairs.js';

/**
 * Finds a `number` index signature that is narrower than the `string` one. `x['1']` and `x[1]` are the same property,
 * so a write through the string can store what the number's type rules out.
 */
export const narrowNumber = defineRule({
  id: 'index-signature/narrow-number',
  summary: 'A `number` index signature that is narrower than the `string` one',
  revision: 2,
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
      problem: `Reading the key \`1\` gives ${quoted(number.valueNode)}, but writing the key \`"1"\` can store any ${quoted(string.valueNode)} in the same property.`,
      advice: 'Give both signatures the wider type, or keep the numbered entries in an array or `Map` of their own.',
      rewrites: [],
    };
  },
});
