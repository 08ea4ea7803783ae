// Finds the properties to which the members of an intersection give different array types.
import { groupBy, ts, unique } from '../../../semantic/index.js';
import { implies } from '../../common/implies.js';
import { arrayElement, hasFlag, isArrayOrTuple, isUnresolved, unionMembers } from '../../common/types.js';
import { withoutRedundant } from '../merged-arrays/elements.js';
import { fixedLength } from '../merged-arrays/lists.js';

/** One member's version of a property. */
export interface Side<Owner> {
  readonly owner: Owner;
  readonly property: ts.Symbol;
  /** The property's array or tuple type, without `null` and `undefined`. */
  readonly list: ts.Type;
}

export interface Clash<Owner> {
  readonly name: string;
  readonly sides: readonly Side<Owner>[];
}

const NULLISH = ts.TypeFlags.Null | ts.TypeFlags.Undefined;

export function findClashes<Owner extends { readonly type: ts.Type }>(
  owners: readonly Owner[],
  checker: ts.Checker,
  /** Whether a property may also be something other than a list, as in `number | number[]`. */
  amongOthers: boolean = false,
): Clash<Owner>[] {
  const properties = owners.flatMap((owner) =>
    unionMembers(owner.type)
      .filter((type) => isPlainObject(type, checker))
      .flatMap((type) => type.getProperties().map((property) => ({ owner, property }))),
  );
  return [...groupBy(properties, ({ property }) => property.name)].flatMap(([name, same]) => {
    // Keys that are symbols or private names have no spelling that `Omit` could take.
    if (unique(same.map(({ owner }) => owner)).length < 2 || /^(?:__@|#)/.test(name)) return [];
    const sides = same.flatMap((side) => {
      const list = listIn(checker.getTypeOfSymbol(side.property), amongOthers, checker);
      return list ? [{ ...side, list }] : [];
    });
    const isWhole = sides.length === same.length || same.some(({ owner }) => owner.type.isUnionType());
    const differ = (a: Side<Owner>, b: Side<Owner>): boolean =>
      a.owner !== b.owner && !haveSameElements(a.list, b.list, checker);
    return isWhole && sides.some((a) => sides.some((b) => differ(a, b))) ? [{ name, sides }] : [];
  });
}

/** Whether merging these elements meets the same clash again, as with two kinds of tree. It would never end. */
export function recurs(
  types: readonly ts.Type[],
  checker: ts.Checker,
  path: readonly (readonly ts.Type[])[] = [],
): boolean {
  if (path.length > 8 || path.some((earlier) => types.every((type) => earlier.includes(type)))) return true;
  return findClashes(
    types.map((type) => ({ type })),
    checker,
  ).some(({ sides }) => {
    const elements = sides.flatMap(({ list }) => list.getNumberIndexType() ?? []);
    const needed = withoutRedundant(unique(elements), (type) => type, checker);
    return needed.length > 1 && recurs(needed, checker, [...path, types]);
  });
}

function isPlainObject(type: ts.Type, checker: ts.Checker): boolean {
  if (type.isIntersectionType()) return type.getTypes().every((each) => isPlainObject(each, checker));
  if (!type.isObjectType() || isArrayOrTuple(type, checker)) return false;
  // The keys of `Partial<T>` are not known until `T` is.
  const [subject] = type.isMappedType() ? type.getAliasTypeArguments() : [];
  return !subject || !hasFlag(subject, ts.TypeFlags.Instantiable);
}

function listIn(type: ts.Type, amongOthers: boolean, checker: ts.Checker): ts.Type | undefined {
  const [only, ...others] = unionMembers(type).filter((each) =>
    amongOthers ? isArrayOrTuple(each, checker) : !hasFlag(each, NULLISH),
  );
  if (!only || others.length > 0) return undefined;
  const element = arrayElement(only, checker);
  return (element ? !isUnresolved(element, checker) : fixedLength(only) !== undefined) ? only : undefined;
}

function haveSameElements(a: ts.Type, b: ts.Type, checker: ts.Checker): boolean {
  const [first, second] = [a.getNumberIndexType(), b.getNumberIndexType()];
  if (a === b || !first || !second) return true;
  const isEquivalent = (x: ts.Type, y: ts.Type): boolean => implies(x, y, checker) && implies(y, x, checker);
  const areTuples = fixedLength(a) !== undefined && fixedLength(b) !== undefined;
  return areTuples ? isEquivalent(a, b) : isEquivalent(first, second);
}
