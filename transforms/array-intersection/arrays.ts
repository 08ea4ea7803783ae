// An intersection of two or more plain arrays, and the forms that it can take.
import type { Context, Proposal, Rewrite } from '../../engine/rule.js';
import type { ts } from '../../engine/typescript.js';
import type { IntersectionForm } from '../options.js';
import { joined, quoted, type TypeText, written } from '../shared/text.js';
import { arrayElement, elementText, isReadonlyList, isTuple, isUnresolved } from '../shared/types.js';
import { arrayOf, DROPS_ANY, isAny, isEmpty, mayConflict, withoutRedundant } from './elements.js';
import { gapsBetween, isInferenceSite, type Member, readIntersection, replaceMembers } from './members.js';

interface ArrayMember extends Member {
  readonly element: ts.Type;
  readonly text: TypeText;
}

export interface Arrays {
  readonly node: ts.IntersectionTypeNode;
  readonly relation: 'overlapping' | 'redundant' | 'disjoint' | 'unresolved';
  readonly members: readonly ArrayMember[];
  /** The members that add something. */
  readonly needed: readonly ArrayMember[];
  readonly forms: Record<IntersectionForm, Rewrite>;
}

export function readArrays(node: ts.Node, { checker }: Context): Arrays | undefined {
  const intersection = readIntersection(node, checker);
  if (!intersection || intersection.members.some(({ type }) => isTuple(type))) return undefined;
  const members = intersection.members.flatMap((member): ArrayMember[] => {
    const element = arrayElement(member.type, checker);
    return element ? [Object.assign(member, { element, text: elementText(member.node, element, checker) })] : [];
  });
  if (
    members.length < 2 ||
    isInferenceSite(
      members.map((member) => member.node),
      checker,
    )
  )
    return undefined;

  const needed = withoutRedundant(members, ({ element }) => element, checker);
  const readonly = members.every(({ type }) => isReadonlyList(type));
  const form = (label: string, text: TypeText): Rewrite => ({
    label,
    edits: [replaceMembers(intersection, members, text)],
  });
  const arrayOfAll = (some: readonly ArrayMember[], operator: '&' | '|'): TypeText =>
    arrayOf(
      joined(
        some.map(({ text }) => text),
        operator,
        gapsBetween(some, operator),
      ),
      readonly,
      node,
      checker,
    );

  const [narrowest] = needed.length === 1 ? needed : [];
  const merged =
    narrowest && isReadonlyList(narrowest.type) === readonly
      ? form('the narrower member', written(narrowest.node))
      : form('Array<A & B>', arrayOfAll(needed, '&'));
  const dropsAny =
    members.some(({ element }) => isAny(element, checker)) && !needed.some(({ element }) => isAny(element, checker));
  const forms = {
    merge: dropsAny ? { ...merged, unsafe: DROPS_ANY } : merged,
    union: form(
      'A[] | B[]',
      joined(
        members.map((member) => written(member.node)),
        '|',
        gapsBetween(members, '|'),
      ),
    ),
    mixed: form('Array<A | B>', arrayOfAll(members, '|')),
  };

  const relation = ((): Arrays['relation'] => {
    if (members.some(({ element }) => isUnresolved(element, checker))) return 'unresolved';
    if (narrowest) return 'redundant';
    if (
      !mayConflict(
        needed.map(({ element }) => element),
        checker,
      )
    )
      return 'overlapping';
    return isEmpty(checker.getTypeFromTypeNode(intersection.node).getNumberIndexType(), checker)
      ? 'disjoint'
      : 'overlapping';
  })();
  return { node: intersection.node, relation, members, needed, forms };
}

/** The forms to try in turn. A forced form replaces them; the others are left for a reviewer to pick. */
export function ranked(
  { forms }: Arrays,
  natural: readonly Rewrite[],
  forced: IntersectionForm | undefined,
): Pick<Proposal, 'rewrites' | 'alternatives'> {
  if (forced) return { rewrites: [forms[forced]] };
  return {
    rewrites: natural,
    alternatives: Object.values(forms).filter((form) => !natural.some(({ label }) => label === form.label)),
  };
}

/** For elements that overlap, `Array<A | B>` is a different type. It is offered only when nothing else compiles. */
export function mixedAsLastResort({ forms }: Arrays): Rewrite {
  return { ...forms.mixed, unsafe: 'Only `Array<A | B>` compiles, and an element would no longer be both.' };
}

export function elementNames(members: readonly ArrayMember[]): string {
  return members.map(({ text }) => quoted(text.text)).join(' and ');
}
