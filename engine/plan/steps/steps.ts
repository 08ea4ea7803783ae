// Takes a run's outside codemods from their proposals to a verdict. Only the end of the chain has to compile.
import path from 'node:path';
import { unique } from '../../../support/collections.js';
import type { Codemods } from '../../codemod.js';
import { needsFreshLoad } from '../../verify/checks/fresh-verifier.js';
import type { Standard } from '../../verify/checks/verifiers.js';
import { UncheckedDependents } from '../../verify/impact/unchecked.js';
import { dependencyFieldsOf, LOCKFILES } from '../../workspace/projects/packages.js';
import { searchAndConfirm } from '../confirmation.js';
import type { Outcome } from '../outcome.js';
import { readOnlyNotices, withoutReadOnly } from '../read-only.js';
import type { Run } from '../run.js';
import { leftUnverified } from '../unverified.js';
import type { Chain, Piece } from './chain.js';
import { Choice } from './choice.js';
import { propose } from './propose.js';
import { inScope } from './scope.js';
import { Search } from './search.js';
import { Suppression } from './suppression.js';
import { type Ties, tiesOf } from './ties.js';

export interface StepsOutcome extends Outcome {
  readonly standard: Standard;
  /** How many `@ts-expect-error` comments were added. */
  readonly suppressed: number;
  /** Pairs of files that must land together. They are worked out on demand. */
  together(): (readonly [string, string])[];
}

const CHANGES_PACKAGES =
  'The dependencies change, and the verdict rests on the packages that are installed now. Install after writing, and type-check again.';

export async function runSteps({ steps = [], typesOnly = false }: Codemods, run: Run): Promise<StepsOutcome> {
  const { original } = run;
  const proposed = await propose(steps, run);
  const { chain } = proposed;
  const ties = tiesOf(proposed, run);
  const { pieces, notices } = inScope(chain, ties, run);
  const end = original.with(chain.editsOf(chain.selfContained(pieces)).map(({ edit }) => edit));
  const standard = { keepsJavaScript: typesOnly, isFromOutside: true, isFresh: needsFreshLoad(original, end) };

  const search = new Search(proposed, ties, run);
  const newChoice = triage(chain, pieces, run);
  const suppression = run.suppressErrors ? new Suppression(standard, run) : undefined;
  for (;;) {
    const found = await searchAndConfirm((verifier) => search.outcomeOf(newChoice(), verifier), original, run, {
      ...standard,
      countsErrors: !run.leaveUnverified,
      tolerates: suppression?.canSuppress ?? (run.allowErrors ? ({ kind }) => kind === 'error' : undefined),
    });
    // Where a comment turns out not to help, the search is made again without that hope.
    const outcome = suppression ? await suppression.addComments(found) : found;
    if (!outcome) continue;
    return {
      ...outcome,
      standard,
      suppressed: suppression?.count ?? 0,
      together: () => pairsOf(ties, run),
      notices: [
        ...outcome.notices,
        ...notices,
        ...readOnlyNotices(
          pieces.map(({ proposal }) => proposal),
          run,
        ),
        ...(pieces.some(changesPackages) ? [CHANGES_PACKAGES] : []),
      ],
    };
  }
}

/** Gives a function that starts a search: with the pieces refused that have their outcome without a compiler. */
function triage(chain: Chain, pieces: readonly Piece[], run: Run): () => Choice {
  const unverified = leftUnverified(
    pieces.map(({ proposal }) => proposal),
    run,
  );
  const unchecked = new UncheckedDependents(run.workspace, run.cwd);
  const marked = pieces.map((piece) => {
    const writable = withoutReadOnly(piece.proposal, run);
    return {
      piece,
      proposal: unverified.has(piece.proposal)
        ? { ...writable, rewrites: [] }
        : unchecked.markUnsafe(writable, piece.before),
    };
  });
  return () => {
    const choice = new Choice(chain, pieces, run.cwd);
    for (const { piece, proposal } of marked) {
      const [rewrite] = proposal.rewrites;
      if (!rewrite) choice.refuse(piece, { status: 'manual', advice: proposal.advice });
      else if (rewrite.unsafe && run.unsafe) choice.unsafe.add(piece);
      else if (rewrite.unsafe) choice.refuse(piece, { status: 'needs-unsafe', reason: rewrite.unsafe });
    }
    return choice;
  };
}

function pairsOf(ties: Ties, { unsafe }: Run): (readonly [string, string])[] {
  const all = [...ties.whole(), ...(unsafe ? [] : ties.uses())];
  return all.flatMap(({ piece, anyOf }) =>
    unique(anyOf).map((other) => [piece.proposal.file, other.proposal.file] as const),
  );
}

function changesPackages({ proposal: { file }, before, after }: Piece): boolean {
  if (path.basename(file) !== 'package.json') return LOCKFILES.includes(path.basename(file));
  const [old, current] = [before, after].map((draft) => JSON.stringify(dependencyFieldsOf(draft.text(file) ?? '')));
  return old !== current;
}
