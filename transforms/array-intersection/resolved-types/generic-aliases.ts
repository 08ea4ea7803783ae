// A generic alias such as `type Root<S> = S & { params: P[] }` brings an array of its own to each clash of its uses.
import { closure, type Context, isDependency, ts } from '../../../semantic/index.js';
import { usesOfAlias } from '../../common/mentions.js';
import { isArray, unionMembers } from '../../common/types.js';
import type { ResolvedClash } from './clash.js';
import { aliasesUsedBy, genericIntersectionsIn } from './sources.js';

/** How many properties down an alias's own array is looked for. */
const MAX_DEPTH = 2;

/** The types that an alias of the workspace intersects its arguments with, if they have an array. */
export function ownPartsOf(alias: ts.TypeAliasDeclaration, checker: ts.Checker): ts.Type[] {
  if (!alias.typeParameters || isDependency(alias.getSourceFile().fileName)) return [];
  const hasArray = (type: ts.Type, depth: number): boolean =>
    unionMembers(type).some(
      (each) =>
        isArray(each, checker) ||
        (depth < MAX_DEPTH &&
          (each.isObjectType() || each.isIntersectionType()) &&
          checker.getTypeOfSymbol([...each.getProperties()]).some((inner) => hasArray(inner, depth + 1))),
    );
  return genericIntersectionsIn(alias.type, alias)
    .flatMap(({ types }) => types.map((each) => checker.getTypeFromTypeNode(each)))
    .filter((type) => hasArray(type, 0));
}

/** The innermost alias that supplies one of the arrays in a use's clash. */
export function aliasToBlame(
  use: ts.TypeReferenceNode,
  { path, arrays, property }: ResolvedClash,
  checker: ts.Checker,
): ts.TypeAliasDeclaration | undefined {
  const keysOf = (symbol: ts.Symbol | undefined): string[] =>
    symbol?.declarations.map((each) => `${each.index} ${each.path}`) ?? [];
  const supplies = (type: ts.Type, [name, ...rest]: readonly string[]): boolean => {
    if (name === undefined) return arrays.includes(type);
    const own = unionMembers(type).flatMap((each) => checker.getPropertyOfType(each, name) ?? []);
    return rest.length > 0
      ? checker.getTypeOfSymbol(own).some((inner) => supplies(inner, rest))
      : own.flatMap(keysOf).some((key) => keysOf(property).includes(key));
  };
  return aliasesUsedBy(use, checker).findLast((alias) =>
    ownPartsOf(alias, checker).some((part) => supplies(part, path)),
  );
}

/** The references to an alias, and to the generic aliases that are built on it. */
export function instancesOf(alias: ts.TypeAliasDeclaration, context: Context): ts.TypeReferenceNode[] {
  const referencesTo = (each: ts.TypeAliasDeclaration): ts.TypeReferenceNode[] =>
    usesOfAlias(each, context).filter(ts.isTypeReferenceNode);
  const builtOn = (each: ts.TypeAliasDeclaration): ts.TypeAliasDeclaration[] =>
    referencesTo(each)
      .flatMap((use) => ts.findAncestor(use, ts.isTypeAliasDeclaration) ?? [])
      .filter(({ typeParameters }) => typeParameters);
  return [...closure([alias], builtOn)].flatMap(referencesTo);
}
