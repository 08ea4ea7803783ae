// Questions for the checker that several transforms ask.
import { cached, type Project, ts } from '../../semantic/index.js';
import { unwrap } from './text.js';

export const PRIMITIVE: ts.TypeFlags =
  ts.TypeFlags.StringLike |
  ts.TypeFlags.NumberLike |
  ts.TypeFlags.BigIntLike |
  ts.TypeFlags.BooleanLike |
  ts.TypeFlags.ESSymbolLike |
  ts.TypeFlags.VoidLike |
  ts.TypeFlags.Null |
  ts.TypeFlags.Never;

export function hasFlag(type: ts.Type, flags: ts.TypeFlags): boolean {
  return (type.flags & flags) !== 0;
}

export function unionMembers(type: ts.Type): readonly ts.Type[] {
  return type.isUnionType() ? type.getTypes() : [type];
}

/** Whether a value of this type may be `undefined`, according to the type. */
export function admitsUndefined(type: ts.Type, checker: ts.Checker): boolean {
  const flags = ts.TypeFlags.VoidLike | ts.TypeFlags.Any | ts.TypeFlags.Unknown;
  return unionMembers(checker.getBaseConstraintOfType(type) ?? type).some((each) => hasFlag(each, flags));
}

/** `any` that nobody wrote: what the checker makes of a name that it cannot resolve. */
export function isUnresolved(type: ts.Type, checker: ts.Checker): boolean {
  return hasFlag(type, ts.TypeFlags.Any) && type !== checker.getAnyType();
}

const arrayTargets = new WeakMap<ts.Type, boolean>();

/** `T[]` or `readonly T[]`. Every question to the checker is a round trip, so it is asked once for each generic type. */
export function isArray(type: ts.Type, checker: ts.Checker): boolean {
  return type.isTypeReference() && cached(arrayTargets, type.getTarget(), () => checker.isArrayType(type));
}

/** The element type of `T[]` or `readonly T[]`. Tuples and subtypes of `Array` have none. */
export function arrayElement(type: ts.Type, checker: ts.Checker): ts.Type | undefined {
  return type.isTypeReference() && isArray(type, checker) ? checker.getTypeArguments(type)[0] : undefined;
}

export function isArrayOrTuple(type: ts.Type, checker: ts.Checker): boolean {
  return type.isTupleType() || isArray(type, checker);
}

export function isReadonlyList(type: ts.Type): boolean {
  return type.isTupleType() ? type.getTarget().readonly : type.getSymbol()?.name === 'ReadonlyArray';
}

/** The symbol that a name refers to, through imports. */
export function resolvedSymbol(name: ts.Node, checker: ts.Checker): ts.Symbol | undefined {
  return resolved(checker.getSymbolAtLocation(name), checker);
}

export function resolved(symbol: ts.Symbol | undefined, checker: ts.Checker): ts.Symbol | undefined {
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** Whether a symbol is declared in one of the compiler's `lib` files. It fetches no syntax tree. */
export function isStandard(symbol: ts.Symbol): boolean {
  return /\/lib\.[^/]*\.d\.ts$/.test(symbol.declarations[0]?.path ?? '');
}

const VALUE_DECLARATIONS = [
  ts.SyntaxKind.VariableDeclaration,
  ts.SyntaxKind.FunctionDeclaration,
  ts.SyntaxKind.Parameter,
];

/** The declaration of the type that a node names. */
export function declarationOf(node: ts.TypeNode, checker: ts.Checker): ts.Declaration | undefined {
  const inner = unwrap(node);
  const name = ts.isTypeReferenceNode(inner) ? inner.typeName : ts.isImportTypeNode(inner) && inner.qualifier;
  const declarations = name ? resolvedSymbol(name, checker)?.declarations : undefined;
  return declarations?.find(({ kind }) => !VALUE_DECLARATIONS.includes(kind))?.resolve();
}

/** The name that a type refers to, unless it is qualified. */
export function referenceName(type: ts.TypeNode): string | undefined {
  const node = unwrap(type);
  return ts.isTypeReferenceNode(node) && ts.isIdentifier(node.typeName) ? node.typeName.text : undefined;
}

export function typeArgumentsOf(node: ts.TypeNode): readonly ts.TypeNode[] {
  const inner = unwrap(node);
  return ts.isTypeReferenceNode(inner) || ts.isImportTypeNode(inner) || ts.isExpressionWithTypeArguments(inner)
    ? (inner.typeArguments ?? [])
    : [];
}

/** Whether a name such as `Array` or `Omit` means the standard type at this place. */
export function meansGlobal(name: string, at: ts.Node, checker: ts.Checker): boolean {
  const global = checker.resolveName(name, ts.SymbolFlags.Type, undefined);
  return global !== undefined && checker.resolveName(name, ts.SymbolFlags.Type, at) === global;
}

/** The node in which the author wrote an array type's element, if there is one. */
export function elementNode(node: ts.TypeNode, element: ts.Type, checker: ts.Checker): ts.TypeNode | undefined {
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

export function isOptionalProperty(property: ts.Symbol): boolean {
  return (property.flags & ts.SymbolFlags.Optional) !== 0;
}

/** The interface that a node is a member of, if that is called `Array` or `ReadonlyArray`. */
export function arrayInterfaceOf({ parent }: ts.Node): ts.InterfaceDeclaration | undefined {
  return ts.isInterfaceDeclaration(parent) && isArrayName(parent.name.text) ? parent : undefined;
}

export function isArrayName(name: string | undefined): boolean {
  return name === 'Array' || name === 'ReadonlyArray';
}

/** Whether the project's own compiler checks for `undefined`. The rules' checker always does. */
export function hasStrictNulls({ options }: Project): boolean {
  return options.strictNullChecks ?? options.strict ?? true;
}
