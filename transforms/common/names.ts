// Writes a type that the author did not spell out at a place, with the names that are in scope there.
import { ts } from '../../semantic/index.js';
import { atom, Precedence, joined, operand, stringLiteral, type TypeText } from './text.js';
import { arrayElement, hasFlag, isReadonlyList, unionMembers } from './types.js';

/** A longer list of members reads worse than a lookup, and would not follow its source. */
const MOST_MEMBERS = 4;
const MAX_DEPTH = 4;

/** Nothing if a part of it has no name there. */
export function nameInScope(type: ts.Type, at: ts.Node, checker: ts.Checker, depth: number = 0): TypeText | undefined {
  const all = (types: readonly ts.Type[]): TypeText[] | undefined => {
    const names = types.flatMap((each) => nameInScope(each, at, checker, depth + 1) ?? []);
    return names.length === types.length ? names : undefined;
  };
  const reference = (symbol: ts.Symbol | undefined, given: readonly ts.Type[]): TypeText | undefined => {
    const name = symbol && nameFor(symbol, at, checker);
    const texts = name ? all(given)?.map(({ text }) => text) : undefined;
    return name && texts ? atom(texts.length > 0 ? `${name}<${texts.join(', ')}>` : name) : undefined;
  };
  if (depth > MAX_DEPTH || type.isErrorType()) return undefined;
  if (type.getAliasSymbol()) return reference(type.getAliasSymbol(), type.getAliasTypeArguments());
  if (hasFlag(type, ts.TypeFlags.EnumLike) || type.isTypeParameter()) return reference(type.getSymbol(), []);
  if (hasFlag(type, ts.TypeFlags.Boolean)) return atom('boolean');
  if (type.isStringLiteralType()) return atom(stringLiteral(type.value, at.getSourceFile()));
  if (type.isIntrinsicType() || type.isLiteralType()) return atom(checker.typeToString(type));
  if (type.isUnionType() || type.isIntersectionType()) {
    const members = type.isUnionType() ? membersAsWritten(type, checker) : type.getTypes();
    const names = members.length <= MOST_MEMBERS ? all(members) : undefined;
    return names && joined(names, type.isUnionType() ? '|' : '&');
  }
  const element = arrayElement(type, checker);
  if (element && !isReadonlyList(type))
    return all([element])?.map((each) => atom(`${operand(each, Precedence.Postfix)}[]`))[0];
  if (!type.isTypeReference() || type.isTupleType())
    return type.isClassOrInterface() ? reference(type.getSymbol(), []) : undefined;
  return reference(
    type.getSymbol(),
    checker.getTypeArguments(type).slice(0, type.getTarget().getTypeParameters().length),
  );
}

/** With `boolean` for `true | false`, and `null` and `undefined` last. */
function membersAsWritten(union: ts.Type, checker: ts.Checker): ts.Type[] {
  const origin = union.isUnionType() ? union.getOrigin() : undefined;
  const all = unionMembers(origin?.isUnionType() ? origin : union);
  const isTruth = (each: ts.Type): boolean => hasFlag(each, ts.TypeFlags.BooleanLiteral);
  const folded =
    all.filter(isTruth).length === 2 ? [...all.filter((each) => !isTruth(each)), checker.getBooleanType()] : all;
  const rank = (each: ts.Type): number =>
    hasFlag(each, ts.TypeFlags.Undefined) ? 2 : Number(hasFlag(each, ts.TypeFlags.Null));
  return folded.toSorted((a, b) => rank(a) - rank(b));
}

/** Its own name, or the one that an import gives it. */
function nameFor(symbol: ts.Symbol, at: ts.Node, checker: ts.Checker): string | undefined {
  const name = checker.symbolToString(symbol, at, ts.SymbolFlags.Type);
  const found = checker.resolveName(name, ts.SymbolFlags.Type, at);
  const meant = found && found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
  return meant && checker.getExportSymbolOfSymbol(meant) === symbol ? name : undefined;
}
