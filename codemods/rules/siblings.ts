// One cause is one finding. Members of a union may each declare a property that the code uses as one.
import type { Proposal, Rewrite } from '../../engine/codemod.js';
import { nameTextOf } from '../../engine/compiler/syntax.js';
import { ts } from '../../engine/compiler/ts.js';
import { collide } from '../../engine/text/edits.js';
import type { Context } from '../../semantic/rule.js';
import { closure, groupBy } from '../../support/collections.js';

/** A proposal, with the node that it points at. */
export interface Located {
  readonly node: ts.Node;
  readonly proposal: Proposal;
}

type Property = ts.PropertySignatureDeclaration | ts.PropertyDeclaration;

interface Sibling {
  readonly property: Property;
  /** The part of its type that is reported. */
  readonly type: ts.Type;
  readonly proposal: Proposal;
}

/**
 * Joins the proposals of one file that say the same of such a property. The first one stands for the others. A default
 * fix is never joined, so that the refusal of another cannot cost it.
 */
export function withSiblingsJoined(found: readonly Located[], context: Context): Proposal[] {
  const candidates = found.flatMap(({ node, proposal }): Sibling[] => {
    if (!ts.isTypeNode(node) || !proposal.rewrites.every(({ unsafe }) => unsafe)) return [];
    const property = ts.findAncestor(node, (each) => !ts.isTypeNode(each));
    const isTyped = property && (ts.isPropertySignatureDeclaration(property) || ts.isPropertyDeclaration(property));
    return isTyped ? [{ property, type: context.checker.getTypeFromTypeNode(node), proposal }] : [];
  });
  const alike = groupBy(candidates, ({ property, type, proposal: { rule, advice, rewrites } }) =>
    JSON.stringify([rule, nameTextOf(property), type.id, advice, rewrites.map(({ label }) => label)]),
  );
  const replacements = new Map<Proposal, Proposal[]>();
  for (const group of [...alike.values()].flatMap((same) => usedTogether(same, context))) {
    const whole = joined(group);
    if (whole) for (const [index, { proposal }] of group.entries()) replacements.set(proposal, index ? [] : [whole]);
  }
  return found.flatMap(({ proposal }) => replacements.get(proposal) ?? proposal);
}

/** Groups the properties that one expression refers to at once, which it can only do through a union or an intersection. */
function usedTogether(siblings: readonly Sibling[], { references }: Context): Sibling[][] {
  if (siblings.length < 2) return [];
  const uses = siblings.flatMap((sibling) =>
    references.to(sibling.property).flatMap(({ kind, node }) => (kind === 'unknown' ? [] : { sibling, node })),
  );
  const [byNode, bySibling] = [groupBy(uses, ({ node }) => node), groupBy(uses, ({ sibling }) => sibling)];
  const sharingUse = (each: Sibling): Sibling[] =>
    (bySibling.get(each) ?? []).flatMap(({ node }) => byNode.get(node) ?? []).map(({ sibling }) => sibling);
  const firstOf = new Map<Sibling, Sibling>();
  for (const sibling of siblings) {
    if (!firstOf.has(sibling)) for (const each of closure([sibling], sharingUse)) firstOf.set(each, sibling);
  }
  return [...groupBy(siblings, (each) => firstOf.get(each)).values()];
}

/** Nothing if their edits cannot be made together. */
function joined([first, ...others]: readonly Sibling[]): Proposal | undefined {
  if (!first || others.every(({ property }) => property === first.property)) return undefined;
  const { proposal, property } = first;
  const rewrites = proposal.rewrites.map((rewrite, index) =>
    others.flatMap((other) => other.proposal.rewrites[index] ?? []).reduce(combined, rewrite),
  );
  const collides = ({ edits }: Rewrite): boolean =>
    edits.some((edit) => edits.some((other) => other.file === edit.file && collide(edit, other)));
  if (rewrites.some(collides)) return undefined;
  const types = others.length === 1 ? 'one more type, at' : `${others.length} more types, starting at`;
  const remark = {
    text: `The same goes for \`${property.name.getText()}\` in ${types}`,
    at: { file: proposal.file, start: others[0]?.proposal.start ?? proposal.start },
  };
  return { ...proposal, remarks: [...(proposal.remarks ?? []), remark], rewrites, alternatives: [] };
}

function combined(first: Rewrite, second: Rewrite): Rewrite {
  const precondition = first.precondition ?? second.precondition;
  const repairs = first.repairs ?? second.repairs;
  return {
    ...first,
    edits: distinct(first.edits, second.edits),
    precondition: precondition && {
      ...precondition,
      edits: distinct(first.precondition?.edits, second.precondition?.edits),
    },
    repairs: repairs && { ...repairs, candidates: distinct(first.repairs?.candidates, second.repairs?.candidates) },
  };
}

/** Each rewrite brings its own copy of what they share, such as an import. */
function distinct<Item>(these: readonly Item[] = [], those: readonly Item[] = []): Item[] {
  return [...new Map([...these, ...those].map((item) => [JSON.stringify(item), item])).values()];
}
