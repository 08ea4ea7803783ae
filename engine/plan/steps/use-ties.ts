// Ties the change of a declaration to the changes of its uses.
import { groupBy, unique } from '../../../support/collections.js';
import { shown } from '../../../support/paths.js';
import { collide, type Edit, editsByFile } from '../../text/edits.js';
import { type Link, linksAmong, type Side } from '../../verify/ties/links.js';
import type { Run } from '../run.js';
import type { Piece } from './chain.js';
import type { Proposed } from './propose.js';
import type { Tie } from './tie.js';

interface PieceLink extends Link {
  readonly users: readonly Piece[];
  readonly owners: readonly Piece[];
  /** Whether an edit on that side is one that can never be made. */
  readonly isUseLeft: boolean;
  readonly isDeclarationLeft: boolean;
}

export function linksOf({ chain, failed, suppressed }: Proposed, { original, workspace }: Run): PieceLink[] {
  const known = chain.pieces.filter(
    ({ proposal, files }) => !proposal.isExcluded || files.some((file) => workspace.listing.has(file)),
  );
  const owned = chain.editsOf(chain.selfContained(known));
  const ownersOf = new Map(owned.map(({ edit, owners }) => [edit, owners]));
  const byFile = editsByFile(ownersOf.keys());
  const edits: Edit[] = [...ownersOf.keys()];
  for (const edit of suppressed) {
    const others = byFile.get(edit.file) ?? [];
    if (others.some((other) => collide(edit, other))) continue;
    byFile.set(edit.file, [...others, edit]);
    edits.push(edit);
  }
  const piecesOf = (side: Side): Piece[] => unique(side.edits.flatMap((edit) => ownersOf.get(edit) ?? []));
  const isLeft = (side: Side): boolean => side.edits.length === 0 || side.edits.some((edit) => !ownersOf.has(edit));
  return linksAmong(edits, failed, original, workspace).map((link) => ({
    ...link,
    users: piecesOf(link.use),
    owners: piecesOf(link.declaration),
    isUseLeft: isLeft(link.use),
    isDeclarationLeft: isLeft(link.declaration),
  }));
}

export function useTies(link: PieceLink, { cwd }: Run): Tie[] {
  const { use, declaration, name, users, owners } = link;
  if (!link.changesJavaScript) return [];
  const subject = name ? `\`${name}\` in ${shown(cwd, declaration.file)}` : shown(cwd, declaration.file);
  const reason = `The codemod changes both ${subject} and its use in ${shown(cwd, use.file)}.`;
  const ties = (pieces: readonly Piece[], others: readonly Piece[], isLeft: boolean, file: string): Tie[] =>
    pieces.flatMap((piece) =>
      (isLeft ? [[]] : others.map((other) => [other])).map((anyOf) => ({ piece, anyOf, file, reason })),
    );
  return [
    ...ties(users, owners, link.isDeclarationLeft, declaration.file),
    // What only a file's new code uses is none the worse if that file stays as it is.
    ...(link.isNewUse ? [] : ties(owners, users, link.isUseLeft, use.file)),
  ];
}

/** For a piece: the changed uses of what it declares, and the new files that it uses. */
export function followersIn(links: readonly PieceLink[], { original }: Run): Map<Piece, Piece[]> {
  const pairs = links.flatMap(({ users, owners, declaration }) => [
    ...owners.flatMap((owner) => users.map((user) => [owner, user] as const)),
    ...(original.has(declaration.file) ? [] : users.flatMap((user) => owners.map((owner) => [user, owner] as const))),
  ]);
  return new Map([...groupBy(pairs, ([piece]) => piece)].map(([piece, own]) => [piece, own.map(([, other]) => other)]));
}
