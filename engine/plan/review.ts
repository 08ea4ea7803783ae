// Lets a user choose among a round's verified fixes.
import type { Proposal } from '../codemod.js';
import type { Answer, Question } from '../model.js';
import type { Solver } from '../verify/search/solver.js';
import type { Fix } from '../verify/search/trial.js';
import type { Findings } from './findings.js';

export class Review {
  /** Remembered by original place, since each round finds its proposals anew. */
  readonly #declined = new Set<string>();
  #standingAnswer?: 'rest' | 'quit';

  constructor(
    private readonly ask: (question: Question) => Promise<Answer>,
    private readonly findings: Findings,
    private readonly cwd: string,
  ) {}

  hasDeclined(proposal: Proposal): boolean {
    return this.#declined.size > 0 && this.#declined.has(this.findings.keyOf(proposal));
  }

  /** The fixes to make, each in the chosen form and with no other to fall back on. */
  async choose(solver: Solver): Promise<Fix[]> {
    const { accepted: fixes, trial } = solver;
    const chosen: Fix[] = [];
    for (const [index, fix] of fixes.entries()) {
      const forms = this.#standingAnswer ? [fix] : formsOf(fix, solver);
      const answer =
        this.#standingAnswer ??
        (await this.ask({
          finding: this.findings.fixed(fix, solver.rejectionOf(fix.proposal)?.regression),
          forms: forms.map((form) => ({
            label: form.rewrite.label,
            changes: trial.base.with(trial.editsOf([form])).changesSince(trial.base, this.cwd),
          })),
          position: index + 1,
          total: fixes.length,
        }));
      if (answer === 'rest' || answer === 'quit') this.#standingAnswer = answer;
      const form = typeof answer === 'number' ? forms[answer] : answer === 'rest' && fix;
      if (form) chosen.push(form.fallbacks.length > 0 ? { ...form, fallbacks: [] } : form);
      else this.#declined.add(this.findings.keyOf(fix.proposal));
    }
    return chosen;
  }
}

/** A form that the user picks is no guess, so it does not wait for `--unsafe`. */
function formsOf(fix: Fix, solver: Solver): Fix[] {
  const { proposal } = fix;
  const others = [...fix.fallbacks, ...(proposal.alternatives ?? [])];
  const forms = others.map((rewrite) => ({
    proposal,
    rewrite: { ...rewrite, unsafe: undefined, isRequested: true },
    fallbacks: [],
  }));
  return [fix, ...forms.filter((form) => solver.allows(form))];
}
