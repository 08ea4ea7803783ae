// Asks the rules, verifies their proposals and applies them, until a round changes nothing. A fix may uncover the next
// one, as in an intersection of arrays of arrays, and a second run must have nothing left to do.
import type { Proposal, Rewrite, Rules, RulesResult } from '../codemod.js';
import type { Finding } from '../model.js';
import type { Draft } from '../text/draft.js';
import { editKey } from '../text/edits.js';
import type { Verifier } from '../verify/checks/verifier.js';
import { affectedFiles } from '../verify/impact/affected.js';
import { UncheckedDependents } from '../verify/impact/unchecked.js';
import { solveInBatches, triage } from '../verify/search/batches.js';
import type { TrialWith } from '../verify/search/preconditions.js';
import { Solver } from '../verify/search/solver.js';
import { type Fix, Trial } from '../verify/search/trial.js';
import { searchAndConfirm } from './confirmation.js';
import { EditLog } from './edit-log.js';
import { Findings } from './findings.js';
import type { Obstacle, Outcome } from './outcome.js';
import { editsPublishedType } from './published.js';
import { readOnlyNotices, withoutReadOnly } from './read-only.js';
import { Review } from './review.js';
import { filesIn, type FilesByProject, isEditable, type Run, snapshotOf } from './run.js';
import { leftUnverified } from './unverified.js';

type Refusals = Pick<Outcome, 'unfixed' | 'obstacles'>;

/** Each round undoes a level of nesting, and files that nest deeper than this are refused. */
const MAX_ROUNDS = 500;

/** `earlier` is what the run's steps have made. */
export function runRules(rules: Rules, earlier: Pick<Outcome, 'draft' | 'log'>, run: Run): Promise<Outcome> {
  const inScope = { ...run, files: filesIn(earlier.draft, run) };
  const search = (verifier: Verifier): Promise<Outcome> => new Rounds(rules, earlier, verifier, inScope).runAll();
  return searchAndConfirm(search, earlier.draft, inScope, { keepsJavaScript: true });
}

class Rounds {
  #draft: Draft;
  readonly #log = new EditLog<Finding>();
  readonly #errors = new Map<string, string>();
  readonly #notices: string[] = [];
  /** What kept the accepted fixes from a better form. */
  readonly #obstacles: Obstacle[] = [];
  /** The last round's refusals, reused when the same fixes recur. */
  #lastRefusals?: Refusals & { readonly key: string };
  readonly #findings: Findings;
  readonly #review?: Review;
  readonly #unchecked: UncheckedDependents;

