// Tells which of an array's keys a type stands for, and reads the filters built from such types.
import { nameOf, nameTextOf, removalOf, ts } from '../../../semantic/index.js';
import { atom, editedText, type TypeText, unwrap, wrapped, written } from '../../common/text.js';
import {
  declarationOf,
  hasFlag,
  isArrayOrTuple,
  referenceName,
  typeArgumentsOf,
  unionMembers,
} from '../../common/types.js';
import { type BoundType, readFilter, readIntersected, resolve } from './aliases.js';
import { keyofOperand } from './mapping.js';

/** `number`, `` `${number}` `` or both. */
export function isPositions(type: ts.Type): boolean {
  return unionMembers(type).every((each) => hasFlag(each, ts.TypeFlags.Number) || isNumericString(each));
}

export function isNumericString(type: ts.Type): boolean {
  if (!type.isTemplateLiteralType() || type.texts.join('') !== '') return false;
  const [only, ...others] = type.getTypes();
  return only !== undefined && others.length === 0 && hasFlag(only, ts.TypeFlags.Number);
}

/** `'length'`, `keyof any[]` and what lies between: the keys that an array has besides its elements. */
export function isArrayMembers(type: ts.Type, checker: ts.Checker): boolean {
  const array = checker.resolveName('Array', ts.SymbolFlags.Type, undefined);
  const names = unionMembers(type).flatMap((each) => (each.isStringLiteralType() ? [each.value] : []));
  const isOtherKey = (each: ts.Type): boolean =>
    each.isStringLiteralType() ||
    isNumericString(each) ||
    hasFlag(each, ts.TypeFlags.Number | ts.TypeFlags.ESSymbolLike);
  return (
    array !== undefined &&
    names.includes('length') &&
    unionMembers(type).every(isOtherKey) &&
    names.every((name) => checker.getPropertyOfType(checker.getDeclaredTypeOfSymbol(array), name))
  );
}

export function isLengthKey(type: ts.TypeNode): boolean {
  const node = unwrap(type);
  return ts.isLiteralTypeNode(node) && ts.isStringLiteralLikeNode(node.literal) && node.literal.text === 'length';
}

/** The `T` of `Pick<T, 'length'>`. */
export function pickedLength(node: ts.TypeNode): ts.TypeNode | undefined {
  const [list, key] = typeArgumentsOf(node);
  return referenceName(node) === 'Pick' && key && isLengthKey(key) ? list : undefined;
}

/** A mapped type that goes over some of a list's keys, and the text that it would take to rebuild the list. */
export interface FilteredMapping {
  /** The `T` of `keyof T`, as written where the mapped type is. */
  readonly list: ts.TypeNode;
  /** The mapped type, with the members that rebuild an array from it. */
  readonly whole: ts.TypeNode;
  /** The members of `whole` that have nothing to do with that. */
  readonly others: readonly TypeText[];
}

export function readFilteredMapping(node: ts.MappedTypeNode, checker: ts.Checker): FilteredMapping | undefined {
  const { constraint } = node.typeParameter;
  const filter = constraint && !node.nameType && readKeyFilter({ node: constraint }, checker);
  if (!filter || !ts.findAncestor(filter.list, (each) => each === constraint)) return undefined;
  const { parent } = wrapped(node);
  const siblings = ts.isIntersectionTypeNode(parent) ? parent.types.filter((each) => unwrap(each) !== node) : [];
  const others = siblings.filter((each) => !rebuildsArray(each, checker));
  if (ts.isIntersectionTypeNode(parent) && others.length < siblings.length)
    return { list: filter.list, whole: parent, others: others.map(written) };
  // Left as an object, a mapping over the positions is a lookup table, and meant as one.
  return filter.keepsNumber && !isIndexedDirectly(node) ? { list: filter.list, whole: node, others: [] } : undefined;
}

