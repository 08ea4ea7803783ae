// Decides which member of an intersection keeps a clashing property, with the type and modifiers that the whole gave it.
import { declarationsOf, ts, valueDeclarationOf } from '../../../semantic/index.js';
import { nameInScope } from '../../common/names.js';
import { atom, indexed, stringLiteral, type TypeText, unwrap, written } from '../../common/text.js';
import {
  arrayElement,
  hasFlag,
  isOptionalProperty,
  isReadonlyList,
  PRIMITIVE,
  typeArgumentsOf,
  unionMembers,
} from '../../common/types.js';
import type { Member } from '../members/intersection.js';
import { arrayOf, covers, DROPS_ANY, hasValues, isAny, isEmpty } from '../merged-arrays/elements.js';
import { fixedLength, type List, listWithin, mergeElements, mergeTuples, elementAt } from '../merged-arrays/lists.js';
import type { Clash, Side } from './clashes.js';

export interface DeclaredSide extends Side<Member> {
  /** The property, if the member is an object literal that spells it out. */
  readonly signature?: ts.PropertySignatureDeclaration;
}

/** What a property declares besides its array type. */
interface Attributes {
  readonly optional: boolean;
  readonly readonly: boolean;
  readonly nullish: readonly string[];
}

export interface Resolution {
  readonly name: string;
  /** The side that keeps the property. Without one, it goes into a new member. */
  readonly kept?: DeclaredSide;
  readonly dropped: readonly DeclaredSide[];
  /** Absent if the kept side is right as it stands. */
  readonly merged?: { readonly list: TypeText; readonly attributes: Attributes };
  readonly unsafe?: string;
}

const OVERRIDES = 'The elements cannot overlap, so the fix guesses that one is meant to replace the other.';

export function resolveClash({ name, sides: found }: Clash<Member>, whole: ts.Type, checker: ts.Checker): Resolution {
  const sides = found.map((side): DeclaredSide => ({ ...side, signature: signatureOf(side) }));
  const keeping = (kept: DeclaredSide | undefined): Resolution => ({
    name,
    kept,
    dropped: sides.filter((side) => side !== kept),
  });
  const literal = sides.findLast(({ signature }) => signature);
  const property = unionMembers(whole).flatMap((each) => checker.getPropertyOfType(each, name) ?? [])[0];
  const intersected = property && checker.getNonNullableType(checker.getTypeOfSymbol(property));
  const elements = sides.flatMap(({ list }) => list.getNumberIndexType() ?? []);
  const element = intersected?.getNumberIndexType();
  const isDisjoint =
    element !== undefined && !hasValues(element, checker) && !elements.some((each) => isEmpty(each, checker));
  const guess = isDisjoint ? likelyOverride(sides) : undefined;
  const unsafe = guess ? OVERRIDES : elements.some((each) => isAny(each, checker)) ? DROPS_ANY : undefined;

  const attributes = commonAttributes(sides, checker);
  const readonlyList = sides.every(({ list }) => isReadonlyList(list));
  const narrows = (side: DeclaredSide, other: DeclaredSide): boolean => {
    const [element, wider] = [side.list.getNumberIndexType(), arrayElement(other.list, checker)];
    return element && wider ? covers(element, wider, checker) : covers(side.list, other.list, checker);
  };
  const hasWholeList = (side: DeclaredSide): boolean =>
    guess ? side === guess : isReadonlyList(side.list) === readonlyList && sides.every((other) => narrows(side, other));
  const sufficient = sides.findLast(
    (side) => hasWholeList(side) && isSame(commonAttributes([side], checker), attributes),
  );
  if (sufficient) return { ...keeping(sufficient), unsafe };

  const lists = sides.map((side) => listOf(side, name, checker));
  const [length] = sides.flatMap(({ list }) => fixedLength(list) ?? []);
  const at = (literal ?? sides[0])?.owner.node;
  const ready = guess ?? (literal && hasWholeList(literal) ? literal : undefined);
  const listElements = lists.map((each) => elementAt(each, 0, checker));
  // `(number | null) & (number | undefined)` is `number`.
  const primitiveAt = (place: ts.Node): TypeText | undefined =>
    element && unionMembers(element).every((each) => hasFlag(each, PRIMITIVE))
      ? nameInScope(element, place, checker)
      : undefined;
  const mergeAll = (): TypeText =>
    length === undefined && at
      ? arrayOf(primitiveAt(at) ?? mergeElements(listElements, checker), readonlyList, at, checker)
      : mergeTuples(lists, length ?? 0, checker);
  const list = ready ? listOf(ready, name, checker).name : mergeAll();
  return { ...keeping(literal), merged: { list, attributes }, unsafe };
}

/** The side written last at the intersection, unless it is a placeholder such as `null[]`. */
function likelyOverride(sides: readonly DeclaredSide[]): DeclaredSide | undefined {
  const isPlaceholder = ({ list }: DeclaredSide): boolean =>
    unionMembers(list.getNumberIndexType() ?? list).every((each) =>
      hasFlag(each, ts.TypeFlags.Null | ts.TypeFlags.Undefined),
    );
  const meant = sides.filter((side) => !isPlaceholder(side));
  return meant.findLast(({ signature }) => signature) ?? meant.at(-1) ?? sides.at(-1);
}

export function signatureOf({ owner, property }: Side<Member>): ts.PropertySignatureDeclaration | undefined {
  const declaration = valueDeclarationOf(property);
  const isSpelledOut =
    declaration && ts.isPropertySignatureDeclaration(declaration) && declaration.parent === unwrap(owner.node);
  return isSpelledOut && declaration.type ? declaration : undefined;
}

function listOf({ signature, owner, property, list }: DeclaredSide, name: string, checker: ts.Checker): List {
  const nearby = typeArgumentsOf(owner.node);
  const declared = signature?.type ?? nearby.find((each) => checker.getTypeFromTypeNode(each) === list);
  if (declared) return listWithin(declared, list, checker);
  const lookUp = indexed(written(owner.node), stringLiteral(name, owner.node.getSourceFile()));
  return {
    type: list,
    nearby,
    at: owner.node,
    name: checker.getTypeOfSymbol(property) === list ? lookUp : atom(`NonNullable<${lookUp.text}>`),
  };
}

/** An intersection's property is optional, read-only or nullable only if it is so in every member. */
function commonAttributes(sides: readonly DeclaredSide[], checker: ts.Checker): Attributes {
  const optional = sides.every(({ property }) => isOptionalProperty(property));
  const allAdmit = (flag: ts.TypeFlags): boolean =>
    sides.every(({ property }) => unionMembers(checker.getTypeOfSymbol(property)).some((each) => hasFlag(each, flag)));
  const spellsUndefined = ({ property }: DeclaredSide): boolean =>
    declarationsOf(property).some(
      (each) =>
        (ts.isPropertySignatureDeclaration(each) || ts.isPropertyDeclaration(each)) &&
        each.type !== undefined &&
        unionMembers(checker.getTypeFromTypeNode(each.type)).some((type) => hasFlag(type, ts.TypeFlags.Undefined)),
    );
  const hasUndefined = optional ? sides.every(spellsUndefined) : allAdmit(ts.TypeFlags.Undefined);
  return {
    optional,
    readonly: sides.every(({ property }) => checker.isReadonlySymbol(property)),
    nullish: [...(allAdmit(ts.TypeFlags.Null) ? ['null'] : []), ...(hasUndefined ? ['undefined'] : [])],
  };
}

function isSame(a: Attributes, b: Attributes): boolean {
  return a.optional === b.optional && a.readonly === b.readonly && a.nullish.join() === b.nullish.join();
}
