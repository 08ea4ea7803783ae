// Analyses, verifies and edits in rounds, until a round changes nothing. So a second run has nothing left to do.
import type { Codemod, Proposal } from '../codemod.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Project } from '../workspace/projects/project.js';
import type { Assignment } from './assignments.js';
import { filesToSkip, type Skipped } from './skipped.js';
import { type BlindSpot, survey } from './survey.js';
import type { Finding, RunOptions } from '../model.js';
import { unique } from '../../support/collections.js';
import type { Draft } from '../text/draft.js';
import type { Edit } from '../text/edits.js';
import { triage, verifyRound } from '../verify/search/batches.js';
import { type Breakage, isDrift, type Judge } from '../verify/checks/verifier.js';
import type { Survey } from '../verify/checks/meaning/drifts.js';
import type { Reach } from '../verify/impact/reach.js';
import type { Solver } from '../verify/search/solver.js';
import { Trial, type TrialTerms } from '../verify/search/trial.js';
import type { Unseen } from '../verify/impact/unseen.js';
import { Findings, type Rejection } from './findings.js';
import { Ledger, type Unit } from './ledger.js';
import { Review } from './review.js';
import { adopt, type Styling } from './styling.js';

/** The error that kept a fix from its best rewrite. */
export interface Setback {
  readonly breakage: Breakage;
  /** If it has no other. */
  readonly rejection?: Rejection;
}

export interface Migration {
  readonly draft: Draft;
  /** The fixes that were made. */
  readonly units: readonly Unit<Finding>[];
  /** The same, before the files got their project's layout. */
  readonly unstyled: readonly Unit<Finding>[];
  readonly unfixed: readonly Finding[];
  readonly setbacks: readonly Setback[];
  readonly skipped: ReadonlyMap<string, Skipped>;
  readonly blindSpots: readonly BlindSpot[];
  readonly notices: readonly string[];
}

export interface Crew {
  readonly codemod: Codemod;
  readonly workspace: Workspace;
  onProgress(project: Project): void;
  readonly judge: Judge;
  /** Tests preconditions. */
  readonly sceptic: Judge;
  readonly reach: Reach;
  readonly unseen: Unseen;
  findDrifts(survey: Survey): Breakage[];
  readonly onFullCheck: TrialTerms['onFullCheck'];
  restyle(draft: Draft): Promise<Styling>;
}

export interface Terms extends Pick<RunOptions, 'unsafe' | 'review'> {
  readonly cwd: string;
  readonly shortcuts: boolean;
  /** Picks the proposals that need no verdict. They come out as `manual`. */
  passOver?(proposals: readonly Proposal[]): ReadonlySet<Proposal>;
}

/** Each round undoes a level of nesting, and files that nest deeper than this are refused. */
const MAX_ROUNDS = 500;

export async function migrate(
  assignments: readonly Assignment[],
  original: Draft,
  { codemod, workspace, onProgress, judge, sceptic, reach, unseen, findDrifts, onFullCheck, restyle }: Crew,
  terms: Terms,
): Promise<Migration> {
  const { cwd, shortcuts, unsafe = false } = terms;
  const ledger = new Ledger<Finding>();
  const findings = new Findings(cwd, original, ledger);
  const review = terms.review && new Review(terms.review, findings, cwd);
  const scanned = new Set(assignments.flatMap(({ files }) => files));
  const notices: string[] = [];
  const skipped = new Map<string, Skipped>();
  const blindSpots: BlindSpot[] = [];
  const setbacksOfMade: Setback[] = [];
  for (const { project, files } of assignments)
    for (const [file, why] of workspace.programs.withSyntax(project, files, original, (program) =>
      filesToSkip(files, project, program, original, workspace.compilers),
    ))
      skipped.set(file, why);
  let draft = original;
  let stale = assignments;
  let lasting = new Map<string, Required<Setback>>();

  for (let count = 0; count < MAX_ROUNDS; count++) {
    const files = new Map(stale.map((each) => [each.project, each.files.filter((file) => !skipped.has(file))]));
    const result = await codemod.propose({ files, draft, workspace, onProgress });
    for (const [file, error] of result.errors ?? []) skipped.set(file, { error });
    notices.push(...(result.notices ?? []));
    if (count === 0)
      for (const project of unique(result.proposals.flatMap(({ file }) => workspace.homeOf(file) ?? [])))
        blindSpots.push(
          ...workspace.programs.withTypes(project, workspace.graphOf(project), draft, (program) =>
            survey(program, project, workspace),
          ),
        );
    const found = result.proposals.filter((each) => !review?.hasDeclined(each));
    const passed = terms.passOver?.(found);
    const proposals = found
      .map((each) => (passed?.has(each) ? { ...each, rewrites: [] } : each))
      .map((each) => (unsafe ? each : unseen.vet(each, draft)));
    const { fixes, untried } = triage(proposals, unsafe);
    const finish = async (unfixed: readonly Finding[], setbacks: readonly Setback[]): Promise<Migration> => {
      const allUnfixed = [
        ...[...untried].map(([proposal, outcome]) => findings.describe(proposal, outcome)),
        ...unfixed,
      ];
      const unstyled = ledger.units();
      const styled = adopt(await restyle(draft), draft, ledger, { judge, reach }, cwd);
      return {
        ...styled,
        notices: [...notices, ...styled.notices],
        units: ledger.units().map((unit) => withReplacements(unit, findings)),
        unstyled,
        unfixed: allUnfixed,
        setbacks: [...setbacksOfMade, ...setbacks].filter(({ breakage }) => !isDrift(breakage)),
        skipped,
        blindSpots,
      };
    };
    const repeated = fixes.flatMap(({ proposal }) => lasting.get(findings.keyOf(proposal)) ?? []);
    if (repeated.length === fixes.length)
      return finish(
        repeated.map(({ rejection }) => rejection.finding),
        repeated,
      );

    const isEditable = (file: string): boolean => scanned.has(file) && !skipped.has(file);
    const solver = verifyRound(
      fixes,
      new Trial(draft, judge, reach, {
        unsafe,
        shortcuts,
        cleanUp: result.cleanUp,
        isEditable,
        findDrifts: unsafe ? undefined : findDrifts,
        onFullCheck,
      }),
      new Trial(draft, sceptic, reach, { unsafe, shortcuts, isEditable }),
    );
    const offered = solver.accepted;
    if (review && offered.length > 0) solver.restrictTo(await review.choose(solver));
    const { unfixed, setbacks, rejections } = refusalsOf(solver, findings);
    // What collided with a declined fix has not had its turn.
    const isOver = solver.accepted.length === 0 && !offered.some(({ proposal }) => review?.hasDeclined(proposal));
    if (isOver) return finish(unfixed, setbacks);

    lasting = shortcuts && !review && solver.rejectionsLast ? rejections : new Map();
    for (const { proposal, rewrite } of solver.accepted) {
      const breakage = rewrite === proposal.rewrites[0] ? undefined : solver.firstBreakages.get(proposal);
      if (breakage) setbacksOfMade.push({ breakage });
    }
    const edits = record(solver, ledger, findings);
    stale = staleAfter(edits, draft, assignments, found, reach);
    draft = draft.with(edits);
  }
  throw new Error(`The fixes did not settle in ${MAX_ROUNDS} rounds`);
}

