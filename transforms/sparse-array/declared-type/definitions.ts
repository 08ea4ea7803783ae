// Recognises a home-made sparse array type: a name that says so, on the shape of an array.
import { codeOf, declarationsOf, descendants, hasModifier, nameOf, nameTextOf, ts } from '../../../semantic/index.js';
import { type TypeText, unwrap } from '../../common/text.js';
import { admitsUndefined, arrayInterfaceOf, elementNode, hasFlag } from '../../common/types.js';
import { isStandardMethod } from '../operations/methods.js';
import { adjusted, elementOf, includesUndefined, readShape, type Shape } from './shape.js';

export type TypeDeclaration = ts.TypeAliasDeclaration | ts.InterfaceDeclaration;

export interface Definition extends Pick<Shape, 'isDictionary' | 'isReadonly' | 'hasUndefined'> {
  readonly declaration: TypeDeclaration;
  readonly elementType: ts.Type;
  element(keepsUndefined: boolean): TypeText;
  /** Whether it declares methods whose callbacks never get `undefined`. */
  readonly skipsHoles: boolean;
  /** Whether its name says something that the shared type's does not. */
  readonly keepsName?: boolean;
}

/** By whole words: `PropsParserList` has the letters of "sparse" in it too. */
export function isSparseName(name: string): boolean {
  const words = (name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? []).join(' ');
  return /\b(?:sparse|holey|gappy|with (?:holes|gaps))\b/i.test(words);
}

export function readDefinition(declaration: ts.Node, checker: ts.Checker): Definition | undefined {
  if (!ts.isTypeAliasDeclaration(declaration) && !ts.isInterfaceDeclaration(declaration)) return undefined;
  // An interface that merges with a class or a value describes that.
  const isAlone = checker.getSymbolAtLocation(declaration.name)?.declarations.length === 1;
  if (!isSparseName(declaration.name.text) || !isAlone || hasModifier(declaration, ts.SyntaxKind.DefaultKeyword))
    return undefined;
  if (ts.isInterfaceDeclaration(declaration)) {
    const bases = declaration.heritageClauses?.flatMap(({ types }) => types.filter(ts.isTypeReferenceNode)) ?? [];
    return fromMembers(declaration, declaration.members, bases, checker);
  }
  const body = unwrap(declaration.type);
  const parts = ts.isIntersectionTypeNode(body) ? body.types.map(unwrap) : [body];
  if (parts.some(ts.isTypeLiteralNode)) {
    const members = parts.filter(ts.isTypeLiteralNode).flatMap((part) => part.members);
    const bases = parts.filter((part) => !ts.isTypeLiteralNode(part));
    return fromMembers(declaration, members, bases, checker);
  }
  const shape = readShape(body, checker);
  if (shape?.node !== body || (!shape.hasUndefined && !shape.isDictionary && !namesAnyArray(declaration)))
    return undefined;
  return definitionAs(declaration, shape, checker);
}

/** Of an alias whose body has this shape. */
export function definitionAs(declaration: TypeDeclaration, shape: Shape, checker: ts.Checker): Definition {
  const element = (keepsUndefined: boolean): TypeText => elementOf(shape, keepsUndefined, checker);
  return { ...shape, declaration, elementType: shape.element, element, skipsHoles: false };
}

/** `type SparseArray<T> = T[]` is about holes. `type SparseIndices = number[]` is about something else that is sparse. */
function namesAnyArray({ name, typeParameters }: TypeDeclaration): boolean {
  return typeParameters !== undefined && /(?:array|list)$/i.test(name.text);
}

function fromMembers(
  declaration: TypeDeclaration,
  members: readonly ts.TypeElement[],
  bases: readonly ts.TypeNode[],
  checker: ts.Checker,
): Definition | undefined {
  const [signature, ...otherSignatures] = members.filter(ts.isIndexSignatureDeclaration);
  const named = members.filter((each) => !ts.isIndexSignatureDeclaration(each));
  const isArrayMember = (member: ts.TypeElement): boolean =>
    keyOf(member) === '[Symbol.iterator]' || isStandardMethod(keyOf(member));
  const baseTypes = bases.map((base) => checker.getTypeFromTypeNode(base));
  // An array, or what `Omit` leaves of one.
  const isArrayBase = (base: ts.Type): boolean =>
    base.getProperty('length') !== undefined &&
    base
      .getProperties()
      .every(
        (each) =>
          each.name.startsWith('__@') || (isStandardMethod(each.name) && declarationsOf(each).some(arrayInterfaceOf)),
      );
  if (otherSignatures.length > 0 || !named.every(isArrayMember) || !baseTypes.every(isArrayBase)) return undefined;
  const key = signature?.parameters[0]?.type;
  if (key && !hasFlag(checker.getTypeFromTypeNode(key), ts.TypeFlags.Number)) return undefined;
  const [base, inherited] = [bases[0], baseTypes[0]?.getNumberIndexType()];
  const node = signature?.type ?? (base && inherited && elementNode(base, inherited, checker));
  const elementType = node && checker.getTypeFromTypeNode(node);
  if (!node || !elementType || hasFlag(elementType, ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return undefined;

  const hasUndefined = includesUndefined(elementType);
  const hasLength = named.some((member) => keyOf(member) === 'length');
  const visitors = named.filter((member) => /^(?:forEach|map|filter|some|every|reduce)$/.test(keyOf(member)));
  return {
    declaration,
    elementType,
    element: (keeps) => adjusted(node, keeps && hasUndefined, checker),
    isDictionary: bases.length === 0 && (!hasLength || named.length === 1),
    isReadonly: signature
      ? hasModifier(signature, ts.SyntaxKind.ReadonlyKeyword)
      : baseTypes.every((each) => checker.getIndexInfoOfType(each, ts.IndexKind.Number)?.isReadonly),
    hasUndefined,
    skipsHoles: visitors.some((each) => !visitsUndefined(each, checker)),
  };
}

function keyOf(member: ts.TypeElement): string {
  const name = nameOf(member);
  return name && ts.isComputedPropertyName(name) ? `[${codeOf(name.expression)}]` : (nameTextOf(member) ?? '');
}

/** Whether a method's callback may get `undefined` for an element, however its type is spelled. */
function visitsUndefined(method: ts.TypeElement, checker: ts.Checker): boolean {
  const [parameter] = descendants(method, ts.isParameterDeclaration);
  const [callback] = parameter
    ? checker.getNonNullableType(checker.getTypeAtLocation(parameter)).getCallSignatures()
    : [];
  const element = callback?.getParameters()[keyOf(method) === 'reduce' ? 1 : 0];
  return !element || admitsUndefined(checker.getTypeOfSymbol(element), checker);
}
