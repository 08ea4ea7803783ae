// Asks a codemod, verifies its proposals and applies them. One that repeats is asked until a round changes nothing, so
// that a second run has nothing left to do.
import { once, unique } from '../../support/collections.js';
import type { Codemod, Proposal, Rewrite } from '../codemod.js';
import type { Finding } from '../model.js';
import type { Draft } from '../text/draft.js';
import { type Edit, editKey } from '../text/edits.js';
import type { Regression } from '../verify/checks/change.js';
import { Verifier } from '../verify/checks/verifier.js';
import { affectedFiles, dependenciesOf } from '../verify/impact/affected.js';
import { type Link, linksAmong } from '../verify/impact/links.js';
import { UncheckedDependents } from '../verify/impact/unchecked.js';
import { solveInBatches, triage } from '../verify/search/batches.js';
import { holdBackHalves } from '../verify/search/halves.js';
import type { TrialWith } from '../verify/search/preconditions.js';
import { Solver } from '../verify/search/solver.js';
import { type Fix, Trial } from '../verify/search/trial.js';
import { EditLog } from './edit-log.js';
import { Findings, type Rejection } from './findings.js';
import { editsPublishedType } from './published.js';
import { Review } from './review.js';
import type { FilesByProject, Run } from './run.js';
import { inScope, withoutReadOnly } from './scope.js';

/** What one codemod came to. */
export interface Outcome {
  readonly draft: Draft;
  /** The fixes that were made, as edits of the draft that the codemod started from. */
  readonly log: EditLog<Finding>;
  readonly unfixed: readonly Finding[];
  readonly obstacles: readonly Obstacle[];
  readonly errors: ReadonlyMap<string, string>;
  readonly notices: readonly string[];
  /** Which files must land together. It is worked out on demand. */
  links(): readonly Link[];
}

/** What kept a fix from its best rewrite. */
export interface Obstacle {
  readonly regression: Regression;
  /** Present if it has no other rewrite. */
  readonly rejection?: Rejection;
}

type Refusals = Pick<Outcome, 'unfixed' | 'obstacles'>;

/** They are not verified again if the next round proposes just the fixes that have this key. */
interface StandingRefusals extends Refusals {
  readonly key: string;
}

/** Each round undoes a level of nesting, and files that nest deeper than this are refused. */
const MAX_ROUNDS = 500;

