import { defineRule, ts } from '../../../semantic/index.js';
import { quoted, replace, unwrap } from '../../common/text.js';
import { declarationOf } from '../../common/types.js';
import { keysReplaced } from '../rewrites/in-place.js';
import { isPositions, readKeyFilter } from '../mappings/keys.js';
import { keyofOperand, arrayParameter, SINCE } from '../mappings/mapping.js';

/**
 * Finds `{ [K in keyof T]: … }[Exclude<keyof T, keyof any[]>]` and similar ways to get a union of the mapped elements.
 * `[number]` gives that union, and is right for both arrays and tuples.
 */
export const unionFilter = defineRule({
  id: 'mapped-tuple/union-filter',
  summary: "A filter of a tuple's keys where `[number]` gives the union",
  revision: 2,
  since: SINCE,
  visits: ts.isIndexedAccessTypeNode,
  check(node, { checker }) {
    const mapped = unwrap(node.objectType);
    const constraint = ts.isMappedTypeNode(mapped) && !mapped.nameType ? mapped.typeParameter.constraint : undefined;
    if (!constraint || !ts.isMappedTypeNode(mapped)) return undefined;
    const [keys, index] = [constraint, node.indexType].map((each) => readKeyFilter({ node: each }, checker));
    const list = keys?.list ?? keyofOperand(constraint);
    const parameter = arrayParameter(list, checker)?.list;
    if (!list || !parameter) return undefined;
    const indexed = index?.list ?? (keys && keyofOperand(node.indexType));
    const takesAll = indexed
      ? declarationOf(indexed, checker) === parameter
      : keys && isPositions(checker.getTypeFromTypeNode(node.indexType));
    // `[keyof T & number]` on a plain mapping is only a longer `[number]`.
    if (!takesAll || (!keys && index?.keepsNumber)) return undefined;
    return {
      node,
      problem: `A mapping over ${quoted(list)} has only its elements under \`[number]\`, so ${quoted(keys ? constraint : node.indexType)} is needless, and treats tuples and arrays differently.`,
      advice: `Write \`{ [K in keyof ${list.getText()}]: … }[number]\`, and update the code that relies on the difference.`,
      rewrites: [
        {
          label: 'a plain mapping, indexed by number',
          edits: [keysReplaced(mapped, constraint, `keyof ${list.getText()}`), replace(node.indexType, 'number')],
          unsafe: 'Each element of a tuple, and the element of an array, would get its own member of the union.',
        },
      ],
    };
  },
});
