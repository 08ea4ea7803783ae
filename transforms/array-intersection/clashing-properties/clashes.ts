// Finds the properties to which the members of an intersection give different array types.
import { groupBy, ts, unique } from '../../../semantic/index.js';
import { implies } from '../../common/implies.js';
import { arrayElement, hasFlag, isArray, isArrayOrTuple, isUnresolved, unionMembers } from '../../common/types.js';
import { isAny, withoutRedundant } from '../merged-arrays/elements.js';
import { fixedLength } from '../merged-arrays/lists.js';

/** One member's version of a property. */
export interface Side<Owner> {
  readonly owner: Owner;
  readonly property: ts.Symbol;
  /** The property's array or tuple type, without `null` and `undefined`. */
  readonly list: ts.Type;
  /** That type, and the other lists if the property is a union of several. */
  readonly lists: readonly ts.Type[];
}

export interface Clash<Owner> {
  readonly name: string;
  readonly sides: readonly Side<Owner>[];
}

const NULLISH = ts.TypeFlags.Null | ts.TypeFlags.Undefined;

export function findClashes<Owner extends { readonly type: ts.Type }>(
  owners: readonly Owner[],
  checker: ts.Checker,
  /** Whether a property may also be something other than one list, as in `number | number[]` or `A[] | B[]`. */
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
      const lists = listsIn(checker.getTypeOfSymbol(side.property), amongOthers, checker);
      return lists[0] ? [{ ...side, list: lists[0], lists }] : [];
    });
    const isWhole = sides.length === same.length || same.some(({ owner }) => owner.type.isUnionType());
    const differ = (a: Side<Owner>, b: Side<Owner>): boolean =>
      a.owner !== b.owner && a.lists.some((own) => !b.lists.some((other) => haveSameElements(own, other, checker)));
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

function listsIn(type: ts.Type, amongOthers: boolean, checker: ts.Checker): ts.Type[] {
  const lists = unionMembers(type)
    .map((each) => leadingArray(each, checker) ?? each)
    .filter((each) => (amongOthers ? isArrayOrTuple(each, checker) : !hasFlag(each, NULLISH)));
  const isKnown = (list: ts.Type): boolean => {
    const element = arrayElement(list, checker);
    return element ? !isUnresolved(element, checker) : fixedLength(list) !== undefined;
  };
  return (amongOthers || lists.length === 1) && lists.every(isKnown) ? lists : [];
}

/** `Narrow[] & Wide[]` reads like `Narrow[]`. A published type keeps that form, and may clash with a third array. */
function leadingArray(type: ts.Type, checker: ts.Checker): ts.Type | undefined {
  const [first, ...others] = type.isIntersectionType() ? type.getTypes() : [];
  if (!first || !isArray(first, checker)) return undefined;
  const addsNothing = (other: ts.Type): boolean => {
    const element = arrayElement(other, checker);
    return element !== undefined && !isAny(element, checker) && implies(first, other, checker);
  };
  return others.every(addsNothing) ? first : undefined;
}

function haveSameElements(a: ts.Type, b: ts.Type, checker: ts.Checker): boolean {
  const [first, second] = [a.getNumberIndexType(), b.getNumberIndexType()];
  if (a === b || !first || !second) return true;
  const isEquivalent = (x: ts.Type, y: ts.Type): boolean => implies(x, y, checker) && implies(y, x, checker);
  const areTuples = fixedLength(a) !== undefined && fixedLength(b) !== undefined;
  return areTuples ? isEquivalent(a, b) : isEquivalent(first, second);
}
