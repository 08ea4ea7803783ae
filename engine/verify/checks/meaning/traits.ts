// What one type is, in terms that mean the same in every program.
import { ts } from '../../../compiler/ts.js';
import { closure } from '../../../../support/collections.js';

const { TypeFlags, SymbolFlags } = ts;

/** Each primitive type, with the types of its literals and other subsets. */
const PRIMITIVES = [
  [TypeFlags.String, TypeFlags.StringLike],
  [TypeFlags.Number, TypeFlags.NumberLike],
  [TypeFlags.BigInt, TypeFlags.BigIntLike],
  [TypeFlags.ESSymbol, TypeFlags.ESSymbolLike],
  [TypeFlags.Void, TypeFlags.VoidLike],
  [TypeFlags.NonPrimitive, TypeFlags.Object],
] as const;

export function has(type: ts.Type, flags: ts.TypeFlags): boolean {
  return (type.flags & flags) !== 0;
}

export function partsOf(type: ts.Type): readonly ts.Type[] {
  return type.isIntersectionType() ? type.getTypes() : [type];
}

/** Of a union, those that have values. */
export function membersOf(type: ts.Type): ts.Type[] {
  return type.isUnionType() ? type.getTypes().filter((each) => !isEmpty(each)) : [type];
}

export function isEmpty(type: ts.Type): boolean {
  if (type.isUnionType()) return type.getTypes().every(isEmpty);
  return has(type.isIntersectionType() ? type.getReducedType() : type, TypeFlags.Never);
}

/** Whether a type waits for a type argument. Only its instances can be compared. */
export function isUndecided(type: ts.Type): boolean {
  if (type.isUnionType() || type.isIntersectionType()) return type.getTypes().some(isUndecided);
  if (type.isMappedType()) return isUndecided(type.getConstraintType());
  if (type.isTupleType()) return type.getTarget().elementFlags.includes(ts.ElementFlags.Variadic);
  return has(type, TypeFlags.Instantiable) && !type.isTemplateLiteralType();
}

/** A mapping over an array's subtype has all the methods of an array, but the compiler takes it for an object. */
export function isList(type: ts.Type, checker: ts.Checker): boolean {
  const references = partsOf(type).filter((part) => part.isTypeReference());
  return references.some(isBuiltOnArray) || references.some((part) => checker.isArrayLikeType(part));
}

/** The checker would compare it with an array member by member, which takes a fresh one ten milliseconds. */
function isBuiltOnArray(type: ts.Type): boolean {
  // Most lists are plain arrays, and asking for their bases would take round trips.
  return type.isTupleType() || isStandardArray(type) || [...closure([type], basesOf)].some(isStandardArray);
}

/** Whether a list has `push`. */
export function canGrow(list: ts.Type, checker: ts.Checker): boolean {
  return checker.getPropertyOfType(list, 'push') !== undefined;
}

function isStandardArray(type: ts.Type): boolean {
  const symbol = type.getSymbol();
  return (
    /^(?:Readonly)?Array$/.test(symbol?.name ?? '') &&
    (symbol?.declarations[0]?.path.endsWith('/lib.es5.d.ts') ?? false)
  );
}

function basesOf(type: ts.Type): readonly ts.Type[] {
  const target = type.isTypeReference() ? type.getTarget() : type;
  return target.isClassOrInterface() ? (target.getBaseTypes() ?? []).flatMap(partsOf) : [];
}

export function refines(narrow: ts.Type, wide: ts.Type): boolean {
  return PRIMITIVES.some(([primitive, subsets]) => has(wide, primitive) && has(narrow, subsets));
}

/** The classes that a type derives from. `Error` and its like are an interface and a variable of one name. */
export function classesOf(type: ts.Type): string[] {
  const isClass = ({ flags }: ts.Symbol): boolean =>
    (flags & SymbolFlags.Class) !== 0 ||
    ((flags & SymbolFlags.Interface) !== 0 && (flags & SymbolFlags.FunctionScopedVariable) !== 0);
  return [...closure(partsOf(type), basesOf)].flatMap((each) => {
    const symbol = each.getSymbol();
    return symbol && isClass(symbol) ? symbol.name : [];
  });
}
