// Which pieces a run may write. A step may change files that it was not given, as when a rename reaches its users.
import { closure, groupBy } from '../../../support/collections.js';
import { isCode, onDisk, someOf } from '../../../support/paths.js';
import type { Run } from '../run.js';
import type { Chain, Piece } from './chain.js';
import type { Ties } from './ties.js';

/** Keeps the pieces in the files that were asked for, and those that go with them. An excluded file is never edited. */
export function inScope(
  chain: Chain,
  ties: Ties,
  { files, original, scope, cwd }: Run,
): { pieces: Piece[]; notices: string[] } {
  const scanned = new Set([...files.values()].flat());
  const offered = chain.pieces.filter(({ isProbe }) => !isProbe);
  const mayEdit = ({ proposal: { file, isExcluded } }: Piece): boolean => !isExcluded && !scope.excludes(file);
  // Only code that exists can have been scanned.
  const isAskedFor = (piece: Piece): boolean => {
    const { file, isExcluded } = piece.proposal;
    if (scanned.has(file)) return !isExcluded;
    const origin = piece.before.originIn(original, file);
    return (
      scanned.has(origin ?? '') ||
      ((!isCode(file) || original.text(file) === undefined) && scope.covers(file) && mayEdit(piece))
    );
  };
  const wanted = offered.filter(isAskedFor);
  if (wanted.length === offered.length) return { pieces: wanted, notices: [] };

  // A folder takes its generated and git-ignored files along.
  const mayMove = (piece: Piece): boolean => piece.files.length > 1 && !scope.ignores(onDisk(piece.proposal.file));
  const partners = groupBy(ties.whole(), ({ piece }) => piece);
  const kept = closure(wanted, (piece) =>
    [
      ...(ties.followers().get(piece) ?? []).filter(mayEdit),
      ...(partners.get(piece) ?? [])
        .flatMap(({ anyOf }) => (anyOf.length === 1 ? anyOf : []))
        .filter((each) => mayEdit(each) || mayMove(each)),
      ...chain.needsOf(piece).filter(mayEdit),
    ].filter(({ isProbe }) => !isProbe),
  );
  const others = new Set(offered.flatMap((piece) => (kept.has(piece) ? [] : piece.proposal.file)));
  return {
    pieces: offered.filter((piece) => kept.has(piece)),
    notices: others.size > 0 ? [`Left out the change to ${someOf(others, cwd)}, which this run does not scan.`] : [],
  };
}
