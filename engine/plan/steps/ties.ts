// All the ties among a run's pieces.
import { once } from '../../../support/collections.js';
import type { Run } from '../run.js';
import type { Piece } from './chain.js';
import { folderTies, lockfileTies, replacementTies } from './path-ties.js';
import type { Proposed } from './propose.js';
import { movedTextTies, nameTies } from './text-ties.js';
import type { Tie } from './tie.js';
import { followersIn, linksOf, useTies } from './use-ties.js';

/** They are worked out on demand, since a change that is written whole needs none. */
export interface Ties {
  /** Something would be lost without the other half. No flag overrules these. */
  whole(): readonly Tie[];
  /** A declaration and a use of it both change. Half of that could compile and still be wrong. */
  uses(): readonly Tie[];
  /** For a piece: the changed uses of what it declares, and the new files that it uses. */
  followers(): ReadonlyMap<Piece, readonly Piece[]>;
}

export function tiesOf(proposed: Proposed, run: Run): Ties {
  const { chain } = proposed;
  const links = once(() => {
    run.onActivity('which changes belong together', 'analyse');
    return linksOf(proposed, run);
  });
  return {
    whole: once(() => [
      ...movedTextTies(chain, run),
      ...nameTies(chain, run),
      ...replacementTies(chain.pieces, run),
      ...folderTies(chain.pieces, run),
      ...lockfileTies(chain.pieces),
    ]),
    uses: once(() => links().flatMap((link) => useTies(link, run))),
    followers: once(() => followersIn(links(), run)),
  };
}
