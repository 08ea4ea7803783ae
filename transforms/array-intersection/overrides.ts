// Leaves a clashing property in one member of an intersection, with the type and modifiers that the whole gave it.
import { removalOf } from '../../engine/analysis/leftovers.js';
import { groupBy } from '../../engine/collections.js';
import type { Edit } from '../../engine/edits.js';
import type { Rewrite } from '../../engine/rule.js';
import { ts } from '../../engine/typescript.js';
import {
  atom,
  indexed,
  insert,
  joined,
  replace,
  stringLiteral,
  type TypeText,
  unwrap,
  written,
} from '../shared/text.js';
import {
  arrayElement,
  hasFlag,
  isOptionalProperty,
  isReadonlyList,
  isReadonlyProperty,
  unionMembers,
} from '../shared/types.js';
import type { Clash, Side } from './clashes.js';
import { arrayOf, covers, DROPS_ANY, isAny, isEmpty } from './elements.js';
import { fixedLength, type List, mergeSlots, mergeTuples, slotOf } from './lists.js';
import type { Intersection, Member } from './members.js';

interface WrittenSide extends Side<Member> {
  /** The property, if the member is an object literal that spells it out. */
  readonly signature?: ts.PropertySignature;
}

/** What a property is, apart from its elements. */
interface Traits {
  readonly optional: boolean;
  readonly readonly: boolean;
  readonly nullish: readonly string[];
}

export interface Resolution {
  readonly name: string;
  /** The side that keeps the property. Without one, it goes into a new member. */
  readonly keeper?: WrittenSide;
  readonly dropped: readonly WrittenSide[];
  /** Absent if the keeper is right as it stands. */
  readonly merged?: { readonly list: TypeText; readonly traits: Traits };
  readonly unsafe?: string;
}

const OVERRIDES = 'The elements cannot overlap, so the fix guesses that one is meant to replace the other.';

export function resolveClash(
  { name, sides: found }: Clash<Member>,
  whole: ts.Type,
  checker: ts.TypeChecker,
): Resolution {
  const sides = found.map((side): WrittenSide => ({ ...side, signature: signatureOf(side) }));
  const keptBy = (keeper: WrittenSide | undefined): Resolution => ({
    name,
    keeper,
    dropped: sides.filter((side) => side !== keeper),
  });
  const literal = sides.findLast(({ signature }) => signature);
  const property = unionMembers(whole).flatMap((each) => checker.getPropertyOfType(each, name) ?? [])[0];
  const intersected = property && checker.getNonNullableType(checker.getTypeOfSymbol(property));
  const elements = sides.flatMap(({ list }) => list.getNumberIndexType() ?? []);
  const isDisjoint =
    isEmpty(intersected?.getNumberIndexType(), checker) && !elements.some((element) => isEmpty(element, checker));
  const guess = isDisjoint ? likelyOverride(sides) : undefined;
  const unsafe = guess ? OVERRIDES : elements.some((element) => isAny(element, checker)) ? DROPS_ANY : undefined;

  const traits = commonTraits(sides, checker);
  const readonlyList = sides.every(({ list }) => isReadonlyList(list));
  const narrows = (side: WrittenSide, other: WrittenSide): boolean => {
    const [element, wider] = [side.list.getNumberIndexType(), arrayElement(other.list, checker)];
    return element && wider ? covers(element, wider, checker) : covers(side.list, other.list, checker);
  };
  const hasWholeList = (side: WrittenSide): boolean =>
    guess ? side === guess : isReadonlyList(side.list) === readonlyList && sides.every((other) => narrows(side, other));
  const sufficient = sides.findLast((side) => hasWholeList(side) && isSame(commonTraits([side], checker), traits));
  if (sufficient) return { ...keptBy(sufficient), unsafe };

  const lists = sides.map((side) => listOf(side, name, checker));
  const [length] = sides.flatMap(({ list }) => fixedLength(list) ?? []);
  const at = (literal ?? sides[0])?.owner.node;
  const ready = guess ?? (literal && hasWholeList(literal) ? literal : undefined);
  const list =
    (ready && listOf(ready, name, checker).name) ??
    (length === undefined && at
      ? arrayOf(
          mergeSlots(
            lists.map((each) => slotOf(each, 0, checker)),
            checker,
          ),
          readonlyList,
          at,
          checker,
        )
      : mergeTuples(lists, length ?? 0, checker));
  return { ...keptBy(literal), merged: { list, traits }, unsafe };
}

/** The side written last at the intersection, unless it is a placeholder such as `null[]`. */
function likelyOverride(sides: readonly WrittenSide[]): WrittenSide | undefined {
  const isPlaceholder = ({ list }: WrittenSide): boolean =>
    unionMembers(list.getNumberIndexType() ?? list).every((each) =>
      hasFlag(each, ts.TypeFlags.Null | ts.TypeFlags.Undefined),
    );
  const meant = sides.filter((side) => !isPlaceholder(side));
  return meant.findLast(({ signature }) => signature) ?? meant.at(-1) ?? sides.at(-1);
}

