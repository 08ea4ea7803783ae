// Writes the edits that leave each clashing property in one member of an intersection.
import {
  docComments,
  type Edit,
  groupBy,
  removalOf,
  type Rewrite,
  ts,
  withSurroundingSpace,
} from '../../../semantic/index.js';
import {
  atom,
  editedText,
  insert,
  joined,
  replaceRange,
  replaceType,
  stringLiteral,
  unwrap,
  written,
} from '../../common/text.js';
import type { Intersection } from '../members/intersection.js';
import type { Resolution, DeclaredSide } from './overrides.js';
import { docEdits, inheritedDocs, combinedDocs, literalOf, type NewProperty } from './property-docs.js';

export const SUPPLY_BOTH =
  'Make the code there supply elements of both types, or `Omit` the property from the member that you do not mean.';

/** A property name that needs no quotes. */
const UNQUOTED_KEY = /^(?:[a-z_$][\w$]*|\d+)$/i;

/** What becomes of the members. */
interface Overrides {
  /** Within the members, and the `Omit<…>` around them. */
  readonly edits: readonly Edit[];
  /** The object literals that have nothing left. */
  readonly emptied: readonly ts.TypeNode[];
  /** A member for the properties that none of the others keeps. */
  readonly added?: string;
}

export function rewriteOf({ node }: Intersection, resolutions: readonly Resolution[]): Rewrite {
  const { edits, emptied, added } = overridesOf(node, [...node.types], resolutions);
  const removals = emptied.map((member) => memberRemoval(node, member, (each) => emptied.includes(each)));
  // Two insertions at one place would collide.
  const closing = edits.find(({ start }) => start === node.end);
  const ending = added ? [insert(node.getSourceFile(), node.end, `${closing?.text ?? ''} & ${added}`)] : [];
  return labelled([...edits.filter((each) => !added || each !== closing), ...removals, ...ending], resolutions);
}

/** The same for `Merge<A, B>`, which becomes the intersection that it stands for. */
export function inlinedRewriteOf(
  node: ts.TypeNode,
  members: readonly ts.TypeNode[],
  resolutions: readonly Resolution[],
): Rewrite {
  const { edits, emptied, added } = overridesOf(node, members, resolutions);
  const parts = members
    .filter((member) => !emptied.includes(member))
    .map((member) => {
      const own = edits.filter(({ start, end }) => member.getStart() <= start && end <= member.end);
      return own.length > 0 ? atom(editedText(member, own)) : written(member);
    });
  return labelled([replaceType(node, joined([...parts, ...(added ? [atom(added)] : [])], '&'))], resolutions);
}

function labelled(edits: readonly Edit[], resolutions: readonly Resolution[]): Rewrite {
  return { label: 'one property', edits, unsafe: resolutions.find(({ unsafe }) => unsafe)?.unsafe };
}

function overridesOf(
  node: ts.TypeNode,
  members: readonly ts.TypeNode[],
  resolutions: readonly Resolution[],
): Overrides {
  const file = node.getSourceFile();
  const edits: Edit[] = [];
  const added: NewProperty[] = [];
  const inherited = new Map<ts.Node, readonly string[]>();
  for (const { name, kept, merged, dropped } of resolutions) {
    const signature = kept?.signature;
    const docs = signature ? inheritedDocs(signature, dropped) : [];
    if (signature && docs.length > 0) inherited.set(signature, docs);
    if (!merged) continue;
    const key = signature?.name.getText() ?? (UNQUOTED_KEY.test(name) ? name : stringLiteral(name, file));
    const { readonly, optional, nullish } = merged.attributes;
    const type = joined([merged.list, ...nullish.map(atom)], '|');
    const text = `${readonly ? 'readonly ' : ''}${key}${optional ? '?' : ''}: ${type.text}`;
    if (signature?.type) edits.push(replaceRange(file, { start: signature.getStart(), end: signature.type.end }, text));
    else added.push({ text, docs: combinedDocs(dropped) });
  }

  const removed = resolutions.flatMap(({ dropped, kept }) =>
    dropped.map((side) => ({ ...side, movesDocs: kept?.signature !== undefined })),
  );
  for (const [literal, own] of groupBy(inherited, ([signature]) => signature.parent))
    edits.push(...docEdits(literal, new Map(own), !removed.some(({ signature }) => signature?.parent === literal)));
  const emptied: ts.TypeNode[] = [];
  for (const [member, sides] of groupBy(removed, ({ owner }) => owner.node)) {
    const literal = unwrap(member);
    if (members.includes(member) && ts.isTypeLiteralNode(literal) && literal.members.length === sides.length) {
      emptied.push(member);
    } else if (sides.every(({ signature }) => signature)) {
      edits.push(
        ...sides.flatMap(({ signature, movesDocs }) => (signature ? propertyRemoval(signature, movesDocs) : [])),
      );
    } else {
      // The member's own text stays in place, and may take other edits.
      const keys = sides.map((side) => keyOf(side, file)).join(' | ');
      edits.push(insert(file, member.getStart(), 'Omit<'), insert(file, member.end, `, ${keys}>`));
    }
  }
  return { edits, emptied, added: added.length > 0 ? literalOf(added, node) : undefined };
}

function propertyRemoval(signature: ts.PropertySignatureDeclaration, withDocs: boolean): Edit {
  if (!withDocs) return removalOf(signature);
  const file = signature.getSourceFile();
  return {
    file: file.fileName,
    ...withSurroundingSpace(file.text, {
      start: docComments(signature)[0]?.pos ?? signature.getStart(),
      end: signature.end,
    }),
    text: '',
  };
}

/** A member goes with the `&` after it, or the one before it if no member that stays comes later. */
function memberRemoval(
  { types }: ts.IntersectionTypeNode,
  member: ts.TypeNode,
  goes: (member: ts.TypeNode) => boolean,
): Edit {
  const index = types.indexOf(member);
  const range = types.slice(index + 1).every(goes)
    ? { start: types[index - 1]?.end ?? member.getStart(), end: member.end }
    : { start: member.getStart(), end: types[index + 1]?.getStart() ?? member.end };
  return replaceRange(member.getSourceFile(), range, '');
}

/** `keyof { 0: T }` is the number, which `'0'` would not omit. */
function keyOf({ property }: DeclaredSide, file: ts.SourceFile): string {
  const name = ts.getNameOfDeclaration(property.declarations[0]?.resolve());
  return name && ts.isNumericLiteral(name) ? name.text : stringLiteral(property.name, file);
}
