// Takes the chosen files through all the steps, and puts the plan together. This is the place to start reading.
import { compareText, unique } from '../../support/collections.js';
import { absolute, fileCount, onDisk, shown } from '../../support/paths.js';
import type { Codemods } from '../codemod.js';
import type { Finding, Plan, RunOptions } from '../model.js';
import { isText, PLAIN_TEXT } from '../text/content.js';
import { Draft } from '../text/draft.js';
import { Verifiers } from '../verify/checks/verifiers.js';
import type { Targets } from '../workspace/files/targets.js';
import { isReadOnly } from '../workspace/files/writing/replace.js';
import { nameOfProject, type Project } from '../workspace/projects/project.js';
import type { Workspace } from '../workspace/workspace.js';
import { EditLog, type Unit } from './edit-log.js';
import { fileReportOf } from './file-report.js';
import { byPlace, Findings } from './findings.js';
import { gapsIn } from './gaps.js';
import { land, type Landing, type LandingOptions, lastCheck } from './landing.js';
import { compilerNotices, gapNotices } from './notices.js';
import { editsOf } from './outcome.js';
import { runRules } from './rounds.js';
import type { Run } from './run.js';
import { scopeOf, type Selection, selectFiles, withVirtualNames } from './selection.js';
import { filesToSkip, type Skipped } from './skipped.js';
import { runSteps } from './steps/steps.js';
import { typeErrorsOf } from './type-errors.js';

export interface EngineOptions extends RunOptions, LandingOptions, Pick<Run, 'leaveUnverified'> {
  /** Whether nobody will read the notices, some of which take a look at the whole project. */
  readonly isQuiet?: boolean;
  /** Whether JavaScript files are scanned too. */
  readonly includesJavaScript?: boolean;
  /** The plan's first notices. */
  readonly notices?: readonly string[];
  /** Whether the plan will not be applied, so that it may change read-only files. */
  readonly isDryRun?: boolean;
}

type Options = EngineOptions & { readonly cwd: string };

/** What the codemods came to. */
interface Result extends Pick<
  Plan,
  'findings' | 'changes' | 'javaScriptChanges' | 'typeErrors' | 'stages' | 'notices'
> {
  /** The files that could not be handled. */
  readonly skipped: ReadonlyMap<string, Skipped>;
}

export async function planIn(
  workspace: Workspace,
  given: Targets,
  codemods: Codemods,
  options: Options,
): Promise<Plan> {
  const targets = withVirtualNames(given, workspace);
  options.onProgress?.('parse', 'the workspace', fileCount(targets.files.length));
  const selection = selectFiles(targets, workspace, options.cwd, options);
  const { run, skipped } = startRun(workspace, targets, selection, options);
  const {
    skipped: failed,
    notices,
    ...result
  } = await runCodemods(codemods, run, options).finally(() => run.verifiers.close());

  const { cwd } = run;
  const { reported, ...fileReport } = fileReportOf(
    targets,
    selection,
    new Map([...skipped, ...failed]),
    workspace,
    cwd,
  );
  const verified = [...run.verifiers.oldErrors.keys()];
  const created = options.shard && result.changes.find(({ before }) => before === undefined);
  return {
    cwd,
    ...result,
    ...fileReport,
    filesWithoutLib: workspace.filesWithoutLib.map((file) => shown(cwd, file)),
    notices: unique([
      ...targets.notices,
      ...fileReport.notices,
      ...notices,
      ...compilerNotices(verified, workspace.compilers, cwd),
      ...(created
        ? [`Another shard may create ${created.file} too. Land this shard's changes before making the next one's.`]
        : []),
      ...(options.isQuiet ? [] : noticesOfGaps(result, reported, run)),
    ]),
    compilers: unique(
      verified
        .map((project) => workspace.compilers.choiceFor(project))
        .flatMap(({ final, unknownLib }) => (unknownLib ? [] : final.name)),
    ),
  };
}

/** Parses the selected files, and sets aside those that are to stay as they are. */
function startRun(
  workspace: Workspace,
  targets: Targets,
  selection: Selection,
  options: Options,
): { run: Run; skipped: Map<string, Skipped> } {
  const { cwd, unsafe = false, review, leaveUnverified, suppressErrors } = options;
  const onProgress: Run['onProgress'] = (phase) => (subject, detail) =>
    options.onProgress?.(
      phase,
      typeof subject === 'string' ? shown(cwd, subject) : nameOfProject(subject, cwd),
      detail,
    );
  const original = new Draft(workspace.sources);
  const skipped = new Map<string, Skipped>();
  const files = new Map(
    [...selection.files].map(([project, own]) => {
      onProgress('parse')(project, fileCount(own.length));
      for (const [file, why] of filesToSkip(own, project, original, workspace)) skipped.set(file, why);
      return [project, own.filter((file) => !skipped.has(file))];
    }),
  );
  const run: Run = {
    cwd,
    workspace,
    verifiers: new Verifiers(workspace, onProgress('verify')),
    files,
    scope: scopeOf(targets, selection, skipped, workspace),
    unsafe,
    allowErrors: options.allowErrors && !suppressErrors,
    suppressErrors,
    isReadOnly: (file) => !options.isDryRun && isReadOnly(onDisk(file)),
    original,
    review,
    leaveUnverified,
    onProgress,
    onActivity: (subject, phase, detail) => options.onProgress?.(phase, subject, detail),
  };
  return { run, skipped };
}

