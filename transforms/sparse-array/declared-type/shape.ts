// Reads the ways in which people spell an array with gaps.
import { descendants, ts } from '../../../semantic/index.js';
import { nameInScope } from '../../common/names.js';
import { atom, indexed, joined, type TypeText, unwrap, written } from '../../common/text.js';
import {
  arrayElement,
  declarationOf,
  elementNode,
  hasFlag,
  isArray,
  isReadonlyList,
  isUnresolved,
  typeArgumentsOf,
  unionMembers,
} from '../../common/types.js';

export interface Shape {
  /** The type to replace. It may be one member of a nullable union. */
  readonly node: ts.TypeNode;
  readonly element: ts.Type;
  /** A number index signature, which a plain object satisfies too. */
  readonly isDictionary: boolean;
  readonly isReadonly: boolean;
  readonly hasUndefined: boolean;
}

const UNDEFINED = atom('undefined');

export function readShape(annotation: ts.TypeNode, checker: ts.Checker): Shape | undefined {
  const whole = unwrap(annotation);
  const isNullish = (each: ts.TypeNode): boolean =>
    hasFlag(checker.getTypeFromTypeNode(each), ts.TypeFlags.Null | ts.TypeFlags.Undefined);
  const [node, ...others] = ts.isUnionTypeNode(whole)
    ? whole.types.filter((each) => !isNullish(each)).map(unwrap)
    : [whole];
  if (!node || others.length > 0) return undefined;
  const type = checker.getTypeFromTypeNode(node);
  const index = isArray(type, checker) ? undefined : soleNumberIndex(type);
  const element = index?.valueType ?? arrayElement(type, checker);
  if (!element) return undefined;
  // A name from a package that is not installed is still no `any`.
  const isNamed =
    ts.isArrayTypeNode(node) && ts.isTypeReferenceNode(node.elementType) && isUnresolved(element, checker);
  const vague = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Undefined | ts.TypeFlags.Never;
  if (hasFlag(element, vague) && !isNamed) return undefined;
  return {
    node,
    element,
    isDictionary: index !== undefined,
    isReadonly: index?.isReadonly ?? isReadonlyList(type),
    hasUndefined: includesUndefined(element),
  };
}

export function includesUndefined(type: ts.Type): boolean {
  return unionMembers(type).some((each) => hasFlag(each, ts.TypeFlags.Undefined));
}

function soleNumberIndex(type: ts.Type): ts.IndexInfo | undefined {
  if (!type.isObjectType() || type.objectFlags & ts.ObjectFlags.Class) return undefined;
  const [index, ...others] = type.getIndexInfos();
  if (!index || others.length > 0 || !hasFlag(index.keyType, ts.TypeFlags.Number)) return undefined;
  return type.getProperties().every(({ name }) => name === 'length') ? index : undefined;
}

/** The element type in the author's words: as it is, or without `undefined`. */
export function elementOf(shape: Shape, keepsUndefined: boolean, checker: ts.Checker): TypeText {
  const spelled = spelledElement(shape.node, shape, checker);
  if (spelled) return adjusted(spelled, keepsUndefined && shape.hasUndefined, checker);
  const named = soleNameOf(keepsUndefined ? [shape.element] : definedMembers(shape.element), shape.node, checker);
  if (named) return named;
  const lookup = indexed(written(shape.node), 'number');
  return keepsUndefined || !shape.hasUndefined ? lookup : atom(`Exclude<${lookup.text}, undefined>`);
}

/** A type with `undefined` added or taken away. */
export function adjusted(node: ts.TypeNode, withUndefined: boolean, checker: ts.Checker): TypeText {
  const inner = unwrap(node);
  const hasIt = (each: ts.TypeNode): boolean => includesUndefined(checker.getTypeFromTypeNode(each));
  if (hasIt(inner) === withUndefined) return written(inner);
  if (withUndefined) return joined([written(inner), UNDEFINED], '|');
  if (ts.isUnionTypeNode(inner)) {
    const defined = inner.types.filter((each) => !hasFlag(checker.getTypeFromTypeNode(each), ts.TypeFlags.Undefined));
    return joined(
      defined.map((each) => adjusted(each, false, checker)),
      '|',
    );
  }
  const type = checker.getTypeFromTypeNode(inner);
  const argument = typeArgumentsOf(inner).find((each) => isAllButUndefined(each, type, checker));
  const named = argument ? written(argument) : soleNameOf(definedMembers(type), node, checker);
  return named ?? atom(`Exclude<${inner.getText()}, undefined>`);
}

function definedMembers(type: ts.Type): ts.Type[] {
  return unionMembers(type).filter((each) => !includesUndefined(each));
}

function soleNameOf([only, ...others]: readonly ts.Type[], place: ts.Node, checker: ts.Checker): TypeText | undefined {
  return only && others.length === 0 ? nameInScope(only, place, checker) : undefined;
}

function isAllButUndefined(node: ts.TypeNode, element: ts.Type, checker: ts.Checker): boolean {
  const [own, wanted] = [definedMembers(checker.getTypeFromTypeNode(node)), definedMembers(element)];
  return own.length === wanted.length && own.every((each) => wanted.includes(each));
}

/** A node that says what the element is, give or take `undefined`, and means the same at the shape's place. */
function spelledElement(node: ts.TypeNode, shape: Shape, checker: ts.Checker): ts.TypeNode | undefined {
  const inner = unwrap(node);
  if (ts.isTypeLiteralNode(inner)) return inner.members.find(ts.isIndexSignatureDeclaration)?.type;
  const fits = (each: ts.TypeNode | undefined): each is ts.TypeNode =>
    each !== undefined && isAllButUndefined(each, shape.element, checker);
  const direct = [
    elementNode(inner, shape.element, checker),
    ts.isMappedTypeNode(inner) ? inner.type : undefined,
    ...typeArgumentsOf(inner).toReversed(),
  ].find(fits);
  if (direct) return direct;
  // `Partial<T[]>`, `Partial<Record<number, T>>`.
  const nested = typeArgumentsOf(inner)
    .map((each) => spelledElement(each, shape, checker))
    .find(fits);
  if (nested) return nested;
  const alias = declarationOf(inner, checker);
  if (
    !alias ||
    !ts.isTypeAliasDeclaration(alias) ||
    alias.typeParameters ||
    alias.getSourceFile() !== shape.node.getSourceFile()
  )
    return undefined;
  const body = spelledElement(alias.type, shape, checker);
  return body && meansTheSameAt(body, shape.node, checker) ? body : undefined;
}

function meansTheSameAt(node: ts.TypeNode, place: ts.Node, checker: ts.Checker): boolean {
  const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Value | ts.SymbolFlags.Namespace;
  return descendants(node, ts.isIdentifier).every(
    (name) => checker.resolveName(name.text, meaning, name) === checker.resolveName(name.text, meaning, place),
  );
}
