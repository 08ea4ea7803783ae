// Writes the edits that leave each clashing property in one member of an intersection.
import {
  type Edit,
  groupBy,
  indentAt,
  newlineAt,
  opensLine,
  removalOf,
  type Rewrite,
  ts,
  withSurroundingSpace,
} from '../../../engine/rule/index.js';
import { docComments } from '../../common/placement.js';
import { atom, insert, joined, replace, stringLiteral } from '../../common/text.js';
import type { Intersection } from '../members/intersection.js';
import type { Resolution, WrittenSide } from './overrides.js';

export function rewriteOf({ node }: Intersection, resolutions: readonly Resolution[]): Rewrite {
  const file = node.getSourceFile();
  const edits: Edit[] = [];
  const added: string[] = [];
  for (const { name, keeper, merged, dropped } of resolutions) {
    const signature = keeper?.signature;
    if (signature) edits.push(...inheritedDocs(signature, dropped));
    if (!merged) continue;
    const key = signature?.name.getText() ?? (/^[a-z_$][\w$]*$|^\d+$/i.test(name) ? name : stringLiteral(name, file));
    const { readonly, optional, nullish } = merged.traits;
    const type = joined([merged.list, ...nullish.map(atom)], '|');
    const text = `${readonly ? 'readonly ' : ''}${key}${optional ? '?' : ''}: ${type.text}`;
    if (signature?.type) edits.push({ ...replace(signature, text), end: signature.type.end });
    else added.push(text);
  }

  let ending = added.length > 0 ? ` & { ${added.join('; ')} }` : '';
  const losses = resolutions.flatMap(({ dropped, keeper }) =>
    dropped.map((side) => ({ ...side, hasHeir: keeper?.signature !== undefined })),
  );
  const byMember = groupBy(losses, ({ owner }) => owner.node);
  const isEmptied = (member: ts.TypeNode): boolean =>
    ts.isTypeLiteralNode(member) && member.members.length === byMember.get(member)?.length;
  for (const [member, sides] of byMember) {
    if (node.types.includes(member) && isEmptied(member)) {
      edits.push(memberRemoval(node, member, isEmptied));
    } else if (sides.every(({ signature }) => signature)) {
      edits.push(...sides.flatMap(({ signature, hasHeir }) => (signature ? propertyRemoval(signature, hasHeir) : [])));
    } else {
      // The member's own text stays in place, and may take other edits.
      const keys = sides.map((side) => keyOf(side, file)).join(' | ');
      const isLast = member.end === node.end;
      edits.push(
        insert(file, member.getStart(), 'Omit<'),
        insert(file, member.end, `, ${keys}>${isLast ? ending : ''}`),
      );
      if (isLast) ending = '';
    }
  }
  if (ending) edits.push(insert(file, node.end, ending));
  return { label: 'one property', edits, unsafe: resolutions.find(({ unsafe }) => unsafe)?.unsafe };
}

/** A removed property's doc comment goes to the one that stays. Left behind, it would document its neighbour. */
function inheritedDocs(heir: ts.PropertySignatureDeclaration, dropped: readonly WrittenSide[]): Edit[] {
  const file = heir.getSourceFile();
  const { text } = file;
  const start = docComments(heir)[0]?.pos ?? heir.getStart();
  const gap = opensLine(text, start) ? newlineAt(text, start) + indentAt(text, start) : ' ';
  const docs = dropped.flatMap(({ signature }) => (signature ? docComments(signature) : []));
  return docs.length > 0 ? [insert(file, start, docs.map(({ pos, end }) => text.slice(pos, end) + gap).join(''))] : [];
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
  const removal = replace(member, '');
  if (types.slice(index + 1).every(goes)) return { ...removal, start: types[index - 1]?.end ?? removal.start };
  return { ...removal, end: types[index + 1]?.getStart() ?? removal.end };
}

/** `keyof { 0: T }` is the number, which `'0'` would not omit. */
function keyOf({ property }: WrittenSide, file: ts.SourceFile): string {
  const name = ts.getNameOfDeclaration(property.declarations[0]?.resolve());
  return name && ts.isNumericLiteral(name) ? name.text : stringLiteral(property.name, file);
}
