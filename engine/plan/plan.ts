// Takes the chosen files through all the steps, and puts the plan together. This is the place to start reading.
import { unique } from '../../support/collections.js';
import { absolute } from '../../support/paths.js';
import type { Codemod } from '../codemod.js';
import type { Finding, Plan, RunOptions } from '../model.js';
import { Draft } from '../text/draft.js';
import { Verifier } from '../verify/checks/verifier.js';
import type { Targets } from '../workspace/files/targets.js';
import { nameOfProject } from '../workspace/projects/project.js';
import type { Workspace } from '../workspace/workspace.js';
import { EditLog, type Unit } from './edit-log.js';
import { fileReportOf } from './file-report.js';
import { byPlace, Findings } from './findings.js';
import { compilerNotices, gapNotices } from './notices.js';
import { type Run, runCodemod, type VerifiedOutcome } from './run.js';
import { selectFiles, withVirtualNames } from './selection.js';
import { filesToSkip, type Skipped } from './skipped.js';
import { planStages } from './stages.js';
import { gapsIn } from './gaps.js';

export interface EngineOptions extends RunOptions, Pick<Run, 'leaveUnverified'> {
  /** Whether nobody will read the notices, some of which take a look at the whole project. */
  readonly isQuiet?: boolean;
}

export async function planIn(
  workspace: Workspace,
  given: Targets,
  codemods: readonly Codemod[],
  options: EngineOptions & { readonly cwd: string },
): Promise<Plan> {
  const { cwd, unsafe = false, review, leaveUnverified } = options;
  const onProgress: Run['onProgress'] = (phase) => (project) =>
    options.onProgress?.(phase, nameOfProject(project, cwd));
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
  const run = { cwd, workspace, files, unsafe, original, log, review, leaveUnverified, onProgress };
  const outcomes: VerifiedOutcome[] = [];
  let draft = original;
  for (const codemod of codemods) {
    const outcome = await runCodemod(codemod, draft, run);
    log.append(outcome.log, draft);
    for (const [file, error] of outcome.errors) skipped.set(file, { error });
    outcomes.push(outcome);
    draft = outcome.draft;
  }

  const units = withReplacements(log.units(), run);
  const findings = [...units.flatMap(({ owners }) => owners), ...outcomes.flatMap(({ unfixed }) => unfixed)];
  const changes = draft.changesSince(original, cwd);
  const staged = stagesOf(units, codemods, run, options);
  const { reported, ...fileReport } = fileReportOf(targets, selection, skipped, workspace, cwd);
  const verified = unique(outcomes.flatMap(({ oldErrors }) => [...oldErrors.keys()]));
  const created = options.shard && changes.find(({ before }) => before === undefined);
  return {
    cwd,
    findings: findings.sort(byPlace),
    changes,
    ...fileReport,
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
    compilers: unique(verified.map((project) => workspace.compilers.choiceFor(project).final.name)),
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

function stagesOf(
  units: readonly Unit<Finding>[],
  codemods: readonly Codemod[],
  run: Run,
  { staging }: RunOptions,
): Pick<Plan, 'stages' | 'notices'> {
  if (!staging) return { stages: [], notices: [] };
  const verifier = new Verifier(run.workspace, {
    compilerFor: (project) => run.workspace.compilers.choiceFor(project).final,
    comparesJavaScript: codemods.every(({ preserves }) => preserves.javascript),
    onProgress: run.onProgress('stage'),
  });
  const staged = planStages(units, staging, verifier, run);
  verifier.close();
  return staged;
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
