// Ties the files that belong together by their paths.
import path from 'node:path';
import { groupBy } from '../../../support/collections.js';
import { blockersOf, isInside, onDisk, shown } from '../../../support/paths.js';
import { LOCKFILES } from '../../workspace/projects/packages.js';
import type { Run } from '../run.js';
import type { Piece } from './chain.js';
import { mutual, type Tie } from './tie.js';

/** A new file, and the deleted ones that are in its way. */
export function replacementTies(pieces: readonly Piece[], { cwd }: Run): Tie[] {
  const [created, deleted] = [byPath(pieces, 'created'), byPath(pieces, 'deleted')];
  return [...blockersOf([...created.keys()], [...deleted.keys()])].flatMap(([file, blockers]) =>
    blockers.flatMap((blocker) =>
      pair(created.get(file), deleted.get(blocker), `${shown(cwd, file)} takes the place of ${shown(cwd, blocker)}.`),
    ),
  );
}

/** The files of a folder that moves and leaves nothing behind. */
export function folderTies(pieces: readonly Piece[], { cwd, workspace }: Run): Tie[] {
  const deleted = new Set([...byPath(pieces, 'deleted').keys()].map(onDisk));
  const moves = groupBy(pieces, ({ files: [from = '', to] }) => to && movedFolder(from, to));
  return [...moves].flatMap(([folder, [first, ...others]]) =>
    folder && workspace.checkout.files.every((file) => !isInside(folder, file) || deleted.has(file))
      ? others.flatMap((other) => pair(first, other, `The folder ${shown(cwd, folder)} moves as a whole.`))
      : [],
  );
}

/** A lockfile, and the manifests that change in the same step. */
export function lockfileTies(pieces: readonly Piece[]): Tie[] {
  const named = (names: readonly string[]): Piece[] =>
    pieces.filter(({ proposal }) => !proposal.isExcluded && names.includes(path.basename(proposal.file)));
  return named(LOCKFILES).flatMap((lockfile) =>
    named(['package.json'])
      .filter(
        ({ after, proposal }) =>
          after === lockfile.after && isInside(path.dirname(lockfile.proposal.file), proposal.file),
      )
      .flatMap((manifest) => pair(manifest, lockfile, 'A package.json changes together with its lockfile.')),
  );
}

function pair(piece: Piece | undefined, other: Piece | undefined, reason: string): Tie[] {
  return piece && other ? mutual([piece], [other], () => reason) : [];
}

function byPath(pieces: readonly Piece[], kind: 'created' | 'deleted'): Map<string, Piece> {
  const isOfKind = ({ before, after }: Piece, file: string): boolean =>
    before.has(file) !== after.has(file) && after.has(file) === (kind === 'created');
  return new Map(
    pieces.flatMap((piece) =>
      piece.files.filter((file) => isOfKind(piece, file)).map((file) => [file, piece] as const),
    ),
  );
}

/** The outermost directory that has another name afterwards, with all the rest of the path the same. */
function movedFolder(from: string, to: string): string | undefined {
  const [old, current] = [onDisk(from).split('/'), onDisk(to).split('/')];
  if (old.at(-1) !== current.at(-1)) return undefined;
  while (old.length > 0 && old.at(-1) === current.at(-1)) for (const each of [old, current]) each.pop();
  return old.join('/');
}