export function rewriteOf({ node }: Intersection, resolutions: readonly Resolution[]): Rewrite {
  const file = node.getSourceFile();
  const edits: Edit[] = [];
  const added: string[] = [];
  for (const { name, keeper, merged } of resolutions) {
    if (!merged) continue;
    const { signature } = keeper ?? {};
    const key = signature?.name.getText() ?? (/^[a-z_$][\w$]*$|^\d+$/i.test(name) ? name : stringLiteral(name, file));
    const { readonly, optional, nullish } = merged.traits;
    const text = `${readonly ? 'readonly ' : ''}${key}${optional ? '?' : ''}: ${joined([merged.list, ...nullish.map(atom)], '|').text}`;
    if (signature?.type) edits.push({ ...replace(signature, text), end: signature.type.end });
    else added.push(text);
  }

  let ending = added.length > 0 ? ` & { ${added.join('; ')} }` : '';
  const dropped = groupBy(
    resolutions.flatMap((resolution) => resolution.dropped),
    ({ owner }) => owner.node,
  );
  const isEmptied = (member: ts.TypeNode): boolean =>
    ts.isTypeLiteralNode(member) &&
    member.members.every((each) => dropped.get(member)?.some(({ signature }) => signature === each)) &&
    dropped.has(member);
  for (const [member, sides] of dropped) {
    const signatures = sides.flatMap(({ signature }) => signature ?? []);
    if (signatures.length === sides.length) {
      edits.push(
        ...(node.types.includes(member) && isEmptied(member)
          ? [memberRemoval(node, member, isEmptied)]
          : signatures.map(removalOf)),
      );
      continue;
    }
    // The member's own text stays in place, and may take other edits.
    const keys = sides.map((side) => keyOf(side, file)).join(' | ');
    const isLast = member.end === node.end;
    edits.push(insert(file, member.getStart(), 'Omit<'), insert(file, member.end, `, ${keys}>${isLast ? ending : ''}`));
    if (isLast) ending = '';
  }
  if (ending) edits.push(insert(file, node.end, ending));
  return { label: 'one property', edits, unsafe: resolutions.find(({ unsafe }) => unsafe)?.unsafe };
}

/** A member goes with the `&` after it, or the one before it if no member that stays comes later. */
function memberRemoval(
  { types }: ts.IntersectionTypeNode,
  member: ts.TypeNode,
  goes: (member: ts.TypeNode) => boolean,
): Edit {
  const index = types.indexOf(member);
  const removal = replace(member, '');
  if (types.slice(index + 1).every(goes)) return { ...removal, start: types[index - 1]?.end ?? removal.start };
  return { ...removal, end: types[index + 1]?.getStart() ?? removal.end };
}

export function signatureOf({ owner, property }: Side<Member>): ts.PropertySignature | undefined {
  const declaration = property.valueDeclaration;
  const isSpelledOut = declaration && ts.isPropertySignature(declaration) && declaration.parent === unwrap(owner.node);
  return isSpelledOut && declaration.type ? declaration : undefined;
}

/** `keyof { 0: T }` is the number, which `'0'` would not omit. */
function keyOf({ property }: Side<Member>, file: ts.SourceFile): string {
  const name = ts.getNameOfDeclaration(property.declarations?.[0]);
  return name && ts.isNumericLiteral(name) ? name.text : stringLiteral(property.name, file);
}

function listOf(side: WrittenSide, name: string, checker: ts.TypeChecker): List {
  const { signature, owner, property, list } = side;
  const declared = signature?.type && unwrap(signature.type);
  const node = (declared && ts.isUnionTypeNode(declared) ? declared.types : [declared]).find(
    (each) => each && checker.getTypeFromTypeNode(each) === list,
  );
  if (node) return { type: list, name: written(node), node };
  const reference = declared
    ? written(declared)
    : indexed(written(owner.node), stringLiteral(name, owner.node.getSourceFile()));
  return {
    type: list,
    name: checker.getTypeOfSymbol(property) === list ? reference : atom(`NonNullable<${reference.text}>`),
  };
}

/** An intersection's property is optional, read-only or nullable only if it is so in every member. */
function commonTraits(sides: readonly WrittenSide[], checker: ts.TypeChecker): Traits {
  const optional = sides.every(({ property }) => isOptionalProperty(property));
  const allAdmit = (flag: ts.TypeFlags): boolean =>
    sides.every(({ property }) => unionMembers(checker.getTypeOfSymbol(property)).some((each) => hasFlag(each, flag)));
  const spellsUndefined = ({ property: { declarations = [] } }: WrittenSide): boolean =>
    declarations.some((each) => ts.isPropertySignature(each) && /\|\s*undefined$/.test(each.type?.getText() ?? ''));
  const hasUndefined = optional ? sides.every(spellsUndefined) : allAdmit(ts.TypeFlags.Undefined);
  return {
    optional,
    readonly: sides.every(({ property }) => isReadonlyProperty(property)),
    nullish: [...(allAdmit(ts.TypeFlags.Null) ? ['null'] : []), ...(hasUndefined ? ['undefined'] : [])],
  };
}

function isSame(a: Traits, b: Traits): boolean {
  return a.optional === b.optional && a.readonly === b.readonly && a.nullish.join() === b.nullish.join();
}
