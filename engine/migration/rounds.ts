// Analyses, verifies and edits in rounds, until a round changes nothing. So a second run has nothing left to do.
import { Analyst, type Assignment, type FileAnalysis } from '../analysis/analyst.js';
import { groupBy, unique } from '../support/collections.js';
import { Draft } from '../text/draft.js';
import type { Edit } from '../text/edits.js';
import { Findings } from './findings.js';
import { Ledger, type Unit } from './ledger.js';
import type { Finding } from '../model.js';
import { Review } from './review.js';
import { triage, verifyRound } from '../verify/batches.js';
import type { Run } from './run.js';
import type { Judge } from '../verify/judge.js';
import type { Solver } from '../verify/solver.js';
import { Trial } from '../verify/trial.js';

export interface Migration {
  readonly draft: Draft;
  /** The fixes that were made. */
  readonly units: readonly Unit<Finding>[];
  readonly unfixed: readonly Finding[];
}

/** Each round undoes a level of nesting, and files that nest deeper than this are refused. */
const MAX_ROUNDS = 500;

export async function migrate(assignments: readonly Assignment[], run: Run, judge: Judge): Promise<Migration> {
  const analyst = new Analyst(run.workspace, run.shortcuts, (phase, project) => run.progress(phase, project));
  const ledger = new Ledger<Finding>();
  const findings = new Findings(run, ledger);
  const review = run.options.review && new Review(run.options.review, findings);
  const analyses = new Map<string, FileAnalysis>();
  let draft = new Draft(run.sources);
  let stale = assignments;
  let rejections = new Map<string, Finding>();

  for (let count = 0; count < MAX_ROUNDS; count++) {
    for (const assignment of stale) {
      const { files, skipped, blindSpots } = analyst.analyse(assignment, draft);
      for (const file of assignment.files) analyses.delete(file);
      for (const [file, analysis] of files) analyses.set(file, analysis);
      for (const [file, { error }] of skipped)
        if (error) run.skip(file, error);
        else run.protect(file);
      run.blindSpots.add(blindSpots);
    }
    const candidates = [...analyses.values()]
      .flatMap((each) => each.candidates)
      .filter((each) => !review?.hasDeclined(each));
    const { fixes, untried } = triage(candidates, run);
    const finish = (unfixed: readonly Finding[]): Migration => ({
      draft,
      units: ledger.units().map((unit) => withReplacements(unit, findings)),
      unfixed: [...findings.describeAll(untried), ...unfixed],
    });
    const repeated = fixes.flatMap(({ candidate }) => rejections.get(findings.keyOf(candidate)) ?? []);
    if (repeated.length === fixes.length) return finish(repeated);

    const trial = new Trial(run, draft, judge, (file) => analyses.get(file)?.removables ?? []);
    const solver = verifyRound(fixes, trial);
    const offered = solver.accepted;
    if (review && offered.length > 0) solver.restrictTo(await review.choose(solver, trial));
    const lasting = run.shortcuts && !review ? solver.lastingRejections() : [];
    rejections = new Map(
      lasting.map(([candidate, verdict]) => [findings.keyOf(candidate), findings.describe(candidate, verdict)]),
    );
    // What collided with a declined fix has not had its turn.
    const isOver = solver.accepted.length === 0 && !offered.some(({ candidate }) => review?.hasDeclined(candidate));
    if (isOver) return finish(findings.describeAll(solver.verdicts));

    const edits = record(solver, trial, ledger, findings);
    const touched = new Set(
      unique(edits.map(({ file }) => file)).flatMap((file) => run.workspace.projectsSeeing(file)),
    );
    stale = assignments
      .filter(({ project }) => touched.has(project))
      .map((each) => ({
        ...each,
        files: staleFiles(each, analyses, () => judge.reach.affectedBy(each.project, edits, draft)),
      }));
    draft = draft.with(edits);
  }
  throw new Error(`The fixes did not settle in ${MAX_ROUNDS} rounds`);
}

/** A file in which no rule selected anything stays so. One without findings needs a change in sight to get one. */
function staleFiles(
  { files }: Assignment,
  analyses: ReadonlyMap<string, FileAnalysis>,
  findAffected: () => readonly string[],
): string[] {
  const selected = files.filter((file) => analyses.has(file));
  const hasFindings = (file: string): boolean => analyses.get(file)?.candidates.length !== 0;
  const affected = new Set(selected.every(hasFindings) ? [] : findAffected());
  return selected.filter((file) => hasFindings(file) || affected.has(file));
}

/** Enters a round's fixes in the ledger, and returns their edits. */
function record({ accepted, directives }: Solver, trial: Trial, ledger: Ledger<Finding>, findings: Findings): Edit[] {
  const made = new Map(accepted.map((fix) => [fix, findings.describe(fix.candidate, { status: 'fixed' })]));
  const own = [...made].flatMap(([fix, finding]) =>
    [...fix.rewrite.edits, ...(directives.get(fix) ?? [])].map((edit) => ({ edit, owners: [finding] })),
  );
  // A helper can go only once all its users have, so their fixes become one unit.
  const sweepings = trial.sweepings(accepted);
  const swept = [...groupBy(sweepings, ({ file }) => file)].flatMap(([file, edits]) => {
    const owners = trial.causesOf(file, edits, accepted).flatMap((fix) => made.get(fix) ?? []);
    ledger.join(owners);
    return edits.map((edit) => ({ edit, owners }));
  });
  ledger.record([...own, ...swept], (file) => trial.base.text(file) ?? '');
  return [...own.map(({ edit }) => edit), ...sweepings];
}

function withReplacements({ owners, edits }: Unit<Finding>, findings: Findings): Unit<Finding> {
  const replacements = edits.map((edit) => findings.replacement(edit));
  return { edits, owners: owners.map((finding) => ({ ...finding, replacements })) };
}
