// Questions for the checker that several transforms ask.
import { ts } from '../../engine/rule/index.js';
import { indexed, type TypeText, unwrap, written } from './text.js';

export function hasFlag(type: ts.Type, flags: ts.TypeFlags): boolean {
  return (type.flags & flags) !== 0;
}

export function isObject(type: ts.Type): type is ts.ObjectType {
  return hasFlag(type, ts.TypeFlags.Object);
}

export function isReference(type: ts.Type): type is ts.TypeReference {
  return isObject(type) && (type.objectFlags & ts.ObjectFlags.Reference) !== 0;
}

export function isTuple(type: ts.Type): type is ts.TupleTypeReference {
  return isReference(type) && (type.target.objectFlags & ts.ObjectFlags.Tuple) !== 0;
}

export function unionMembers(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

/** `any` that nobody wrote: what the checker makes of a name that it cannot resolve. */
export function isUnresolved(type: ts.Type, checker: ts.TypeChecker): boolean {
  return hasFlag(type, ts.TypeFlags.Any) && type !== checker.getAnyType();
}

/** The element type of `T[]` or `readonly T[]`. Tuples and subtypes of `Array` have none. */
export function arrayElement(type: ts.Type, checker: ts.TypeChecker): ts.Type | undefined {
  return checker.isArrayType(type) && isReference(type) ? checker.getTypeArguments(type)[0] : undefined;
}

export function isArrayOrTuple(type: ts.Type, checker: ts.TypeChecker): boolean {
  return checker.isArrayType(type) || isTuple(type);
}

export function isReadonlyList(type: ts.Type): boolean {
  return isTuple(type) ? type.target.readonly : type.getSymbol()?.name === 'ReadonlyArray';
}

/** The symbol that a name refers to, through imports. */
export function resolvedSymbol(name: ts.Node, checker: ts.TypeChecker): ts.Symbol | undefined {
  const symbol = checker.getSymbolAtLocation(name);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The declaration of the type that a node names. */
export function declarationOf(node: ts.TypeNode, checker: ts.TypeChecker): ts.Declaration | undefined {
  const inner = unwrap(node);
  const name = ts.isTypeReferenceNode(inner) ? inner.typeName : ts.isImportTypeNode(inner) && inner.qualifier;
  const declarations = name ? resolvedSymbol(name, checker)?.declarations : undefined;
  return declarations?.find(
    (each) => !ts.isVariableDeclaration(each) && !ts.isFunctionDeclaration(each) && !ts.isParameter(each),
  );
}

export function typeArgumentsOf(node: ts.TypeNode): readonly ts.TypeNode[] {
  const inner = unwrap(node);
  return ts.isTypeReferenceNode(inner) || ts.isImportTypeNode(inner) || ts.isExpressionWithTypeArguments(inner)
    ? (inner.typeArguments ?? [])
    : [];
}

/** Whether a name such as `Array` or `Omit` means the standard type at this place. */
export function meansGlobal(name: string, at: ts.Node, checker: ts.TypeChecker): boolean {
  const global = checker.resolveName(name, undefined, ts.SymbolFlags.Type, false);
  return global !== undefined && checker.resolveName(name, at, ts.SymbolFlags.Type, false) === global;
}

/** The node in which the author wrote an array type's element, if there is one. */
export function elementNode(node: ts.TypeNode, element: ts.Type, checker: ts.TypeChecker): ts.TypeNode | undefined {
  const inner = unwrap(node);
  if (ts.isArrayTypeNode(inner)) return unwrap(inner.elementType);
  if (ts.isTypeOperatorNode(inner)) return elementNode(inner.type, element, checker);
  const argument = typeArgumentsOf(inner).find((each) => checker.getTypeFromTypeNode(each) === element);
  if (argument) return unwrap(argument);
  // `Readonly<T[]>` and the like.
  const list = typeArgumentsOf(inner).find(
    (each) => arrayElement(checker.getTypeFromTypeNode(each), checker) === element,
  );
  return list && elementNode(list, element, checker);
}

/** An array type's element in the author's words: as written, or else looked up in the array's own name. */
export function elementText(node: ts.TypeNode, element: ts.Type, checker: ts.TypeChecker): TypeText {
  const found = elementNode(node, element, checker);
  return found ? written(found) : indexed(written(node), 'number');
}

export function isReadonlyProperty(property: ts.Symbol): boolean {
  // A mapped type's modifiers are on no declaration, and the checker has no public way to ask for them.
  const links: unknown = Reflect.get(property, 'links');
  const checkFlags: unknown = typeof links === 'object' && links ? Reflect.get(links, 'checkFlags') : 0;
  const [SYNTHETIC, READONLY, MAPPED] = [2, 8, 1 << 18];
  if (typeof checkFlags === 'number' && checkFlags & (SYNTHETIC | MAPPED | READONLY))
    return (checkFlags & READONLY) !== 0;
  if (property.flags & ts.SymbolFlags.Accessor) return !(property.flags & ts.SymbolFlags.SetAccessor);
  return (property.declarations ?? []).some((each) => ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Readonly);
}

export function isOptionalProperty(property: ts.Symbol): boolean {
  return (property.flags & ts.SymbolFlags.Optional) !== 0;
}

/** The interface that a node is a member of, if that is called `Array` or `ReadonlyArray`. */
export function arrayInterfaceOf({ parent }: ts.Node): ts.InterfaceDeclaration | undefined {
  return ts.isInterfaceDeclaration(parent) && /^(?:Readonly)?Array$/.test(parent.name.text) ? parent : undefined;
}
