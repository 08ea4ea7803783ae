import { cached, ts } from '../../semantic/index.js';
import { hasFlag, isArray, isUnresolved } from './types.js';

const MAX_DEPTH = 12;
const TOP = ts.TypeFlags.Any | ts.TypeFlags.Unknown;

/**
 * Whether everything that satisfies `source` satisfies `target`. Assignability says less than that, because it is not
 * transitive: `any` passes for everything, and `{ id }` passes for `{ id; token?: string }` whatever `token` it has.
 */
export function implies(source: ts.Type, target: ts.Type, checker: ts.Checker): boolean {
  const assumed = new Map<ts.Type, Set<ts.Type>>();

  function holds(from: ts.Type, to: ts.Type, depth: number): boolean {
    if (isUnresolved(to, checker)) return false;
    if (from === to || hasFlag(to, TOP) || hasFlag(from, ts.TypeFlags.Never)) return true;
    if (hasFlag(from, TOP) || depth > MAX_DEPTH || !checker.isTypeAssignableTo(from, to)) return false;
    if (from.isUnionType()) return from.getTypes().every((each) => holds(each, to, depth));
    if (to.isUnionType() && to.getTypes().some((each) => holds(from, each, depth))) return true;
    if (to.isIntersectionType()) return to.getTypes().every((each) => holds(from, each, depth));
    if (from.isIntersectionType() && from.getTypes().some((each) => holds(each, to, depth))) return true;
    if (hasFlag(from, ts.TypeFlags.Instantiable)) {
      const constraint = checker.getBaseConstraintOfType(from);
      if (constraint && constraint !== from)
        return hasFlag(to, ts.TypeFlags.Instantiable) || holds(constraint, to, depth + 1);
    }
    if (hasFlag(to, ts.TypeFlags.NonPrimitive)) return !acceptsPrimitive(from);
    // Any `number` is assignable to a numeric enum.
    if (hasFlag(to, ts.TypeFlags.EnumLike) && !hasFlag(from, ts.TypeFlags.EnumLike)) return false;
    if (!hasFlag(to, ts.TypeFlags.Object)) return !to.isUnionType();

    // A recursive type holds if it holds apart from the recursion.
    const targets = cached(assumed, from, () => new Set<ts.Type>());
    if (targets.has(to)) return true;
    targets.add(to);
    const result = holdsByArguments(from, to, depth + 1) ?? holdsByMembers(from, to, depth + 1);
    if (!result) targets.delete(to);
    return result;
  }

  function acceptsPrimitive(type: ts.Type): boolean {
    const primitives = [
      checker.getStringType(),
      checker.getNumberType(),
      checker.getBooleanType(),
      checker.getESSymbolType(),
    ];
    return primitives.some((primitive) => checker.isTypeAssignableTo(primitive, type));
  }

  /** Two uses of one generic type. The checker has dealt with variance, so an argument may narrow or widen. */
  function holdsByArguments(from: ts.Type, to: ts.Type, depth: number): boolean | undefined {
    if (!from.isTypeReference() || !to.isTypeReference()) return undefined;
    if (isArray(to, checker) && checker.isArrayLikeType(from)) {
      const [element, wanted] = [from.getNumberIndexType(), to.getNumberIndexType()];
      return element && wanted && holds(element, wanted, depth);
    }
    if (from.getTarget() !== to.getTarget()) return undefined;
    const wanted = checker.getTypeArguments(to);
    const given = checker.getTypeArguments(from).slice(0, from.getTarget().getTypeParameters().length);
    return given.every((argument, index) => {
      const other = wanted[index] ?? argument;
      if (holds(argument, other, depth)) return true;
      return !checker.isTypeAssignableTo(argument, other) && holds(other, argument, depth);
    });
  }

  function holdsByMembers(from: ts.Type, to: ts.Type, depth: number): boolean {
    const apparent = checker.getApparentType(from);
    const properties = new Map(apparent.getProperties().map((each) => [each.escapedName, each]));
    const hasProperty = (wanted: ts.Symbol): boolean => {
      const given = properties.get(wanted.escapedName);
      if (given === wanted) return true;
      if (!given || (checker.isReadonlySymbol(given) && !checker.isReadonlySymbol(wanted))) return false;
      return holds(checker.getTypeOfSymbol(given), checker.getTypeOfSymbol(wanted), depth);
    };
    const hasIndex = (wanted: ts.IndexInfo): boolean =>
      hasFlag(wanted.valueType, ts.TypeFlags.Any) ||
      checker
        .getIndexInfosOfType(apparent)
        .some(
          ({ keyType, valueType }) =>
            (keyType === wanted.keyType || hasFlag(keyType, ts.TypeFlags.String)) &&
            holds(valueType, wanted.valueType, depth),
        );
    const hasSignatures = (kind: ts.SignatureKind): boolean =>
      checker
        .getSignaturesOfType(to, kind)
        .every((wanted) =>
          checker.getSignaturesOfType(apparent, kind).some((given) => signatureHolds(given, wanted, depth)),
        );
    const isGlobalFunction = to.getSymbol()?.name === 'Function' && to.isClassOrInterface();
    return (
      isGlobalFunction ||
      (to.getProperties().every(hasProperty) &&
        to.getIndexInfos().every(hasIndex) &&
        [ts.SignatureKind.Call, ts.SignatureKind.Construct].every(hasSignatures))
    );
  }

  function signatureHolds(given: ts.Signature, wanted: ts.Signature, depth: number): boolean {
    if (given.typeParameters?.length && given.declaration?.resolve() === wanted.declaration?.resolve()) return true;
    const count = Math.max(given.parameters.length, wanted.parameters.length);
    const parametersHold = Array.from({ length: count }, (_, index) => index).every((index) => {
      const [accepted, passed] = [parameterAt(given, index), parameterAt(wanted, index)];
      const isAnyOrNever = (type: ts.Type | undefined): boolean =>
        type !== undefined && hasFlag(type, ts.TypeFlags.Any | ts.TypeFlags.Never);
      if (!passed) return !isAnyOrNever(accepted);
      // A function without this parameter may stand for one with an optional parameter of any type.
      return (
        isAnyOrNever(passed) ||
        (accepted !== undefined && !hasFlag(accepted, ts.TypeFlags.Any) && holds(passed, accepted, depth))
      );
    });
    const result = wanted.getReturnType();
    return parametersHold && (hasFlag(result, ts.TypeFlags.Void) || holds(given.getReturnType(), result, depth));
  }

  function parameterAt(signature: ts.Signature, index: number): ts.Type | undefined {
    return index < signature.parameters.length || signature.hasRestParameter
      ? signature.getTypeParameterAtPosition(index)
      : undefined;
  }

  return holds(source, target, 0);
}
