import { defineRule, ts } from '../../../semantic/index.js';
import { atom, quoted, replaceType, wrapped } from '../../common/text.js';
import { hasFlag, meansGlobal, referenceName, unionMembers } from '../../common/types.js';

/**
 * Finds `keyof` a type whose only index signature is `string`. The result is `string | number`, which surprises code
 * that expects a string.
 */
export const keyofDictionary = defineRule({
  id: 'index-signature/keyof',
  summary: '`keyof` a string dictionary, which includes `number`',
  tokens: ['keyof'],
  visits: ts.isTypeOperatorNode,
  check(node, { checker }) {
    if (node.operator !== ts.SyntaxKind.KeyOfKeyword || !isUsedAsKeyType(node, checker)) return undefined;
    const dictionary = checker.getTypeFromTypeNode(node.type);
    const keyTypes = hasFlag(dictionary, ts.TypeFlags.Instantiable)
      ? []
      : dictionary.getIndexInfos().map(({ keyType }) => keyType);
    const hasNumberedProperty = dictionary.getProperties().some(({ name }) => /^\d/.test(name));
    if (keyTypes.length !== 1 || !keyTypes.every((each) => hasFlag(each, ts.TypeFlags.String)) || hasNumberedProperty)
      return undefined;
    // `keyof Record<string, T>` is `string` already.
    if (!includesNumber(checker.getTypeFromTypeNode(node))) return undefined;
    const edits = [replaceType(node, atom(`Extract<${node.getText()}, string>`))];
    return {
      node,
      problem: `${quoted(node)} is \`string | number\`, although the dictionary declares only string keys.`,
      advice: 'Convert the numbers to strings there, or add a `number` signature to say that they are meant.',
      rewrites: meansGlobal('Extract', node, checker)
        ? [{ label: 'string keys', edits, unsafe: 'Numbers would no longer pass as keys.' }]
        : [],
    };
  },
});

function includesNumber(type: ts.Type): boolean {
  return unionMembers(type).some((each) => hasFlag(each, ts.TypeFlags.Number));
}

/** Not where `number` makes no difference, or where the author has dealt with it. */
function isUsedAsKeyType(node: ts.TypeOperatorNode, checker: ts.Checker): boolean {
  const outer = wrapped(node);
  const { parent } = outer;
  if (ts.isTypeParameterDeclaration(parent)) return !ts.isMappedTypeNode(parent.parent);
  if (ts.isIndexedAccessTypeNode(parent) || ts.isTemplateLiteralTypeSpan(parent) || ts.isIntersectionTypeNode(parent))
    return false;
  if (ts.isConditionalTypeNode(parent)) return parent.trueType === outer || parent.falseType === outer;
  if (!ts.isTypeReferenceNode(parent)) return true;
  const result = checker.getTypeFromTypeNode(parent);
  const isNarrowed = unionMembers(result).every((each) => hasFlag(each, ts.TypeFlags.StringLike | ts.TypeFlags.Never));
  return !isNarrowed && !['Omit', 'Pick', 'Exclude', 'Extract'].includes(referenceName(parent) ?? '');
}