export async function runRounds(codemod: Codemod, base: Draft, verifier: Verifier, run: Run): Promise<Outcome> {
  const { cwd, workspace, unsafe } = run;
  const log = new EditLog<Finding>();
  const findings = new Findings(cwd, run.original, (file) => {
    const [own, earlier] = [log.tracer(file), run.log.tracer(file)];
    return (range) => earlier(own(range));
  });
  const review = run.review && new Review(run.review, findings, cwd);
  const unchecked = new UncheckedDependents(workspace, cwd);
  const scanned = new Set([...run.files.values()].flat());
  const errors = new Map<string, string>();
  const notices: string[] = [];
  const obstacles: Obstacle[] = [];
  let [draft, files] = [base, run.files];
  const mayBeHalved = !codemod.preserves.javascript;
  const isEditable = (file: string): boolean => scanned.has(file) && !errors.has(file) && !run.isReadOnly(file);
  let standing: StandingRefusals | undefined;

  for (let round = 0; round < MAX_ROUNDS; round++) {
    const result = await codemod.propose({
      files,
      draft,
      workspace,
      unsafe,
      isEditable,
      onProgress: run.onProgress('analyse'),
      onActivity: (subject, phase) => run.onProgress(phase)(subject),
    });
    for (const [file, message] of result.errors ?? []) errors.set(file, message);
    notices.push(...(result.notices ?? []));
    const edits = result.proposals.flatMap(({ rewrites: [best] }) => best?.edits ?? []);
    const start = draft;
    if (!codemod.preserves.modules) workspace.expect(start.with(edits), edits.map(({ file }) => file));
    const links = once(() => linksAmong(edits, [...errors.keys()], start, workspace));
    const scoped = inScope(result.proposals, links, draft, run);
    const writable = withoutReadOnly(scoped.proposals, run);
    notices.push(...scoped.notices, ...writable.notices);
    const proposals = writable.proposals.filter((each) => !review?.hasDeclined(each));
    const { fixes, untried } = triage(prepared(proposals, draft, unchecked, run), unsafe);

    const described = [...untried].map((each) => findings.describe(...each));
    const outcomeWith = (refused: Refusals, last: Draft): Outcome => ({
      draft: last,
      log,
      unfixed: [...described, ...refused.unfixed],
      obstacles: [...obstacles, ...refused.obstacles],
      errors,
      notices,
      links: mayBeHalved && !unsafe ? links : () => [],
    });
    if (standing?.key === keyOf(fixes, findings)) return outcomeWith(standing, draft);

    const comparesMeaning = codemod.preserves.meaning;
    const solver = new Solver(new Trial(draft, workspace, verifier, { comparesMeaning, cleanUp: result.cleanUp }), {
      unsafe,
      isEditable,
    });
    solveInBatches(fixes, solver, trialsOn(draft, run));
    const touched = unique([...edits.map(({ file }) => file), ...errors.keys()]);
    if (mayBeHalved) holdBackHalves(solver, touched, links, cwd);
    const offered = solver.accepted;
    if (review && offered.length > 0) solver.restrictTo(await review.choose(solver));
    if (review && mayBeHalved) holdBackHalves(solver, touched, links, cwd);

    const refused = refusalsOf(solver, findings);
    standing = standingRefusals(refused, fixes, solver, findings);
    obstacles.push(...obstaclesOfAccepted(solver));
    const describe = (fix: Fix): Finding => ({
      ...findings.fixed(fix, solver.firstRegressions.get(fix.proposal)),
      ...(solver.isUnsafe(fix) && { isUnsafe: true }),
      ...(editsPublishedType(fix.rewrite, start, workspace) && { changesPublishedType: true }),
    });
    const next = draft.with(record(solver, log, describe));
    // What collided with a declined fix has not had its turn.
    const goesOn = solver.accepted.length > 0 || offered.some(({ proposal }) => review?.hasDeclined(proposal));
    if (!codemod.repeats || !goesOn) return outcomeWith(refused, next);
    [draft, files] = [next, filesToRevisit(proposals, draft, next, run)];
  }
  throw new Error(`The fixes of ${codemod.id} did not settle in ${MAX_ROUNDS} rounds`);
}

/** Takes the rewrites from those that need no verdict, and marks the ones that may affect unchecked code. */
function prepared(proposals: readonly Proposal[], draft: Draft, unchecked: UncheckedDependents, run: Run): Proposal[] {
  const unverified = run.leaveUnverified?.(proposals, (files) => withRelated(files, proposals, run));
  return proposals.map((each) => {
    return unverified?.has(each) ? { ...each, rewrites: [] } : unchecked.markUnsafe(each, draft);
  });
}

function withRelated(files: readonly string[], proposals: readonly Proposal[], run: Run): Set<string> {
  const { workspace } = run;
  const scanned = new Set([...run.files.values()].flat());
  const given = unique(files.map((file) => workspace.components.virtualNameOf(file) ?? file)).filter((file) =>
    scanned.has(file),
  );
  if (given.length === 0) return new Set();
  const dependencies = (file: string): string[] => {
    const project = workspace.homeOf(file);
    return project ? dependenciesOf(file, project, workspace) : [file];
  };
  const candidates = unique(proposals.map(({ file }) => file));
  const dependents = candidates.filter((file) => dependencies(file).some((each) => given.includes(each)));
  return new Set([...given.flatMap(dependencies), ...dependents]);
}

