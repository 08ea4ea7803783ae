import { defineRule, hasModifier, removalOf, ts } from '../../../semantic/index.js';
import { implies } from '../../common/implies.js';
import { replace } from '../../common/text.js';
import { hasFlag } from '../../common/types.js';
import { readPair, type Signature } from '../signatures/pairs.js';

/**
 * Finds a `string` and a `number` index signature with the same value type. One signature says the same, and two can
 * drift apart.
 */
export const twins = defineRule({
  id: 'index-signature/twins',
  summary: 'Equal `string` and `number` index signatures',
  revision: 2,
  since: [4, 4],
  visits: ts.isIndexSignatureDeclaration,
  check(node, { checker }) {
    const pair = readPair(node, checker);
    if (!pair) return undefined;
    const { string, number } = pair;
    const isReadonly = (each: Signature): boolean => hasModifier(each.node, ts.SyntaxKind.ReadonlyKeyword);
    const isAny = (each: Signature): boolean => hasFlag(each.value, ts.TypeFlags.Any);
    const isSame = implies(string.value, number.value, checker) && implies(number.value, string.value, checker);
    if (!isSame || isAny(string) !== isAny(number) || isReadonly(string) !== isReadonly(number)) return undefined;
    const [first, second] = string.node.pos < number.node.pos ? [string, number] : [number, string];
    const edits = [replace(first.key, `${string.key.getText()} | ${number.key.getText()}`), removalOf(second.node)];
    return {
      node: first.node,
      problem: 'The `string` and `number` signatures say the same thing twice, and can drift apart.',
      advice: 'Keep both, or merge them into `[key: string | number]` and update the code there.',
      rewrites: [{ label: 'one signature', edits }],
    };
  },
});
