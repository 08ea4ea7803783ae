import { defineRule, ts } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import { declarationOf, hasFlag, isArrayOrTuple, unionMembers } from '../../common/types.js';
import { helperRewrites } from '../rewrites/helper.js';
import { isIndexedDirectly, readFilteredMapping } from '../mappings/keys.js';
import { keyofOperand, SINCE } from '../mappings/mapping.js';

/**
 * Finds `[K in keyof Pair]`, where `Pair` is a tuple but not a type parameter. The compiler then maps `length` and the
 * array methods too, so the result is not a tuple.
 */
export const concreteTuple = defineRule({
  id: 'mapped-tuple/concrete-tuple',
  summary: 'A mapping that also maps `length` and the array methods',
  revision: 2,
  since: SINCE,
  visits: ts.isMappedTypeNode,
  check(node, { checker }) {
    if (node.nameType || isIndexedDirectly(node)) return undefined;
    const operand = keyofOperand(node.typeParameter.constraint);
    const mapping = operand ? { list: operand, whole: node, others: [] } : readFilteredMapping(node, checker);
    if (!mapping || !isListOutsideParameter(mapping.list, checker)) return undefined;
    const consequence = operand
      ? 'also maps `length` and the array methods'
      : 'makes an object that only resembles a tuple';
    return {
      node: mapping.whole,
      problem: `${quoted(mapping.list)} is not a type parameter, so this mapping ${consequence}.`,
      advice:
        'Move the mapping into a generic alias, `type Mapped<T extends readonly unknown[]> = { [K in keyof T]: … }`, and pass the tuple to it.',
      rewrites: helperRewrites(node, mapping, checker),
    };
  },
});

/** A mapping over the keys of `any[]` and the like is about the methods on purpose, so concrete arrays do not count. */
function isListOutsideParameter(node: ts.TypeNode, checker: ts.Checker): boolean {
  const declaration = declarationOf(node, checker);
  const type = checker.getTypeFromTypeNode(node);
  if ((declaration && ts.isTypeParameterDeclaration(declaration)) || type.isTypeParameter()) return false;
  if (!hasFlag(type, ts.TypeFlags.IndexedAccess | ts.TypeFlags.Conditional))
    return unionMembers(type).every((each) => each.isTupleType());
  const constraint = checker.getBaseConstraintOfType(type);
  return constraint !== undefined && unionMembers(constraint).every((each) => isArrayOrTuple(each, checker));
}