async function runCodemods(codemods: Codemods, run: Run, options: Options): Promise<Result> {
  const { original, cwd, verifiers } = run;
  // The rules read what the steps make, so all of that needs its verdict.
  const stepsRun = codemods.rules ? { ...run, leaveUnverified: undefined } : run;
  const steps = codemods.steps?.length ? await runSteps(codemods, stepsRun) : undefined;
  const start = steps ?? { draft: original, log: new EditLog<Finding>() };
  const rules = codemods.rules && (await runRules(codemods.rules, start, run));
  if (rules) start.log.append(rules.log, start.draft);

  if (options.staging) verifiers.onProgress = run.onProgress('stage');
  const verifier = verifiers.final(steps?.standard ?? { keepsJavaScript: true });
  const all = withReplacements(start.log.units(), run);
  const checked =
    steps?.standard.isFresh && !run.allowErrors ? lastCheck(all, verifier, run) : { units: all, rejected: [] };
  const landing: Landing = await land(checked.units, () => steps?.together() ?? [], verifier, run, options);
  const edits = editsOf(landing.units);
  // Without a verdict on every change, there is no telling which errors would remain.
  const typeErrors = steps &&
    !run.leaveUnverified && { ...typeErrorsOf(edits, verifier, run), suppressed: steps.suppressed };
  verifier.close();

  const outcomes = [steps, rules].flatMap((each) => each ?? []);
  const javaScriptChanges =
    steps && !steps.standard.keepsJavaScript ? verifiers.javaScriptChanges({ base: original, edits }) : [];
  return {
    findings: [
      ...landing.units.flatMap(({ owners }) => owners),
      ...checked.rejected,
      ...landing.rejected,
      ...outcomes.flatMap(({ unfixed }) => unfixed),
    ].sort(byPlace),
    changes: original.with(edits).changesSince(original, cwd),
    javaScriptChanges: javaScriptChanges.map((file) => shown(cwd, file)).sort(compareText),
    ...(typeErrors && { typeErrors }),
    stages: landing.stages,
    notices: [...outcomes.flatMap(({ notices }) => notices), ...landing.notices],
    skipped: new Map(
      outcomes.flatMap((each) => [...each.errors].map(([file, error]) => [file, { error, isFatal: each === steps }])),
    ),
  };
}

/** The bytes of a file that is no text are only among the plan's changes. */
function withReplacements(units: readonly Unit<Finding>[], { cwd, original }: Run): Unit<Finding>[] {
  const findings = new Findings(cwd, original, () => (range) => range);
  return units.map(({ owners, edits }) => {
    const textual = edits.filter(({ file, format }) =>
      [format, original.content(file)?.format].every((each) => isText(each ?? PLAIN_TEXT)),
    );
    const replacements = textual.map((edit) => findings.replacement(edit));
    return { edits, owners: owners.map((finding) => ({ ...finding, replacements })) };
  });
}

function noticesOfGaps(
  { findings, typeErrors }: Pick<Plan, 'findings' | 'typeErrors'>,
  reported: ReadonlySet<string>,
  { cwd, workspace, original, verifiers, files }: Run,
): string[] {
  const withFindings = unique(findings.flatMap(({ file }) => workspace.homeOf(absolute(cwd, file)) ?? []));
  // "No findings" needs the warning most. One project is enough to give it.
  const lacksImports = (project: Project): boolean =>
    [...project.roots].some((file) =>
      workspace
        .graphOf(project)
        .importsOf(file)
        .some(({ isUnresolved }) => isUnresolved),
    );
  const projects = withFindings.length > 0 ? withFindings : [[...files.keys()].find(lacksImports) ?? []].flat();
  const evidence = {
    gaps: projects.flatMap((project) => gapsIn(project, original, workspace)),
    oldErrors: [...verifiers.oldErrors.values()].flatMap((errors) => [...errors]),
    remaining: typeErrors?.remaining,
    hasChanges: findings.some(({ status }) => status === 'fixed'),
  };
  return gapNotices(evidence, workspace, (file) => reported.has(file), cwd);
}
