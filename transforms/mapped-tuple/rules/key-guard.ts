import { type Context, defineRule, descendants, type Report, ts } from '../../../semantic/index.js';
import { quoted, replaceType, unwrap, written } from '../../common/text.js';
import { declarationOf, typeArgumentsOf } from '../../common/types.js';
import { readFilter } from '../mappings/aliases.js';
import { isArrayMembers, isPositions } from '../mappings/keys.js';
import { isInMappedType, mappingOfKey, SINCE } from '../mappings/mapping.js';

/**
 * Finds `K extends number ? … : …` and `T[K & number]` in a mapped tuple. The key is `number` for an array and `'0'`,
 * `'1'`… for a tuple, so such a test usually gets one of the two wrong.
 */
export const keyGuard = defineRule({
  id: 'mapped-tuple/key-guard',
  summary: "A test that tells a tuple's elements from its other keys",
  revision: 3,
  since: SINCE,
  tokens: ['keyof'],
  visits: (node) => ts.isConditionalTypeNode(node) || ts.isIndexedAccessTypeNode(node),
  check(node, context) {
    if (!isInMappedType(node)) return undefined;
    if (ts.isConditionalTypeNode(node)) return checkConditional(node, context);
    return isCast(node.indexType) ? checkIndex(node, context) : undefined;
  },
});

const ADVICE = 'Keep the guard, or update the code that relies on its result.';

function isCast(index: ts.TypeNode): boolean {
  return ts.isIntersectionTypeNode(unwrap(index)) || typeArgumentsOf(index).length > 0;
}

function checkConditional(node: ts.ConditionalTypeNode, context: Context): Report | undefined {
  const { checker } = context;
  if (!mappingOfKey(node.checkType, context) || descendants(node.extendsType, ts.isInferTypeNode).length > 0)
    return undefined;
  const keys = checker.getTypeFromTypeNode(node.extendsType);
  const branch = isPositions(keys) ? node.trueType : isArrayMembers(keys, checker) && node.falseType;
  if (!branch) return undefined;
  const test = quoted(`${node.checkType.getText()} extends ${node.extendsType.getText()}`);
  return {
    node,
    problem: `A mapping over an array visits only its elements, so ${test} is needless, and can send them down the wrong branch.`,
    advice: ADVICE,
    rewrites: [
      {
        label: 'the element branch',
        edits: [replaceType(node, written(branch))],
        unsafe:
          "The key is `number` for arrays and `'0'`, `'1'`… for tuples, so the result may change for one of them.",
      },
    ],
  };
}

function checkIndex(node: ts.IndexedAccessTypeNode, context: Context): Report | undefined {
  const { checker } = context;
  const index = unwrap(node.indexType);
  const filter = readFilter({ node: index }, checker);
  const filtered = filter && filter.kind !== 'exclude' ? [filter.subject.node, filter.test.node] : [];
  const parts = ts.isIntersectionTypeNode(index) ? index.types : filtered;
  const key = parts.find((part) => mappingOfKey(part, context));
  const isPositionTest = (part: ts.TypeNode): boolean => part === key || isPositions(checker.getTypeFromTypeNode(part));
  if (!key || !parts.every(isPositionTest)) return undefined;
  if (mappingOfKey(key, context)?.list !== declarationOf(node.objectType, checker)) return undefined;
  return {
    node,
    problem: `A tuple's keys are \`'0'\`, \`'1'\`… and an array's is \`number\`, so ${quoted(node)} misses the elements of one of them.`,
    advice: ADVICE,
    rewrites: [
      {
        label: 'the element',
        edits: [replaceType(index, written(key))],
        unsafe: 'Those elements would get their own type.',
      },
    ],
  };
}
