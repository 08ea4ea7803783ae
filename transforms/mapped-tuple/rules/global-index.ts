import { defineRule, ts } from '../../../semantic/index.js';
import { arrayInterfaceOf, unionMembers } from '../../common/types.js';
import { isNumericString } from '../mappings/keys.js';
import { SINCE } from '../mappings/mapping.js';

/**
 * Finds a `` `${number}` `` index signature that is added to the global `Array`. It changes every array in the
 * program, to work around a problem that TypeScript 4.7 solved.
 */
export const globalIndex = defineRule({
  id: 'mapped-tuple/global-index',
  summary: 'A numeric-string index signature added to every array',
  revision: 2,
  since: SINCE,
  tokens: ['Array'],
  visits: ts.isIndexSignatureDeclaration,
  check(node, { checker }) {
    const owner = arrayInterfaceOf(node);
    const key = node.parameters[0]?.type;
    if (!owner || !key || !checker.isArrayType(checker.getTypeAtLocation(owner))) return undefined;
    if (!unionMembers(checker.getTypeFromTypeNode(key)).some(isNumericString)) return undefined;
    return {
      node,
      problem: `This signature changes every \`${owner.name.text}\` in the program, for the sake of mapped tuples that TypeScript 4.7 handles itself.`,
      advice: 'Delete it, and give the mapped types that then fail a type parameter constrained to arrays.',
      rewrites: [],
    };
  },
});
