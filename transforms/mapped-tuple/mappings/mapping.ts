// Recognises `{ [K in keyof T]: … }` over a type parameter that is constrained to arrays, and `T[K]` within it.
import { ts } from '../../../semantic/index.js';
import { implies } from '../../common/implies.js';
import { unwrap } from '../../common/text.js';
import { declarationOf, hasFlag, isArrayOrTuple, unionMembers } from '../../common/types.js';

/** From this version on, `T[K]` satisfies the element type. */
export const SINCE = [4, 7] as const;

export interface Mapping {
  readonly node: ts.MappedTypeNode;
  /** The `T` that is mapped. */
  readonly list: ts.TypeParameterDeclaration;
  /** Each type that an element of `T` may have. */
  readonly elements: readonly ts.Type[];
}

export function isInMappedType(node: ts.Node): boolean {
  return (
    ts.findAncestor(node.parent, (each) => (ts.isStatement(each) ? 'quit' : ts.isMappedTypeNode(each))) !== undefined
  );
}

/** The `X` of `keyof X`. */
export function keyofOperand(node: ts.TypeNode | undefined): ts.TypeNode | undefined {
  const inner = node && unwrap(node);
  return inner && ts.isTypeOperatorNode(inner) && inner.operator === ts.SyntaxKind.KeyOfKeyword
    ? unwrap(inner.type)
    : undefined;
}

/** The type parameter that a node names, if it is constrained directly to arrays, tuples or a union of them. */
export function arrayParameter(node: ts.TypeNode | undefined, checker: ts.Checker): Omit<Mapping, 'node'> | undefined {
  const list = node && declarationOf(node, checker);
  if (!list || !ts.isTypeParameterDeclaration(list) || !list.constraint) return undefined;
  const members = unionMembers(checker.getTypeFromTypeNode(list.constraint));
  if (!members.every((member) => isArrayOrTuple(member, checker))) return undefined;
  const isEmptyTuple = (member: ts.Type): boolean =>
    member.isTupleType() && member.getTarget().elementFlags.length === 0;
  return {
    list,
    elements: members.flatMap((member) => (isEmptyTuple(member) ? [] : (member.getNumberIndexType() ?? []))),
  };
}

/** The mapping whose key a node names. */
export function mappingOfKey(key: ts.TypeNode, checker: ts.Checker): Mapping | undefined {
  const node = declarationOf(key, checker)?.parent;
  // With an `as` clause the result is no array, and `T[K]` is no element.
  if (!node || !ts.isMappedTypeNode(node) || node.nameType) return undefined;
  const parameter = arrayParameter(keyofOperand(node.typeParameter.constraint), checker);
  return parameter && { node, ...parameter };
}

/** The mapping of which a node is the `T[K]`. */
export function mappingOfElement(node: ts.TypeNode, checker: ts.Checker): Mapping | undefined {
  const inner = unwrap(node);
  if (!ts.isIndexedAccessTypeNode(inner)) return undefined;
  const mapping = mappingOfKey(inner.indexType, checker);
  return mapping && declarationOf(inner.objectType, checker) === mapping.list ? mapping : undefined;
}

/** Whether the constraint makes every element an `expected`. */
export function guarantees({ list, elements }: Mapping, expected: ts.TypeNode, checker: ts.Checker): boolean {
  const inner = unwrap(expected);
  const isOwnElement =
    ts.isIndexedAccessTypeNode(inner) &&
    declarationOf(inner.objectType, checker) === list &&
    hasFlag(checker.getTypeFromTypeNode(inner.indexType), ts.TypeFlags.Number);
  if (isOwnElement) return true;
  const type = checker.getTypeFromTypeNode(expected);
  return elements.every((element) => implies(element, type, checker));
}
