// One run of the command: plan, then write what was asked for, then report.
import { constants } from 'node:os';
import { apply, type EngineOptions, type LeaveUnverified, makePlan, type Plan } from '../engine/index.js';
import { realPath } from '../support/paths.js';
import { checkNames, chosenRules, createCodemod } from '../transforms/catalog.js';
import { Baseline } from '../ratchet/baseline.js';
import type { Flags, Format } from './flags.js';
import { formatDiff } from './formats/diff.js';
import { formatGithub } from './formats/github.js';
import { formatJson } from './formats/json.js';
import { formatLeftOut } from './formats/left-out.js';
import { formatSarif } from './formats/sarif.js';
import { formatSummary } from './formats/summary.js';
import { formatText } from './formats/text.js';
import { askAbout } from './interactive.js';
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
    await checkNames([flags.explain]);
    process.stdout.write(manualPage(flags.explain));
    return 0;
  }
  const cwd = realPath(process.cwd());
  const repository = new Repository(cwd);
  const stored =
    flags.baseline === undefined
      ? undefined
      : new Baseline(flags.baseline, cwd, flags, await chosenRules(flags.transform));
  const series = flags.patches === undefined ? undefined : new Series(flags.patches, repository);
  const isWritten = Boolean(flags.write || (flags.interactive && !flags.dryRun && !series));
  const needsAllFixes = isWritten || series || flags.format === 'diff' || !flags.check || flags.updateBaseline;
  const plan = await planWithProgress(flags, repository, needsAllFixes ? undefined : stored?.leaveUnverified);

  if (series || flags.format === 'diff') repository.expectToHold(plan.changes.map(({ file }) => file));

  if (isWritten) await interruptibly((signal) => apply(plan, { signal }));
  const patches = series && (await interruptibly((signal) => series.write(plan, signal)));
  const open = plan.findings.filter(({ status }) => !isWritten || status !== 'fixed');
  const baseline = flags.updateBaseline ? await stored?.update(open, plan) : stored?.compare(open, plan);
  const fresh = new Set(baseline?.fresh ?? open);
  const findings = plan.findings.filter((finding) => fresh.has(finding) || (isWritten && finding.status === 'fixed'));

  const report = { flags, plan, repository, findings, isWritten, baseline, patches };
  process.stdout.write(await FORMATTERS[flags.format](report));
  if (flags.format !== 'text' && flags.format !== 'json')
    process.stderr.write(formatSummary(report, colorsFor(process.stderr)));
  if (flags.verbose) process.stderr.write(formatLeftOut(report));
  for (const { file, message } of plan.errors) printError(`${file}: ${message}`);
  if (plan.errors.length > 0) return 2;
  return flags.check && fresh.size > (baseline?.uncovered.length ?? 0) ? 1 : 0;
}

async function planWithProgress(
  flags: Flags,
  repository: Repository,
  leaveUnverified?: LeaveUnverified,
): Promise<Plan> {
  const { paths, unsafe, project, ignore, compiler, since, shard, transform: transforms } = flags;
  await checkNames(transforms);
  const progress = new Progress();
  const options: EngineOptions = {
    paths,
    unsafe,
    project,
    ignore,
    compiler,
    since,
    shard,
    leaveUnverified,
    staging: flags.patches === undefined ? undefined : stagingFor(flags, repository),
    onProgress: (phase, subject) => progress.show(phase, subject),
    review: flags.interactive ? (question) => (progress.clear(), askAbout(question)) : undefined,
  };
  try {
    return await makePlan(options, async (cwd) => [await createCodemod({ ...flags, transforms }, cwd)]);
  } finally {
    progress.clear();
  }
}

/** While files are written, a signal asks for a roll-back instead of ending the process on the spot. */
async function interruptibly<Result>(write: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const abort = (signal: (typeof signals)[number]): void => {
    process.exitCode = 128 + constants.signals[signal];
    controller.abort();
  };
  for (const signal of signals) process.on(signal, abort);
  try {
    return await write(controller.signal);
  } finally {
    for (const signal of signals) process.off(signal, abort);
  }
}
