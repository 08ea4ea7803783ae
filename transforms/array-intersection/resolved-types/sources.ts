// Follows the names in a type to the declarations that may make an intersection of it.
import { cached, declarationsOf, descendants, ts, valueDeclarationOf } from '../../../semantic/index.js';
import { unwrap } from '../../common/text.js';
import { resolvedSymbol } from '../../common/types.js';
import { mayHoldArray } from '../members/intersection.js';

/** What schema libraries call the function that intersects. */
const INTERSECTING_FUNCTIONS = ['and', 'intersect', 'intersection', 'Intersect', 'Intersection'];

const intersectingAliases = new WeakMap<ts.Symbol, boolean>();

/**
 * Whether a type uses a generic alias that intersects its arguments, or `typeof` a value that is an intersection of
 * others. Resolving every declared type instead would cost as much as a type check.
 */
export function usesIntersection(type: ts.Node, checker: ts.Checker): boolean {
  return (
    descendants(type, ts.isTypeReferenceNode).some((each) => isIntersectingAlias(each, checker)) ||
    descendants(type, ts.isTypeQueryNode).some((each) => isIntersectedValue(each, checker))
  );
}

function isIntersectingAlias({ typeName, typeArguments }: ts.TypeReferenceNode, checker: ts.Checker): boolean {
  const symbol = typeArguments?.some(mayHoldArray) ? resolvedSymbol(typeName, checker) : undefined;
  if (!symbol || !(symbol.flags & ts.SymbolFlags.TypeAlias)) return false;
  return cached(intersectingAliases, symbol, () => {
    const alias = declarationsOf(symbol).find(ts.isTypeAliasDeclaration);
    return alias !== undefined && intersectsParameter(alias);
  });
}

function intersectsParameter({ type, typeParameters }: ts.TypeAliasDeclaration): boolean {
  const isParameter = (member: ts.TypeNode): boolean => {
    const inner = unwrap(member);
    const name = ts.isTypeReferenceNode(inner) && ts.isIdentifier(inner.typeName) && inner.typeName.text;
    return typeParameters?.some((each) => each.name.text === name) ?? false;
  };
  return descendants(type, ts.isIntersectionTypeNode).some(
    ({ types }) => types.some(isParameter) && types.filter(mayHoldArray).length > 1,
  );
}

function isIntersectedValue({ exprName }: ts.TypeQueryNode, checker: ts.Checker): boolean {
  const symbol = resolvedSymbol(exprName, checker);
  const variable = symbol && symbol.flags & ts.SymbolFlags.Variable ? valueDeclarationOf(symbol) : undefined;
  if (!variable || !ts.isVariableDeclaration(variable) || !variable.initializer) return false;
  return descendants(variable.initializer, ts.isCallExpression).some(({ expression }) => {
    const name = ts.isPropertyAccessExpression(expression) ? expression.name : expression;
    return ts.isIdentifier(name) && [...INTERSECTING_FUNCTIONS, 'assign'].includes(name.text);
  });
}
