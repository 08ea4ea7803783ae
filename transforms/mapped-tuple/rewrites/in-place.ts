// Writes the plain form of a mapping over a type parameter, where it stands.
import type { Edit, Rewrite, ts } from '../../../semantic/index.js';
import { atom, editedText, joined, replaceRange, replaceType } from '../../common/text.js';
import type { FilteredMapping } from '../mappings/keys.js';

/** Puts `keys` in the place of a mapping's keys and its `as` clause. */
export function keysReplaced({ nameType }: ts.MappedTypeNode, constraint: ts.TypeNode, keys: string): Edit {
  return replaceRange(
    constraint.getSourceFile(),
    { start: constraint.getStart(), end: (nameType ?? constraint).end },
    keys,
  );
}

export function plainRewrites(node: ts.MappedTypeNode, { list, whole, others }: FilteredMapping): Rewrite[] {
  const { constraint } = node.typeParameter;
  if (!constraint) return [];
  const plain = atom(editedText(node, [keysReplaced(node, constraint, `keyof ${list.getText()}`)]));
  return [
    {
      label: 'a plain mapped tuple',
      edits: [replaceType(whole, joined([plain, ...others], '&'))],
      unsafe: 'The result would be a real array or tuple, with one type for each element.',
    },
  ];
}