/** The fixes that the solver turned down. `rejections` has the rejected ones by their keys. */
function refusalsOf(
  { verdicts, firstBreakages }: Solver,
  findings: Findings,
): { unfixed: Finding[]; setbacks: Setback[]; rejections: Map<string, Required<Setback>> } {
  const setbacks: Setback[] = [];
  const rejections = new Map<string, Required<Setback>>();
  const unfixed = [...verdicts].map(([proposal, verdict]) => {
    if (verdict.status === 'rejected') {
      const setback = { breakage: verdict.breakage, rejection: findings.reject(proposal, verdict.breakage) };
      setbacks.push(setback);
      rejections.set(findings.keyOf(proposal), setback);
      return setback.rejection.finding;
    }
    const breakage = firstBreakages.get(proposal);
    if (breakage) setbacks.push({ breakage });
    return findings.describe(proposal, verdict);
  });
  return { unfixed, setbacks, rejections };
}

/** A file in which no rule selected anything stays so. One without findings needs a change in sight to get one. */
function staleAfter(
  edits: readonly Edit[],
  base: Draft,
  assignments: readonly Assignment[],
  proposals: readonly Proposal[],
  reach: Reach,
): Assignment[] {
  const withFindings = new Set(proposals.map(({ file }) => file));
  return assignments.flatMap((assignment) => {
    const { project } = assignment;
    const affected = new Set(reach.affectedBy({ project, base, edits }));
    const files = assignment.files.filter((file) => withFindings.has(file) || affected.has(file));
    return files.length > 0 ? [{ ...assignment, files }] : [];
  });
}

/** Enters a round's fixes in the ledger, and returns their edits. */
function record(solver: Solver, ledger: Ledger<Finding>, findings: Findings): Edit[] {
  const { accepted, directives, trial, firstBreakages } = solver;
  const made = new Map(accepted.map((fix) => [fix, findings.fixed(fix, firstBreakages.get(fix.proposal))]));
  const own = [...made].flatMap(([fix, finding]) =>
    [...fix.rewrite.edits, ...(directives.get(fix) ?? [])].map((edit) => ({ edit, owners: [finding] })),
  );
  // A helper can go only once all its users have, so their fixes become one unit.
  const swept = trial.cleanUps(accepted).flatMap(({ edits, causes }) => {
    const owners = own.flatMap((each) => (causes.includes(each.edit) ? each.owners : []));
    ledger.join(owners);
    return edits.map((edit) => ({ edit, owners }));
  });
  ledger.record([...own, ...swept], (file) => trial.base.text(file) ?? '');
  return [...own, ...swept].map(({ edit }) => edit);
}

function withReplacements({ owners, edits }: Unit<Finding>, findings: Findings): Unit<Finding> {
  const replacements = edits.map((edit) => findings.replacement(edit));
  return { edits, owners: owners.map((finding) => ({ ...finding, replacements })) };
}