  constructor(
    private readonly rules: Rules,
    earlier: Pick<Outcome, 'draft' | 'log'>,
    private readonly verifier: Verifier,
    private readonly run: Run,
  ) {
    this.#draft = earlier.draft;
    this.#findings = new Findings(run.cwd, run.original, (file) => {
      const [own, before] = [this.#log.tracer(file), earlier.log.tracer(file)];
      return (range) => before(own(range));
    });
    this.#review = run.review && new Review(run.review, this.#findings, run.cwd);
    this.#unchecked = new UncheckedDependents(run.workspace, run.cwd);
  }

  async runAll(): Promise<Outcome> {
    for (let round = 0, { files } = this.run; round < MAX_ROUNDS; round++) {
      const { proposals, cleanUp } = await this.#propose(files);
      const { fixes, untried } = this.#triage(proposals);
      if (this.#lastRefusals?.key === this.#keyOf(fixes)) return this.#outcome(untried, this.#lastRefusals);

      const solver = this.#verify(fixes, cleanUp);
      const hasDeclined = await this.#ask(solver);
      const refusals = this.#refusalsOf(fixes, solver);
      // What collided with a declined fix has not had its turn.
      if (solver.accepted.length === 0 && !hasDeclined) return this.#outcome(untried, refusals);

      const before = this.#draft;
      this.#apply(solver);
      files = this.#filesToRevisit(proposals, before);
    }
    throw new Error(`The fixes did not settle in ${MAX_ROUNDS} rounds`);
  }

  async #propose(files: FilesByProject): Promise<RulesResult> {
    const { run } = this;
    const result = await this.rules.propose(snapshotOf(files, this.#draft, run, this.#errors));
    for (const [file, message] of result.errors ?? []) this.#errors.set(file, message);
    this.#notices.push(...(result.notices ?? []), ...readOnlyNotices(result.proposals, run));
    const proposals = result.proposals.filter((each) => !this.#review?.hasDeclined(each));
    return { ...result, proposals: proposals.map((each) => withoutReadOnly(each, run)) };
  }

  /** Tells the fixes to verify from the findings that have their outcome already. */
  #triage(proposals: readonly Proposal[]): { fixes: Fix[]; untried: Finding[] } {
    const unverified = leftUnverified(proposals, this.run);
    const marked = proposals.map((each) =>
      unverified.has(each) ? { ...each, rewrites: [] } : this.#unchecked.markUnsafe(each, this.#draft),
    );
    const { fixes, untried } = triage(marked, this.run.unsafe);
    return { fixes, untried: [...untried].map((each) => this.#findings.describe(...each)) };
  }

  #verify(fixes: readonly Fix[], cleanUp: RulesResult['cleanUp']): Solver {
    const { workspace, verifiers, unsafe } = this.run;
    const trialWith: TrialWith = (options, use) => {
      const verifier = verifiers.withOptions(options);
      use(new Trial(this.#draft, workspace, verifier));
      verifier.close();
    };
    const meaning = { onProgress: verifiers.onProgress };
    const trial = new Trial(this.#draft, workspace, this.verifier, { meaning, cleanUp });
    const solver = new Solver(trial, { unsafe, isEditable: isEditable(this.run, this.#errors) });
    solveInBatches(fixes, solver, trialWith);
    return solver;
  }

  /** Leaves the solver with the fixes that a reviewer accepts. Returns whether one was declined. */
  async #ask(solver: Solver): Promise<boolean> {
    const [review, offered] = [this.#review, solver.accepted];
    if (!review || offered.length === 0) return false;
    solver.restrictTo(await review.choose(solver));
    return offered.some(({ proposal }) => review.hasDeclined(proposal));
  }

  /** The fixes that the solver turned down. */
  #refusalsOf(fixes: readonly Fix[], solver: Solver): Refusals {
    const findings = this.#findings;
    const obstacles: Obstacle[] = [];
    const unfixed = solver.verdicts.map(([proposal, verdict]) => {
      if (verdict.status === 'rejected') {
        const rejection = findings.reject(proposal, verdict.regression, verdict.others);
        obstacles.push({ regression: verdict.regression, rejection });
        return rejection.finding;
      }
      const regression = solver.rejectionOf(proposal)?.regression;
      if (regression) obstacles.push({ regression });
      return findings.describe(proposal, verdict, regression);
    });
    // A fix was refused with the accepted ones in place, unless one of those changed its form afterwards.
    const willHold = !solver.accepted.some(({ proposal }) => solver.rejectionOf(proposal));
    const places = new Set(solver.verdicts.map(([proposal]) => findings.keyOf(proposal)));
    const key = this.#keyOf(fixes.filter(({ proposal }) => places.has(findings.keyOf(proposal))));
    this.#lastRefusals = willHold ? { unfixed, obstacles, key } : undefined;
    return { unfixed, obstacles };
  }

  /** Enters the accepted fixes in the log and the draft. */
  #apply(solver: Solver): void {
    const { accepted, trial } = solver;
    const own = accepted.flatMap((fix) => {
      const owners = [this.#describeFixed(fix, solver)];
      return [...fix.rewrite.edits, ...solver.directivesOf(fix)].map((edit) => ({ edit, owners }));
    });
    // A helper type can go only once all its users have, so their fixes become one unit.
    const cleanUps = trial.cleanUps(accepted).flatMap(({ edits, causes }) => {
      const keys = new Set(causes.map(editKey));
      const owners = keys.size > 0 ? own.flatMap((each) => (keys.has(editKey(each.edit)) ? each.owners : [])) : [];
      this.#log.join(owners);
      return edits.map((edit) => ({ edit, owners }));
    });
    this.#log.record([...own, ...cleanUps], (file) => trial.base.content(file)?.text ?? '');
    this.#draft = this.#draft.with([...own, ...cleanUps].map(({ edit }) => edit));
  }

  #describeFixed(fix: Fix, solver: Solver): Finding {
    const regression = solver.rejectionOf(fix.proposal)?.regression;
    if (regression && fix.rewrite !== fix.proposal.rewrites[0]) this.#obstacles.push({ regression });
    return {
      ...this.#findings.fixed(fix, regression),
      ...(fix.proposal.needsTypeScript && { needsTypeScript: fix.proposal.needsTypeScript }),
      ...(solver.isUnsafe(fix) && { isUnsafe: true }),
      ...(editsPublishedType(fix.rewrite, this.#draft, this.run.workspace) && { changesPublishedType: true }),
    };
  }

  /** A file without a proposal can get one only if an edit affects it. */
  #filesToRevisit(proposals: readonly Proposal[], before: Draft): FilesByProject {
    const withProposals = new Set(proposals.map(({ file }) => file));
    return new Map(
      [...this.run.files].flatMap(([project, files]) => {
        const contained = this.verifier.containedIn(project, before, this.#draft);
        const affected = new Set(affectedFiles(project, before, this.#draft, this.run.workspace, contained));
        const chosen = files.filter((file) => withProposals.has(file) || affected.has(file));
        return chosen.length > 0 ? [[project, chosen] as const] : [];
      }),
    );
  }

  /** Equal for the same fixes in different rounds. */
  #keyOf(fixes: readonly Fix[]): string {
    const textsOf = ({ edits, unsafe }: Rewrite): unknown[] => [unsafe, ...edits.map(({ text }) => text)];
    return JSON.stringify(
      fixes.map(({ proposal }) => [this.#findings.keyOf(proposal), proposal.rewrites.map(textsOf)]),
    );
  }

  #outcome(untried: readonly Finding[], { unfixed, obstacles }: Refusals): Outcome {
    return {
      draft: this.#draft,
      log: this.#log,
      unfixed: [...untried, ...unfixed],
      obstacles: [...this.#obstacles, ...obstacles],
      errors: this.#errors,
      notices: this.#notices,
    };
  }
}
