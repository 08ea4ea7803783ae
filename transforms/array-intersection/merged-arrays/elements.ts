// What intersecting element types gives.
import { ts } from '../../../semantic/index.js';
import { implies } from '../../common/implies.js';
import { atom, Precedence, generic, operand, type TypeText } from '../../common/text.js';
import { hasFlag, isOptionalProperty, isUnresolved, meansGlobal, PRIMITIVE, unionMembers } from '../../common/types.js';

export const DROPS_ANY = 'Indexing gives `any` now, and would give the other element type.';

export function isAny(type: ts.Type, checker: ts.Checker): boolean {
  return hasFlag(type, ts.TypeFlags.Any) && !isUnresolved(type, checker);
}

/**
 * Whether `wider` adds nothing to `narrower`. `any` gives way to everything. Types that differ only in optional
 * properties pass for each other, so neither is the narrower one.
 */
export function covers(narrower: ts.Type, wider: ts.Type, checker: ts.Checker): boolean {
  if (narrower === wider || isAny(wider, checker)) return true;
  if (isAny(narrower, checker) || !implies(narrower, wider, checker)) return false;
  return !checker.isTypeAssignableTo(wider, narrower) || implies(wider, narrower, checker);
}

/** Leaves out each item that another covers. Of equal ones the first stays. */
export function withoutRedundant<Item>(
  items: readonly Item[],
  typeOf: (item: Item) => ts.Type,
  checker: ts.Checker,
): Item[] {
  const kept = [...items];
  for (const item of items.toReversed()) {
    if (kept.some((other) => other !== item && covers(typeOf(other), typeOf(item), checker)))
      kept.splice(kept.indexOf(item), 1);
  }
  return kept;
}

/** Objects that share no property always overlap. That spares resolving every method of the intersection. */
export function mayConflict(types: readonly ts.Type[]): boolean {
  if (!types.every((each) => each.isObjectType())) return true;
  const names = types.flatMap((type) => type.getProperties().map(({ escapedName }) => escapedName));
  return new Set(names).size < names.length;
}

/** Whether no value has this type, also where that shows only in a discriminant. */
export function isEmpty(type: ts.Type | undefined, checker: ts.Checker): boolean {
  return (
    type !== undefined && !hasFlag(type, ts.TypeFlags.Any) && checker.isTypeAssignableTo(type, checker.getNeverType())
  );
}

/** The compiler takes `string & Account` for a type. But no string is an object, unless the object is a brand. */
export function hasValues(type: ts.Type, checker: ts.Checker): boolean {
  const isPossible = (parts: readonly ts.Type[]): boolean => {
    const primitive = parts.find((part) => hasFlag(part, PRIMITIVE));
    return !primitive || parts.every((part) => !part.isObjectType() || isBrand(part, primitive, checker));
  };
  return unionMembers(type).some(
    (each) => !isEmpty(each, checker) && isPossible(each.isIntersectionType() ? each.getTypes() : [each]),
  );
}

const MARKER_NAME = /^[_$~ ]|brand|^(?:tag|kind|type|flavou?r|opaque|nominal)$|(?:Tag|Type)$/i;

/** Its properties are there to mark the type, or are the primitive's own. */
function isBrand(object: ts.Type, primitive: ts.Type, checker: ts.Checker): boolean {
  const isMarker = (property: ts.Symbol): boolean =>
    MARKER_NAME.test(property.name) ||
    isOptionalProperty(property) ||
    checker.getApparentType(primitive).getProperty(property.name) !== undefined ||
    hasFlag(checker.getTypeOfSymbol(property), ts.TypeFlags.Never | ts.TypeFlags.Void | ts.TypeFlags.UniqueESSymbol);
  return object.getCallSignatures().length === 0 && object.getProperties().every(isMarker);
}

/** `Array<T>`, or `T[]` where `Array` means something else. */
export function arrayOf(element: TypeText, readonly: boolean, at: ts.Node, checker: ts.Checker): TypeText {
  const name = readonly ? 'ReadonlyArray' : 'Array';
  if (meansGlobal(name, at, checker)) return generic(name, element);
  const brackets = `${operand(element, Precedence.Postfix)}[]`;
  return readonly ? { text: `readonly ${brackets}`, precedence: Precedence.Operator } : atom(brackets);
}
