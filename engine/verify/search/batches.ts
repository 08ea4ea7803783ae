// One round: verifies the proposals found in one draft.
import type { Proposal } from '../../codemod.js';
import { cached } from '../../../support/collections.js';
import { collide, type Edit } from '../../text/edits.js';
import { type TrialWith, withPreconditionsChecked } from './preconditions.js';
import { withRepairs } from './repairs.js';
import type { Solver, Verdict } from './solver.js';
import type { Fix } from './trial.js';

export type Untried = Exclude<Verdict, { readonly status: 'rejected' }>;

/** Tells the proposals to verify from those that have their outcome already. */
export function triage(
  proposals: readonly Proposal[],
  unsafe: boolean,
): { fixes: Fix[]; untried: Map<Proposal, Untried> } {
  const untried = new Map<Proposal, Untried>();
  const fixes: Fix[] = [];
  for (const proposal of proposals) {
    const [rewrite, ...fallbacks] = proposal.rewrites;
    if (!rewrite) untried.set(proposal, { status: 'manual' });
    else if (rewrite.unsafe && !unsafe && !rewrite.isDoubtful)
      untried.set(proposal, { status: 'needs-unsafe', reason: rewrite.unsafe });
    else fixes.push({ proposal, rewrite, fallbacks });
  }
  return { fixes, untried };
}

/** A fix whose edits collide with an accepted one gets no verdict here. The next round finds it anew. */
export function solveInBatches(fixes: readonly Fix[], solver: Solver, trialWith: TrialWith): void {
  // With nothing accepted there is no next round, so what had to wait gets its turn now.
  for (let waiting = fixes; waiting.length > 0 && solver.accepted.length === 0;) {
    const claims = new Claims();
    const batch = new Set(waiting.filter(({ proposal }) => claims.take(proposal)));
    const possible = withPreconditionsChecked([...batch], trialWith).flatMap((proposal) => {
      const [rewrite, ...fallbacks] = proposal.rewrites;
      if (!rewrite) solver.refuse(proposal, { status: 'manual' });
      return rewrite ? { proposal, rewrite, fallbacks } : [];
    });
    solver.solve(withRepairs(possible, solver.trial));
    waiting = waiting.filter((fix) => !batch.has(fix));
  }
}

/** Claims are filed by the stretches of text that they touch, so that a file with thousands of fixes stays quick. */
const STRETCH = 1024;

/** The parts of files that fixes may edit, whichever of their rewrites they end up with. */
class Claims {
  readonly #stretches = new Map<string, Edit[]>();
  /** Where each import goes. The two scripts of a component must not both get the same one. */
  readonly #imports = new Map<string, number>();

  take({ rewrites, alternatives = [] }: Proposal): boolean {
    const edits = [...rewrites, ...alternatives].flatMap(({ edits: own, repairs }) => [
      ...own,
      ...(repairs?.candidates.map(({ edit }) => edit) ?? []),
    ]);
    const places = edits.flatMap((edit) => this.#stretchesOf(edit).map((claimed) => ({ edit, claimed })));
    if (places.some(({ edit, claimed }) => claimed.some((other) => collide(edit, other)))) return false;
    const imports = edits
      .filter(({ isImport }) => isImport)
      .map(({ file, start, text }) => ({ key: `${file}\0${text.trim()}`, start }));
    if (imports.some(({ key, start }) => (this.#imports.get(key) ?? start) !== start)) return false;
    for (const { key, start } of imports) this.#imports.set(key, start);
    for (const { edit, claimed } of places) {
      if (!claimed.some(({ start, end, text }) => start === edit.start && end === edit.end && text === edit.text))
        claimed.push(edit);
    }
    return true;
  }

  #stretchesOf({ file, start, end }: Edit): Edit[][] {
    const first = Math.floor(start / STRETCH);
    const length = Math.floor(end / STRETCH) - first + 1;
    return Array.from({ length }, (_, index) => cached(this.#stretches, `${file}\0${first + index}`, () => []));
  }
}
