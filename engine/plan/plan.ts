// Takes the chosen files through all the steps, and puts the plan together. This is the place to start reading.
import { compareText, groupBy, unique } from '../../support/collections.js';
import { absolute, onDisk, shown } from '../../support/paths.js';
import type { Codemod } from '../codemod.js';
import type { Finding, Plan, RunOptions } from '../model.js';
import { Draft } from '../text/draft.js';
import { Verifier } from '../verify/checks/verifier.js';
import type { Targets } from '../workspace/files/targets.js';
import { isReadOnly } from '../workspace/files/writing/replace.js';
import { nameOfProject } from '../workspace/projects/project.js';
import type { Workspace } from '../workspace/workspace.js';
import { EditLog, type Unit } from './edit-log.js';
import { editsOf, type ExternalCheck, runExternalCheck } from './external-check.js';
import { fileReportOf } from './file-report.js';
import { byPlace, Findings } from './findings.js';
import { compilerNotices, gapNotices } from './notices.js';
import { type FilesByProject, type Run, runCodemod, type VerifiedOutcome } from './run.js';
import { scopeOf, selectFiles, withVirtualNames } from './selection.js';
import { filesToSkip, type Skipped } from './skipped.js';
import { planStages } from './stages.js';
import { joinLinked } from './subsets.js';
import { gapsIn } from './gaps.js';

export interface EngineOptions extends RunOptions, Pick<Run, 'leaveUnverified'> {
  /** Whether nobody will read the notices, some of which take a look at the whole project. */
  readonly isQuiet?: boolean;
  /** Whether JavaScript files are scanned too. */
  readonly includesJavaScript?: boolean;
  readonly externalCheck?: ExternalCheck;
  /** The plan's first notices. */
  readonly notices?: readonly string[];
  /** Whether the plan will not be applied, so that it may change read-only files. */
  readonly isDryRun?: boolean;
}

export async function planIn(
  workspace: Workspace,
  given: Targets,
  codemods: readonly Codemod[],
  options: EngineOptions & { readonly cwd: string },
): Promise<Plan> {
  const { cwd, unsafe = false, review, leaveUnverified } = options;
  const onProgress: Run['onProgress'] = (phase) => (subject, detail) =>
    options.onProgress?.(
      phase,
      typeof subject === 'string' ? shown(cwd, subject) : nameOfProject(subject, cwd),
      detail,
    );
  const original = new Draft(workspace.sources);
  const targets = withVirtualNames(given, workspace);
  const selection = selectFiles(targets, workspace, cwd, options);
  const skipped = new Map<string, Skipped>();
  const files = new Map(
    [...selection.files].map(([project, own]) => {
      onProgress('parse')(project);
      for (const [file, why] of filesToSkip(own, project, original, workspace)) skipped.set(file, why);
      return [project, own.filter((file) => !skipped.has(file))];
    }),
  );

  const log = new EditLog<Finding>();
  const scope = scopeOf(targets, selection, skipped, workspace);
  const isProtected = (file: string): boolean => !options.isDryRun && isReadOnly(onDisk(file));
  const run = { cwd, workspace, files, scope, unsafe, isReadOnly: isProtected, original, log, review, onProgress };
  const outcomes: VerifiedOutcome[] = [];
  let draft = original;
  for (const codemod of codemods) {
    const outcome = await runCodemod(codemod, draft, {
      ...run,
      files: filesIn(draft, run),
      // A later codemod reads what the earlier ones make.
      leaveUnverified: codemod === codemods.at(-1) ? leaveUnverified : undefined,
    });
    log.append(outcome.log, draft);
    for (const [file, error] of outcome.errors) skipped.set(file, { error });
    outcomes.push(outcome);
    draft = outcome.draft;
  }

  const { units, rejected, ...staged } = await landable(
    withReplacements(log.units(), run),
    outcomes,
    codemods,
    run,
    options,
  );
  const findings = [
    ...units.flatMap(({ owners }) => owners),
    ...rejected,
    ...outcomes.flatMap(({ unfixed }) => unfixed),
  ];
  const javaScriptChanges = new Set(outcomes.flatMap((each) => each.javaScriptChanges).map((file) => shown(cwd, file)));
  const changes = original.with(editsOf(units)).changesSince(original, cwd);
  const { reported, ...fileReport } = fileReportOf(targets, selection, skipped, workspace, cwd);
  const verified = unique(outcomes.flatMap(({ oldErrors }) => [...oldErrors.keys()]));
  const created = options.shard && changes.find(({ before }) => before === undefined);
  return {
    cwd,
    findings: findings.sort(byPlace),
    changes,
    javaScriptChanges: [...javaScriptChanges]
      .filter((file) => changes.some((each) => each.file === file) || !draft.changed.has(absolute(cwd, file)))
      .sort(compareText),
    ...fileReport,
    filesWithoutLib: workspace.filesWithoutLib.map((file) => shown(cwd, file)),
    notices: unique([
      ...targets.notices,
      ...fileReport.notices,
      ...outcomes.flatMap(({ notices }) => notices),
      ...compilerNotices(verified, workspace.compilers, cwd),
      ...staged.notices,
      ...(created
        ? [`Another shard may create ${created.file} too. Land this shard's changes before making the next one's.`]
        : []),
      ...(options.isQuiet ? [] : noticesOfGaps(findings, outcomes, reported, run)),
    ]),
    compilers: unique(
      verified
        .map((project) => workspace.compilers.choiceFor(project))
        .flatMap(({ final, unknownLib }) => (unknownLib ? [] : final.name)),
    ),
    stages: staged.stages,
  };
}

