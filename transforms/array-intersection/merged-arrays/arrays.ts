// An intersection of two or more plain arrays, and the forms that it can take.
import type { Context, Report, Rewrite, ts } from '../../../semantic/index.js';
import { joined, quoted, type TypeText } from '../../common/text.js';
import { arrayElement, isReadonlyList, isUnresolved } from '../../common/types.js';
import type { IntersectionForm } from '../../../config/options.js';
import { ACCEPTS_EITHER, isCallbackInput } from '../members/direction.js';
import {
  gapsBetween,
  type Intersection,
  isInferenceSite,
  type Member,
  readIntersection,
  replaceMembers,
} from '../members/intersection.js';
import { arrayOf, DROPS_ANY, isAny, hasValues, mayConflict, withoutRedundant } from './elements.js';
import { listWithin, elementAt } from './lists.js';

interface ArrayMember {
  readonly member: Member;
  readonly element: ts.Type;
  readonly isReadonly: boolean;
  readonly isNullable: boolean;
  /** The array and its element, as they are written. */
  readonly name: TypeText;
  readonly text: TypeText;
}

export interface ArrayIntersection {
  readonly node: ts.IntersectionTypeNode;
  readonly relation: 'overlapping' | 'redundant' | 'disjoint' | 'unresolved';
  readonly members: readonly ArrayMember[];
  /** The members that add something. */
  readonly needed: readonly ArrayMember[];
  /** `whole` keeps the members that seem to add nothing. One may still add an optional property. */
  readonly forms: Record<IntersectionForm | 'whole', Rewrite>;
  /** Whether it is the type of a callback's parameter. */
  readonly isCallbackParameter: boolean;
}

/** Gives nothing unless the elements are related in one of the `wanted` ways. */
export function readArrays(
  node: ts.IntersectionTypeNode,
  context: Context,
  ...wanted: ArrayIntersection['relation'][]
): ArrayIntersection | undefined {
  const { checker } = context;
  const intersection = readIntersection(node, checker);
  if (!intersection || intersection.members.some(({ type }) => type.isTupleType())) return undefined;
  const members = intersection.members.flatMap((member) => readMember(member, checker) ?? []);
  const nodes = members.map(({ member }) => member.node);
  // One member that cannot be `null` or `undefined` rules them out for all.
  if (members.length < 2 || members.every(({ isNullable }) => isNullable) || isInferenceSite(nodes, checker))
    return undefined;
  const needed = withoutRedundant(members, ({ element }) => element, checker);
  const relation = relationOf(intersection, members, needed, checker);
  if (!wanted.includes(relation)) return undefined;
  const forms = formsOf(intersection, members, needed, checker);
  return { node, relation, members, needed, forms, isCallbackParameter: isCallbackInput(node, context) };
}

function readMember(member: Member, checker: ts.Checker): ArrayMember | undefined {
  const type = member.type.isUnionType() ? checker.getNonNullableType(member.type) : member.type;
  const element = arrayElement(type, checker);
  if (!element) return undefined;
  const list = listWithin(member.node, type, checker);
  const { text } = elementAt(list, 0, checker);
  return { member, element, isReadonly: isReadonlyList(type), isNullable: type !== member.type, name: list.name, text };
}

function relationOf(
  { node }: Intersection,
  members: readonly ArrayMember[],
  needed: readonly ArrayMember[],
  checker: ts.Checker,
): ArrayIntersection['relation'] {
  if (members.some(({ element }) => isUnresolved(element, checker))) return 'unresolved';
  if (needed.length === 1) return 'redundant';
  const elements = needed.map(({ element }) => element);
  const element = mayConflict(elements) ? checker.getTypeFromTypeNode(node).getNumberIndexType() : undefined;
  const isDisjoint = element !== undefined && !hasValues(element, checker);
  return isDisjoint ? 'disjoint' : 'overlapping';
}

function formsOf(
  intersection: Intersection,
  members: readonly ArrayMember[],
  needed: readonly ArrayMember[],
  checker: ts.Checker,
): ArrayIntersection['forms'] {
  const readonly = members.every(({ isReadonly }) => isReadonly);
  const replaced = members.map(({ member }) => member);
  const form = (label: string, text: TypeText): Rewrite => ({
    label,
    edits: [replaceMembers(intersection, replaced, text)],
  });
  const join = (some: readonly ArrayMember[], part: 'name' | 'text', operator: '&' | '|'): TypeText => {
    const texts = some.map((each) => each[part]);
    const originals = some.map(({ member }) => member);
    return joined(texts, operator, gapsBetween(originals, operator));
  };
  const array = (element: TypeText): TypeText => arrayOf(element, readonly, intersection.node, checker);
  const hasAny = (some: readonly ArrayMember[]): boolean => some.some(({ element }) => isAny(element, checker));

  const [narrowest] = needed.length === 1 ? needed : [];
  const merged =
    narrowest?.isReadonly === readonly
      ? form('the narrower member', narrowest.name)
      : form('Array<A & B>', array(join(needed, 'text', '&')));
  return {
    merge: hasAny(members) && !hasAny(needed) ? { ...merged, unsafe: DROPS_ANY } : merged,
    whole: form('Array<A & B>', array(join(members, 'text', '&'))),
    union: form('A[] | B[]', join(members, 'name', '|')),
    mixed: form('Array<A | B>', array(join(members, 'text', '|'))),
  };
}

/** The forms to try in turn. A forced form replaces them; the others are left for a reviewer to pick. */
export function rankedRewrites(
  { forms, isCallbackParameter }: ArrayIntersection,
  natural: readonly Rewrite[],
  forced: IntersectionForm | undefined,
  advice: string,
): Pick<Report, 'advice' | 'rewrites' | 'alternatives'> {
  if (isCallbackParameter) return { advice: ACCEPTS_EITHER, rewrites: [] };
  if (forced) return { advice, rewrites: [{ ...forms[forced], isRequested: true }] };
  const others = [forms.merge, forms.union, forms.mixed];
  return {
    advice,
    rewrites: natural,
    alternatives: others.filter((form) => !natural.some(({ label }) => label === form.label)),
  };
}

/** For elements that overlap. `Array<A | B>` is a different type, and is offered only when nothing else compiles. */
export function mergedForms({ forms, members, needed }: ArrayIntersection): Rewrite[] {
  const distinct = new Set(members.map(({ element }) => element));
  return [
    forms.merge,
    ...(needed.length < distinct.size && !forms.merge.unsafe ? [forms.whole] : []),
    { ...forms.mixed, unsafe: 'Only `Array<A | B>` compiles, and an element would no longer be both.' },
  ];
}

export function elementNames(members: readonly ArrayMember[]): string {
  return members.map(({ text }) => quoted(text.text)).join(' and ');
}