function trialsOn(draft: Draft, { workspace, onProgress }: Run): TrialWith {
  return (options, use) => {
    const verifier = new Verifier(workspace, {
      compilerFor: () => workspace.compilers.bundledWith(options),
      comparesJavaScript: false,
      onProgress: onProgress('verify'),
    });
    use(new Trial(draft, workspace, verifier, { comparesMeaning: false }));
    verifier.close();
  };
}

/** The fixes that the solver turned down. */
function refusalsOf({ verdicts, firstRegressions }: Solver, findings: Findings): Refusals {
  const obstacles: Obstacle[] = [];
  const unfixed = [...verdicts].map(([proposal, verdict]) => {
    if (verdict.status === 'rejected') {
      const rejection = findings.reject(proposal, verdict.regression, verdict.others);
      obstacles.push({ regression: verdict.regression, rejection });
      return rejection.finding;
    }
    const regression = firstRegressions.get(proposal);
    if (regression) obstacles.push({ regression });
    return findings.describe(proposal, verdict, regression);
  });
  return { unfixed, obstacles };
}

/** A fix was refused with the accepted ones in place, unless one of those changed its form afterwards. */
function standingRefusals(
  refused: Refusals,
  fixes: readonly Fix[],
  { accepted, verdicts, firstRegressions }: Solver,
  findings: Findings,
): StandingRefusals | undefined {
  if (accepted.some(({ proposal }) => firstRegressions.has(proposal))) return undefined;
  const places = new Set([...verdicts.keys()].map((proposal) => findings.keyOf(proposal)));
  const own = fixes.filter(({ proposal }) => places.has(findings.keyOf(proposal)));
  return { ...refused, key: keyOf(own, findings) };
}

/** Equal for the same fixes in different rounds. */
function keyOf(fixes: readonly Fix[], findings: Findings): string {
  const textsOf = ({ edits, unsafe }: Rewrite): unknown[] => [unsafe, ...edits.map(({ text }) => text)];
  return JSON.stringify(fixes.map(({ proposal }) => [findings.keyOf(proposal), proposal.rewrites.map(textsOf)]));
}

function obstaclesOfAccepted({ accepted, firstRegressions }: Solver): Obstacle[] {
  return accepted.flatMap(({ proposal, rewrite }) => {
    const regression = rewrite === proposal.rewrites[0] ? undefined : firstRegressions.get(proposal);
    return regression ? { regression } : [];
  });
}

/** Enters a round's fixes in the log, and returns their edits. */
function record(solver: Solver, log: EditLog<Finding>, describe: (fix: Fix) => Finding): Edit[] {
  const { accepted, directives, trial } = solver;
  const own = accepted.flatMap((fix) => {
    const owners = [describe(fix)];
    return [...fix.rewrite.edits, ...(directives.get(fix) ?? [])].map((edit) => ({ edit, owners }));
  });
  // A helper type can go only once all its users have, so their fixes become one unit.
  const cleanUps = trial.cleanUps(accepted).flatMap(({ edits, causes }) => {
    const keys = new Set(causes.map(editKey));
    const owners = keys.size > 0 ? own.flatMap((each) => (keys.has(editKey(each.edit)) ? each.owners : [])) : [];
    log.join(owners);
    return edits.map((edit) => ({ edit, owners }));
  });
  log.record([...own, ...cleanUps], (file) => trial.base.content(file)?.text ?? '');
  return [...own, ...cleanUps].map(({ edit }) => edit);
}

/** A file without a proposal can get one only if an edit affects it. */
function filesToRevisit(proposals: readonly Proposal[], before: Draft, after: Draft, run: Run): FilesByProject {
  const withProposals = new Set(proposals.map(({ file }) => file));
  return new Map(
    [...run.files].flatMap(([project, files]) => {
      const affected = new Set(affectedFiles(project, before, after, run.workspace));
      const chosen = files.filter((file) => withProposals.has(file) || affected.has(file));
      return chosen.length > 0 ? [[project, chosen] as const] : [];
    }),
  );
}
