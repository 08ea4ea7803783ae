// Recognises `{ [K in keyof T]: … }` over a type parameter that stands for arrays, and `T[K]` within it.
import { type Context, ts } from '../../../semantic/index.js';
import { implies } from '../../common/implies.js';
import { unwrap } from '../../common/text.js';
import { declarationOf, hasFlag, isArrayOrTuple, unionMembers } from '../../common/types.js';
import { argumentsFor } from './arguments.js';

/** From this version on, `T[K]` satisfies the element type. */
export const SINCE = [4, 7] as const;

export interface ArrayParameter {
  /** The `T` that is mapped. */
  readonly list: ts.TypeParameterDeclaration;
  /** The arrays and tuples that `T` may be. */
  readonly types: readonly ts.Type[];
  /** If not, only the type arguments that it is given show those types, and the compiler does not know them. */
  readonly isConstrained: boolean;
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

/**
 * The type parameter that a node names, if it stands only for arrays, tuples or a union of them. Its constraint may say
 * so directly, and for an `infer` the compiler may imply one. Without a constraint, a local alias's uses may show it.
 */
export function arrayParameter(node: ts.TypeNode | undefined, context: Context): ArrayParameter | undefined {
  const { checker } = context;
  const list = node && declarationOf(node, checker);
  if (!list || !ts.isTypeParameterDeclaration(list)) return undefined;
  const constraint = constraintOf(list, checker);
  const types = (constraint ? [constraint] : argumentsFor(list, context)).flatMap(unionMembers);
  const areLists = types.length > 0 && types.every((each) => isArrayOrTuple(each, checker));
  return areLists ? { list, types, isConstrained: constraint !== undefined } : undefined;
}

function constraintOf(parameter: ts.TypeParameterDeclaration, checker: ts.Checker): ts.Type | undefined {
  if (parameter.constraint) return checker.getTypeFromTypeNode(parameter.constraint);
  const type = ts.isInferTypeNode(parameter.parent) ? checker.getTypeFromTypeNode(parameter.parent) : undefined;
  return type?.isTypeParameter() ? checker.getConstraintOfTypeParameter(type) : undefined;
}

/** What is mapped by the mapping whose key a node names. */
export function mappingOfKey(key: ts.TypeNode, context: Context): ArrayParameter | undefined {
  const node = declarationOf(key, context.checker)?.parent;
  // With an `as` clause the result is no array, and `T[K]` is no element.
  if (!node || !ts.isMappedTypeNode(node) || node.nameType) return undefined;
  return arrayParameter(keyofOperand(node.typeParameter.constraint), context);
}

/** The same for the mapping of which a node is the `T[K]`. */
export function mappingOfElement(node: ts.TypeNode, context: Context): ArrayParameter | undefined {
  const inner = unwrap(node);
  if (!ts.isIndexedAccessTypeNode(inner)) return undefined;
  const mapping = mappingOfKey(inner.indexType, context);
  return mapping && declarationOf(inner.objectType, context.checker) === mapping.list ? mapping : undefined;
}

/** Whether every element is an `expected`. */
export function guarantees({ list, types }: ArrayParameter, expected: ts.TypeNode, checker: ts.Checker): boolean {
  const inner = unwrap(expected);
  const isOwnElement =
    ts.isIndexedAccessTypeNode(inner) &&
    declarationOf(inner.objectType, checker) === list &&
    hasFlag(checker.getTypeFromTypeNode(inner.indexType), ts.TypeFlags.Number);
  if (isOwnElement) return true;
  const type = checker.getTypeFromTypeNode(expected);
  return types.flatMap(elementsOf).every((element) => implies(element, type, checker));
}

function elementsOf(list: ts.Type): ts.Type | [] {
  const isEmptyTuple = list.isTupleType() && list.getTarget().elementFlags.length === 0;
  return isEmptyTuple ? [] : (list.getNumberIndexType() ?? []);
}
