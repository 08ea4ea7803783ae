// One run of the command: plan, then write what was asked for, then report.
import {
  apply,
  byPlace,
  type EngineOptions,
  type ExternalCheck,
  type LeaveUnverified,
  makePlan,
  type Plan,
  withLock,
  workspaceRoot,
} from '../engine/index.js';
import { realPath } from '../support/paths.js';
import { type ChosenCodemods, chooseCodemods } from '../config/codemods.js';
import { checkNames, transformOf } from '../transforms/catalog.js';
import { Baseline } from '../ratchet/baseline.js';
import { confirmWith } from './confirm.js';
import { type Flags, type Format, writes } from './flags.js';
import { errorLines } from './formats/causes.js';
import { formatDiff } from './formats/diff.js';
import { formatGithub } from './formats/github.js';
import { formatJson } from './formats/json.js';
import { formatLeftOut } from './formats/left-out.js';
import { formatSarif } from './formats/sarif.js';
import { formatSummary } from './formats/summary.js';
import { formatText } from './formats/text.js';
import { askAbout } from './interactive.js';
import { interruptibly } from './interrupt.js';
import { manualPage } from './package.js';
import { Progress } from './progress.js';
import type { Report } from './report.js';
import { Repository } from './repository.js';
import { stagingFor } from './staging/groups.js';
import { Series } from './staging/series.js';
import { colorsFor, printError } from './terminal.js';

const FORMATTERS: Record<Format, (report: Report) => string | Buffer | Promise<string>> = {
  text: formatText,
  diff: formatDiff,
  json: formatJson,
  sarif: formatSarif,
  github: formatGithub,
};

/** Returns the exit code. */
export async function runCommand(flags: Flags): Promise<number> {
  if (flags.explain !== undefined) {
    if (transformOf(flags.explain) !== 'codemod') await checkNames([flags.explain]);
    process.stdout.write(manualPage(flags.explain));
    return 0;
  }
  const cwd = realPath(process.cwd());
  const progress = new Progress(undefined, flags.debug);
  if (!writes(flags)) return planAndReport(flags, cwd, progress);
  // Another writer could change what the fixes are verified against, so it has to wait from the start.
  const onWait = (pid: number): void => progress.say(`Waiting for another run of arrayshift (process ${pid})`);
  return withLock(workspaceRoot(cwd, cwd), () => planAndReport(flags, cwd, progress), { onWait }).finally(() =>
    progress.clear(),
  );
}

async function planAndReport(flags: Flags, cwd: string, progress: Progress): Promise<number> {
  const repository = new Repository(cwd);
  const codemods = await chooseCodemods(flags, cwd);
  const stored =
    flags.baseline === undefined ? undefined : new Baseline(flags.baseline, cwd, flags, await codemods.rules());
  const series = flags.patches === undefined ? undefined : new Series(flags.patches, repository);
  const isWritten = writes(flags);
  const needsAllFixes = isWritten || series || flags.format === 'diff' || !flags.check || flags.updateBaseline;
  const plan = await planWithProgress(
    flags,
    codemods,
    repository,
    progress,
    needsAllFixes ? undefined : stored?.leaveUnverified,
  );

  if (series || flags.format === 'diff') repository.expectToHold(plan.changes.map(({ file }) => file));

  if (isWritten) await interruptibly((signal) => apply(plan, { signal }));
  const rules = series ? await codemods.rules() : [];
  const patches = series && (await interruptibly((signal) => series.write(plan, rules, flags, signal)));
  const open = plan.findings.filter(({ status }) => !isWritten || status !== 'fixed');
  const baseline = flags.updateBaseline ? await stored?.update(open, plan) : stored?.compare(open, plan);
  const fresh = baseline?.fresh ?? open;
  const findings = [...fresh, ...plan.findings.filter(({ status }) => isWritten && status === 'fixed')].sort(byPlace);

  const report = { flags, codemods, plan, repository, findings, isWritten, baseline, patches };
  process.stdout.write(await FORMATTERS[flags.format](report));
  if (flags.format !== 'text' && flags.format !== 'json')
    process.stderr.write(formatSummary(report, colorsFor(process.stderr)));
  if (flags.verbose) process.stderr.write(formatLeftOut(report));
  for (const line of errorLines(plan.errors)) printError(line);
  if (plan.errors.length > 0) return 2;
  return flags.check && fresh.length > (baseline?.uncovered.length ?? 0) ? 1 : 0;
}

async function planWithProgress(
  flags: Flags,
  codemods: ChosenCodemods,
  repository: Repository,
  progress: Progress,
  leaveUnverified?: LeaveUnverified,
): Promise<Plan> {
  const { paths, unsafe, project, ignore, compiler, untrusted, notices, since, shard, confirm } = flags;
  const options: EngineOptions = {
    paths,
    unsafe,
    allowErrors: flags.allowErrors,
    suppressErrors: flags.suppressErrors,
    project,
    ignore,
    compiler,
    untrusted,
    notices,
    isDryRun: !writes(flags),
    since,
    shard,
    leaveUnverified,
    includesJavaScript: codemods.hasSteps,
    staging: flags.patches === undefined ? undefined : stagingFor(flags, repository),
    onProgress: (phase, subject, detail) => progress.show(phase, subject, detail),
    review: flags.interactive ? (question) => (progress.clear(), askAbout(question)) : undefined,
  };
  try {
    const prepareCheck =
      confirm === undefined ? undefined : (): Promise<ExternalCheck> => confirmWith(confirm, repository.cwd, progress);
    return await makePlan({ ...options, prepareCheck }, codemods.load);
  } finally {
    progress.clear();
  }
}
