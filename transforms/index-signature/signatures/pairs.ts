import { hasModifier, ts } from '../../../semantic/index.js';
import { childrenOf } from '../../common/syntax.js';
import { hasFlag, isUnresolved } from '../../common/types.js';

export interface Signature {
  readonly node: ts.IndexSignatureDeclaration;
  readonly key: ts.TypeNode;
  readonly valueNode: ts.TypeNode;
  readonly value: ts.Type;
}

/** A `number` signature, and the `string` signature in the same declaration. */
export function readPair(
  node: ts.IndexSignatureDeclaration,
  checker: ts.Checker,
): { string: Signature; number: Signature } | undefined {
  const others = signaturesBeside(node);
  if (others.length === 0) return undefined;
  const read = (each: ts.IndexSignatureDeclaration, flag: ts.TypeFlags): Signature[] => {
    const key = each.parameters[0]?.type;
    if (!key || !each.type || !hasFlag(checker.getTypeFromTypeNode(key), flag)) return [];
    const value = checker.getTypeFromTypeNode(each.type);
    return isUnresolved(value, checker) ? [] : [{ node: each, key, valueNode: each.type, value }];
  };
  const [number] = read(node, ts.TypeFlags.Number);
  const [string] = others.flatMap((each) => read(each, ts.TypeFlags.String));
  return string && number && { string, number };
}

function signaturesBeside(node: ts.IndexSignatureDeclaration): ts.IndexSignatureDeclaration[] {
  const isStatic = (each: ts.Node): boolean => hasModifier(each, ts.SyntaxKind.StaticKeyword);
  return childrenOf(node.parent)
    .filter(ts.isIndexSignatureDeclaration)
    .filter((each) => each !== node && isStatic(each) === isStatic(node));
}
