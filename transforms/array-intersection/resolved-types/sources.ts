// Follows the names in a type to the declarations that may turn it into an intersection.
import { cached, closure, declarationsOf, descendants, ts, valueDeclarationOf } from '../../../semantic/index.js';
import { skipParentheses } from '../../common/syntax.js';
import { unwrap } from '../../common/text.js';
import { isStandard, referenceName, resolvedSymbol, typeArgumentsOf } from '../../common/types.js';
import { mayHoldArray } from '../members/intersection.js';

/** `Object.assign`, and the functions of schema libraries whose signatures do not show that they intersect. */
const INTERSECTING_FUNCTIONS = ['assign', 'and', 'intersect', 'intersection', 'Intersect', 'Intersection'];

/** An alias may be used thousands of times. */
const intersectingAliases = new WeakMap<ts.Checker, Map<ts.Symbol, boolean>>();
const lastResolved = new WeakMap<ts.Checker, ts.SourceFile>();

/**
 * Whether a type uses a generic alias that intersects its arguments, or `typeof` a value that is built by intersecting.
 * Resolving every declared type instead would cost as much as a type check.
 */
export function usesIntersection(type: ts.Node, checker: ts.Checker): boolean {
  resolveAllIn(type.getSourceFile(), checker);
  const known = cached(intersectingAliases, checker, () => new Map());
  const isIntersecting = (use: ts.TypeReferenceNode): boolean => {
    const alias = mayBeGivenArray(use) ? aliasOf(use, checker) : undefined;
    return alias !== undefined && cached(known, alias, () => aliasesBehind(alias, checker).some(intersects));
  };
  return (
    descendants(type, ts.isTypeReferenceNode).some(isIntersecting) ||
    descendants(type, ts.isTypeQueryNode).some((query) => isIntersectedValue(query, checker))
  );
}

function mayBeGivenArray(node: ts.Node): node is ts.TypeReferenceNode {
  return ts.isTypeReferenceNode(node) && (node.typeArguments?.some(mayHoldArray) ?? false);
}

/** One round trip for a file's generic names, in place of thousands. The checker remembers the answers. */
function resolveAllIn(file: ts.SourceFile, checker: ts.Checker): void {
  if (lastResolved.get(checker) === file) return;
  lastResolved.set(checker, file);
  checker.getSymbolAtLocation(descendants(file, mayBeGivenArray).map(({ typeName }) => typeName));
}

/** The generic aliases that a reference is built from, outermost first. */
export function aliasesUsedBy(use: ts.TypeReferenceNode, checker: ts.Checker): ts.TypeAliasDeclaration[] {
  const alias = aliasOf(use, checker);
  return alias ? aliasesBehind(alias, checker) : [];
}

/** The generic alias that a reference names. None of the standard library's intersects two objects. */
function aliasOf({ typeName, typeArguments }: ts.TypeReferenceNode, checker: ts.Checker): ts.Symbol | undefined {
  const symbol = typeArguments && resolvedSymbol(typeName, checker);
  return symbol && symbol.flags & ts.SymbolFlags.TypeAlias && !isStandard(symbol) ? symbol : undefined;
}

/** An alias's declaration, and those of the generic aliases that it is built from. */
function aliasesBehind(alias: ts.Symbol, checker: ts.Checker): ts.TypeAliasDeclaration[] {
  const declare = (symbol: ts.Symbol | undefined): ts.TypeAliasDeclaration[] =>
    declarationsOf(symbol).filter(ts.isTypeAliasDeclaration);
  const usedBy = ({ type }: ts.TypeAliasDeclaration): ts.TypeAliasDeclaration[] =>
    descendants(type, ts.isTypeReferenceNode).flatMap((use) => declare(aliasOf(use, checker)));
  return [...closure(declare(alias), usedBy)];
}

/** Whether an alias has an intersection that depends on a type parameter, or turns a union into an intersection. */
function intersects(alias: ts.TypeAliasDeclaration): boolean {
  return (
    genericIntersectionsIn(alias.type, alias).length > 0 ||
    descendants(alias.type, ts.isConditionalTypeNode).some(isUnionToIntersection)
  );
}

/** The intersections in a type that depend on a type parameter of `declaration`. */
export function genericIntersectionsIn(type: ts.Node, declaration: ts.Node): ts.IntersectionTypeNode[] {
  const parameters = descendants(declaration, ts.isTypeParameterDeclaration).map(({ name }) => name.text);
  const isGeneric = (node: ts.TypeNode): boolean =>
    descendants(node, ts.isTypeReferenceNode).some((each) => parameters.includes(referenceName(each) ?? ''));
  return descendants(type, ts.isIntersectionTypeNode).filter(
    (each) => each.types.filter(mayHoldArray).length > 1 && isGeneric(each),
  );
}

/** `(U extends unknown ? (x: U) => void : never) extends (x: infer I) => void ? I : never`. */
function isUnionToIntersection({ checkType, extendsType }: ts.ConditionalTypeNode): boolean {
  const isComputed = ts.isConditionalTypeNode(unwrap(checkType)) || typeArgumentsOf(checkType).length > 0;
  const parameters = descendants(extendsType, ts.isParameterDeclaration);
  return isComputed && parameters.some((each) => descendants(each, ts.isInferTypeNode).length > 0);
}

function isIntersectedValue({ exprName }: ts.TypeQueryNode, checker: ts.Checker): boolean {
  const symbol = firstValueIn(exprName, checker);
  const variable = symbol && symbol.flags & ts.SymbolFlags.Variable ? valueDeclarationOf(symbol) : undefined;
  if (!variable || !ts.isVariableDeclaration(variable) || !variable.initializer) return false;
  return descendants(variable.initializer, ts.isCallExpression).some(({ expression }) => {
    const callee = skipParentheses(expression);
    const name = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
    return ts.isIdentifier(name) && (INTERSECTING_FUNCTIONS.includes(name.text) || returnsIntersection(name, checker));
  });
}

/** As `both<A, B>(a: A, b: B): Codec<A & B>` does. */
function returnsIntersection(name: ts.Identifier, checker: ts.Checker): boolean {
  const symbol = resolvedSymbol(name, checker);
  const signatures = symbol && !isStandard(symbol) ? checker.getTypeOfSymbol(symbol).getCallSignatures() : [];
  return signatures.some((signature) => {
    const callable = signature.typeParameters?.length ? signature.declaration?.resolve() : undefined;
    if (!callable || !ts.isFunctionLike(callable)) return false;
    // Without a declared result, only the type can tell.
    if (!callable.type) return signature.getReturnType().isIntersectionType();
    const aliases = descendants(callable.type, ts.isTypeReferenceNode).flatMap((use) => aliasesUsedBy(use, checker));
    return genericIntersectionsIn(callable.type, callable).length > 0 || aliases.some(intersects);
  });
}

/** The `value` of `namespace.value.property`. To resolve the property, the compiler would check the value's type. */
function firstValueIn(name: ts.EntityName, checker: ts.Checker): ts.Symbol | undefined {
  const left = ts.isQualifiedName(name) ? firstValueIn(name.left, checker) : undefined;
  const isProperty = ts.isQualifiedName(name) && !(left && left.flags & ts.SymbolFlags.ValueModule);
  return isProperty ? left : resolvedSymbol(name, checker);
}
