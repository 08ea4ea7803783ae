// Analyses, verifies and edits in rounds, until a round changes nothing. That last round is the user's second run.
import { Analyst, type FileAnalysis } from './analysis/analyst.js';
import { unique } from './collections.js';
import { Draft } from './draft.js';
import { Findings } from './findings.js';
import { Ledger, type OwnedEdit, type Unit } from './ledger.js';
import type { Finding } from './model.js';
import type { Project } from './projects/project.js';
import { Review } from './review.js';
import { verifyRound } from './round.js';
import type { Rule } from './rule.js';
import type { Run } from './run.js';
import type { Judge } from './verify/judge.js';
import type { Solution } from './verify/solver.js';
import { Trial } from './verify/trial.js';

/** A project, the files to scan in it, and the rules that hold for its compiler. */
export interface Assignment {
  readonly project: Project;
  readonly files: readonly string[];
  readonly rules: readonly Rule[];
}

export interface Migration {
  readonly draft: Draft;
  /** The fixes that were made. */
  readonly units: readonly Unit<Finding>[];
  readonly unfixed: readonly Finding[];
}

/** Each round undoes a level of nesting, and files that nest deeper than this are refused. */
const MAX_ROUNDS = 500;

export async function migrate(assignments: readonly Assignment[], run: Run, judge: Judge): Promise<Migration> {
  const analyst = new Analyst(run);
  const ledger = new Ledger<Finding>();
  const findings = new Findings(run, ledger);
  const review = run.options.review && new Review(run.options.review, findings);
  const analyses = new Map<string, FileAnalysis>();
  let draft = new Draft(run.sources);
  let stale = assignments;

  for (let count = 0; count < MAX_ROUNDS; count++) {
    for (const { project, files, rules } of stale) {
      for (const file of files) analyses.delete(file);
      for (const [file, analysis] of analyst.analyse(project, files, rules, draft)) analyses.set(file, analysis);
    }
    const candidates = [...analyses.values()]
      .flatMap((each) => each.candidates)
      .filter((each) => !review?.hasDeclined(each));
    const trial = new Trial(run, draft, judge, (file) => analyses.get(file)?.removables ?? []);
    const round = verifyRound(candidates, trial);
    const hadFixes = round.solution.accepted.length > 0;
    const solution =
      review && hadFixes ? round.solver.restrictTo(await review.choose(round.solver, trial)) : round.solution;

    if (solution.accepted.length === 0) {
      // What collided with a declined fix has not had its turn.
      if (review && round.solution.accepted.some(({ candidate }) => review.hasDeclined(candidate))) {
        stale = [];
        continue;
      }
      const unfixed = [...round.untried, ...solution.verdicts].map(([candidate, outcome]) =>
        findings.describe(candidate, outcome),
      );
      return { draft, units: ledger.units().map((unit) => withReplacements(unit, findings)), unfixed };
    }

    const edits = record(solution, trial, ledger, findings).map(({ edit }) => edit);
    const touched = new Set(
      unique(edits.map(({ file }) => file)).flatMap((file) => run.workspace.projectsSeeing(file)),
    );
    stale = assignments
      .filter(({ project }) => touched.has(project))
      .map((assignment) => {
        // A file in which no rule selected anything stays so. One that had no finding needs a change in sight to get one.
        const affected = new Set(judge.reach.affectedBy(assignment.project, edits, draft));
        const isStale = (file: string): boolean =>
          analyses.has(file) && (affected.has(file) || analyses.get(file)?.candidates.length !== 0);
        return { ...assignment, files: assignment.files.filter(isStale) };
      });
    draft = draft.with(edits);
  }
  throw new Error(`The fixes did not settle in ${MAX_ROUNDS} rounds`);
}

function record(solution: Solution, trial: Trial, ledger: Ledger<Finding>, findings: Findings): OwnedEdit<Finding>[] {
  const made = solution.accepted.map((fix) => ({
    fix,
    finding: findings.describe(fix.candidate, { status: 'fixed' }),
  }));
  const own = made.flatMap(({ fix, finding }) =>
    [...fix.rewrite.edits, ...(solution.directives.get(fix) ?? [])].map((edit) => ({ edit, owners: [finding] })),
  );
  // A helper can go only once all its users have, so that file's fixes become one unit.
  const sweepings = trial.sweepings(solution.accepted).map((edit) => {
    const owners = made.filter(({ fix }) => fix.candidate.file === edit.file).map(({ finding }) => finding);
    ledger.join(owners);
    return { edit, owners };
  });
  const edits = [...own, ...sweepings];
  ledger.record(edits, (file) => trial.base.text(file) ?? '');
  return edits;
}

function withReplacements({ owners, edits }: Unit<Finding>, findings: Findings): Unit<Finding> {
  const replacements = edits.map((edit) => findings.replacement(edit));
  return { edits, owners: owners.map((finding) => ({ ...finding, replacements })) };
}