function withReplacements(units: readonly Unit<Finding>[], { cwd, original, log }: Run): Unit<Finding>[] {
  const findings = new Findings(cwd, original, (file) => log.tracer(file));
  return units.map(({ owners, edits }) => {
    const replacements = edits.map((edit) => findings.replacement(edit));
    return { edits, owners: owners.map((finding) => ({ ...finding, replacements })) };
  });
}

/** The scanned files as they are after earlier codemods, which may have deleted some and created others. */
function filesIn(draft: Draft, { files, original, workspace }: Run): FilesByProject {
  const created = [...draft.changed.keys()].filter((file) => original.text(file) === undefined);
  const present = [...[...files.values()].flat(), ...created].filter((file) => draft.text(file) !== undefined);
  return new Map(
    [...groupBy(present, (file) => workspace.homeOf(file))].flatMap(([project, own]) =>
      project ? [[project, own] as const] : [],
    ),
  );
}

/** Puts the verified fixes to the user's own check, and splits those that pass into stages. Both are optional. */
async function landable(
  verified: readonly Unit<Finding>[],
  outcomes: readonly VerifiedOutcome[],
  codemods: readonly Codemod[],
  run: Run,
  { staging, externalCheck }: EngineOptions,
): Promise<Pick<Plan, 'stages' | 'notices'> & { units: readonly Unit<Finding>[]; rejected: readonly Finding[] }> {
  const unstaged = { stages: [], notices: [] };
  if (!staging && !externalCheck) return { units: verified, rejected: [], ...unstaged };
  const verifier = new Verifier(run.workspace, {
    compilerFor: (project) => run.workspace.compilers.choiceFor(project).final,
    comparesJavaScript: codemods.every(({ preserves }) => preserves.javascript),
    onProgress: run.onProgress(staging ? 'stage' : 'verify'),
  });
  const joined = joinLinked(
    verified,
    outcomes.flatMap((each) => each.links()),
  );
  const { kept, rejected } = externalCheck
    ? await runExternalCheck(joined, externalCheck, verifier, run)
    : { kept: joined, rejected: [] };
  const staged = staging ? planStages(kept, staging, verifier, run) : unstaged;
  verifier.close();
  return { units: kept, rejected, ...staged };
}

function noticesOfGaps(
  findings: readonly Finding[],
  outcomes: readonly VerifiedOutcome[],
  reported: ReadonlySet<string>,
  { cwd, workspace, original }: Run,
): string[] {
  const projects = unique(findings.flatMap(({ file }) => workspace.homeOf(absolute(cwd, file)) ?? []));
  const evidence = {
    gaps: projects.flatMap((project) => gapsIn(project, original, workspace)),
    oldErrors: outcomes.flatMap(({ oldErrors }) => [...oldErrors.values()].flat()),
    hasChanges: findings.some(({ status }) => status === 'fixed'),
  };
  return gapNotices(evidence, workspace, (file) => reported.has(file), cwd);
}
