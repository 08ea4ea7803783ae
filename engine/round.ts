// One round: verifies the candidates found in one draft.
import type { Candidate } from './analysis/candidate.js';
import { cached } from './collections.js';
import { collide, type Edit } from './edits.js';
import type { Outcome } from './findings.js';
import { type Solution, Solver } from './verify/solver.js';
import type { Fix, Trial } from './verify/trial.js';

export interface Round {
  readonly solver: Solver;
  readonly solution: Solution;
  /** The candidates that there is nothing to verify for. */
  readonly untried: ReadonlyMap<Candidate, Outcome>;
}

/** A candidate whose edits collide with an accepted fix has no outcome here. The next round finds it anew. */
export function verifyRound(candidates: readonly Candidate[], trial: Trial): Round {
  const untried = new Map<Candidate, Outcome>();
  let waiting: Fix[] = [];
  for (const candidate of candidates) {
    const [rewrite, ...fallbacks] = candidate.rewrites;
    if (!rewrite) untried.set(candidate, { status: 'manual' });
    else if (rewrite.unsafe && !trial.run.options.unsafe)
      untried.set(candidate, { status: 'needs-unsafe', reason: rewrite.unsafe });
    else waiting.push({ candidate, rewrite, fallbacks });
  }

  const solver = new Solver(trial);
  for (;;) {
    const claims = new Claims();
    for (const { candidate } of solver.accepted) claims.take(candidate);
    const batch = new Set(waiting.filter(({ candidate }) => claims.take(candidate)));
    const solution = solver.solve([...batch]);
    waiting = waiting.filter((fix) => !batch.has(fix));
    // With nothing accepted there is no next round, so what had to wait gets its turn now.
    if (solution.accepted.length > 0 || waiting.length === 0) return { solver, solution, untried };
  }
}

/** The parts of files that fixes may edit, whichever of their rewrites they end up with. */
class Claims {
  readonly #edits = new Map<string, Edit[]>();

  take({ rewrites, alternatives }: Candidate): boolean {
    const edits = [...rewrites, ...alternatives].flatMap((rewrite) => rewrite.edits);
    if (edits.some((edit) => this.#edits.get(edit.file)?.some((other) => collide(edit, other)))) return false;
    for (const edit of edits) {
      const claimed = cached(this.#edits, edit.file, () => []);
      if (!claimed.some(({ start, end, text }) => start === edit.start && end === edit.end && text === edit.text))
        claimed.push(edit);
    }
    return true;
  }
}