/** A tuple that is rebuilt in a roundabout way: with an `as` filter, or with `length` among other members. */
export function readRebuiltMapping(node: ts.MappedTypeNode, checker: ts.Checker): FilteredMapping | undefined {
  const { constraint } = node.typeParameter;
  const { parent } = wrapped(node);
  if (!constraint || !ts.isIntersectionTypeNode(parent) || readFilteredMapping(node, checker)) return undefined;
  const list = node.nameType
    ? keepsPositions(node, checker) && keyofOperand(constraint)
    : readKeyFilter({ node: constraint }, checker)?.list;
  if (!list || !ts.findAncestor(list, (each) => each === constraint)) return undefined;
  const siblings = parent.types.map(unwrap).filter((each) => each !== node);
  const isForArray = (member: ts.Node): boolean =>
    ts.isIndexSignatureDeclaration(member) || nameTextOf(member) === 'length' || isIterator(member);
  const hasLength = (each: ts.Node): each is ts.TypeLiteralNode =>
    ts.isTypeLiteralNode(each) && each.members.some((member) => nameTextOf(member) === 'length');
  const rebuilds = (each: ts.TypeNode): boolean => rebuildsArray(each, checker) || pickedLength(each) !== undefined;
  if (!siblings.some((each) => hasLength(each) || rebuilds(each))) return undefined;
  const others = siblings.flatMap((each) => {
    if (!hasLength(each)) return rebuilds(each) ? [] : written(each);
    return each.members.every(isForArray) ? [] : atom(editedText(each, each.members.filter(isForArray).map(removalOf)));
  });
  return { list, whole: parent, others };
}

/** `[Symbol.iterator]`. */
function isIterator(member: ts.Node): boolean {
  const name = nameOf(member);
  const key = name && ts.isComputedPropertyName(name) ? name.expression : undefined;
  if (!key || !ts.isPropertyAccessExpression(key) || !ts.isIdentifier(key.expression)) return false;
  return key.expression.text === 'Symbol' && key.name.text === 'iterator';
}

/** Whether an `as` clause lets only the positions through: by a conditional, `Extract`, `Exclude` or `&`. */
export function keepsPositions({ nameType, typeParameter }: ts.MappedTypeNode, checker: ts.Checker): boolean {
  if (!nameType) return false;
  const isKey = (node: ts.TypeNode): boolean => declarationOf(node, checker) === typeParameter;
  const parts = readIntersected({ node: nameType }, checker).map(({ node }) => node);
  if (parts.length > 0)
    return parts.some(isKey) && parts.every((part) => isKey(part) || isPositions(checker.getTypeFromTypeNode(part)));
  const filter = readFilter({ node: nameType, bindings: new Map() }, checker);
  if (!filter || !isKey(filter.subject.node)) return false;
  const keys = checker.getTypeFromTypeNode(filter.test.node);
  return filter.kind === 'extract' ? isPositions(keys) : filter.kind === 'exclude' && isArrayMembers(keys, checker);
}

/** `{ … }[number]` makes a union of the values. Whether the mapping is a tuple does not matter then. */
export function isIndexedDirectly(node: ts.MappedTypeNode): boolean {
  const outer = wrapped(node);
  return ts.isIndexedAccessTypeNode(outer.parent) && outer.parent.objectType === outer;
}

export function readKeyFilter(
  keys: BoundType,
  checker: ts.Checker,
): { list: ts.TypeNode; keepsNumber: boolean } | undefined {
  const filter = readFilter(keys, checker);
  const parts = readIntersected(keys, checker);
  const subject = filter?.subject ?? parts.find((part) => keyofOperand(part.node));
  const test = filter?.test ?? (parts.length === 2 ? parts.find((part) => part !== subject) : undefined);
  const operand = keyofOperand(subject?.node);
  if (!subject || !test || !operand || filter?.kind === 'cast' || filter?.kind === 'fallback') return undefined;
  const type = checker.getTypeFromTypeNode(test.node);
  const list = resolve({ node: operand, bindings: subject.bindings }, checker).node;
  if (filter?.kind === 'exclude') return isArrayMembers(type, checker) ? { list, keepsNumber: false } : undefined;
  return isPositions(type) ? { list, keepsNumber: hasFlag(type, ts.TypeFlags.Number) } : undefined;
}

/** `{ length: … }`, `any[]` or `unknown[]`. */
function rebuildsArray(node: ts.TypeNode, checker: ts.Checker): boolean {
  const type = checker.getTypeFromTypeNode(node);
  if (isArrayOrTuple(type, checker)) {
    const element = type.getNumberIndexType();
    return !type.isTupleType() && element !== undefined && hasFlag(element, ts.TypeFlags.Any | ts.TypeFlags.Unknown);
  }
  const names = hasFlag(type, ts.TypeFlags.Object) ? type.getProperties().map(({ name }) => name) : [];
  return names.join() === 'length';
}
