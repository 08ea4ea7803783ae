// Plans one file's text, and words the findings for a linter.
import {
  excluder,
  type Finding,
  lineStarts,
  offsetOf,
  placeFinder,
  type Plan,
  type Planner,
  type Proposal,
  targetsOf,
} from '../../engine/index.js';
import { ArrayshiftError } from '../../support/errors.js';
import { absolute, isDependency, realPath, shown, stampOf, statOf } from '../../support/paths.js';
import { createRules } from '../../transforms/catalog.js';
import { withConfig } from '../../config/file.js';
import { type BaselineEntry, match, readBaseline, UNRECORDED } from '../../ratchet/file.js';
import { offersOf, PendingFixes } from './offers.js';
import type { LintProblem, Request } from './protocol.js';
import { WarmPlanner } from './warm-planner.js';

/** The findings of one file that were left to the command, with its flags. It verifies them itself. */
interface Referrals {
  /** They hold until the file is saved, or another is linted. */
  readonly key: string;
  readonly flags: Map<string, string>;
}

export class Linter {
  readonly #warm = new WarmPlanner();
  readonly #pending = new PendingFixes();
  #referrals?: Referrals;

  /** What keeps a file from being handled is reported at its start, so that the other rules still run. */
  async lint(request: Request): Promise<LintProblem[]> {
    try {
      const cwd = realPath(absolute(request.cwd));
      return await this.#lint({ ...request, cwd, file: realPath(absolute(cwd, request.file)) }, false);
    } catch (error) {
      if (error instanceof ArrayshiftError) return [failure(request, error.message)];
      throw error;
    }
  }

  async #lint(request: Request, mustRefresh: boolean): Promise<LintProblem[]> {
    const { cwd, file } = request;
    const { project, compiler, ignore = [], baseline, ...options } = withConfig({ cwd });
    if (isDependency(file) || excluder(cwd, ignore)(file)) return [];
    const codemods = { rules: await createRules({ ...options, transforms: request.rules }, cwd) };
    const stored = baseline === undefined ? UNRECORDED : readBaseline(baseline, cwd);
    if (!stored) throw new ArrayshiftError(`${baseline}: no such baseline. Create it with --update-baseline.`);
    const referred = this.#referralsOf(file);
    const disabledAmong = disabledIn(request);
    // Verifying takes long, so it is spared where the outcome is not shown, or only names the command.
    const needNoVerdict = (proposals: readonly Proposal[], unsafe: boolean): Set<Proposal> => {
      const entries = proposals.map((proposal) => ({ ...proposal, file: shown(cwd, proposal.file), proposal }));
      const fresh = new Set(match(entries, stored.entries).fresh);
      const isReferred = (each: Proposal): boolean => referred.has(nameOf(each)) || (unsafe && spansFiles(each));
      const disabled = disabledAmong(proposals);
      const isWanted = (each: Proposal): boolean => !isReferred(each) && !disabled.has(each);
      return new Set(entries.flatMap((each) => (fresh.has(each) && isWanted(each.proposal) ? [] : each.proposal)));
    };

    const reports = await this.#warm.lend(request, { project, compiler }, mustRefresh, async (planner, mayBeStale) => {
      const planned = (unsafe: boolean): Promise<Plan> =>
        planner.plan(targetsOf([file], cwd), codemods, {
          unsafe,
          leaveUnverified: (all) => needNoVerdict(all, unsafe),
          isQuiet: true,
          isDryRun: true,
        });
      const plan = await planned(false);
      const [error] = plan.errors;
      if (error && plan.scannedFiles.length === 0) return [failure(request, `${error.file}: ${error.message}`)];
      const findings = match(plan.findings, stored.entries).fresh;
      if (findings.length > 0 && mayBeStale) return undefined;
      const unsafePlan = findings.some(({ status }) => status === 'needs-unsafe') ? await planned(true) : plan;
      return this.#reportsOf({ ...plan, findings }, unsafePlan, request, planner);
    });
    return reports ?? this.#lint(request, true);
  }

  /** `unsafePlan` is the same plan under `--unsafe`. */
  #reportsOf(plan: Plan, unsafePlan: Plan, { file, text }: Request, planner: Planner): LintProblem[] {
    const fixes = offersOf(plan, file, text, planner);
    if (!this.#pending.admit(file, text, fixes, planner)) fixes.clear();
    const byPlace = new Map(unsafePlan.findings.map((each) => [placeOf(each), each]));
    const underUnsafe = (finding: Finding): Finding =>
      (finding.status === 'needs-unsafe' && byPlace.get(placeOf(finding))) || finding;
    const unsafeOnes = plan.findings.filter(({ status }) => status === 'needs-unsafe').map(underUnsafe);
    const suggestions = offersOf({ ...unsafePlan, findings: unsafeOnes }, file, text, planner);

    const [starts, referred] = [lineStarts(text), this.#referralsOf(file)];
    return plan.findings.map((finding) => {
      const last = underUnsafe(finding);
      const [fix, suggestion] = [fixes.get(finding), suggestions.get(last)];
      const isUnverified = last !== finding && last.status === 'manual';
      if (isUnverified || (last.status === 'fixed' && !fix && !suggestion))
        referred.set(nameOf(finding), last === finding ? '--write' : '--unsafe --write');
      const flags = fix || suggestion ? undefined : referred.get(nameOf(finding));
      const referral = `The fix involves other files: run \`npx arrayshift ${flags} ${shellWord(finding.file)}\`.`;
      return {
        rule: finding.rule,
        start: offsetOf(finding, starts),
        end: offsetOf({ line: finding.endLine, column: finding.endColumn }, starts),
        message: flags ? `${finding.explanation.problem} ${referral}` : messageOf(suggestion ? finding : last),
        fix,
        suggestion,
      };
    });
  }

  #referralsOf(file: string): Referrals['flags'] {
    const key = `${file}\0${stampOf(statOf(file))}`;
    if (this.#referrals?.key !== key) this.#referrals = { key, flags: new Map() };
    return this.#referrals.flags;
  }
}

/** A disabled finding is still reported, for ESLint to drop, but no other fix may rely on its fix. */
function disabledIn({ text, disabled }: Request): (proposals: readonly Proposal[]) => Set<Proposal> {
  const placeOfOffset = placeFinder(text);
  const isCovered = ({ rule, start }: Proposal): boolean => {
    const { line } = placeOfOffset(start);
    return disabled.some((each) => each.rule === rule && each.first <= line && line <= each.last);
  };
  let first: { readonly key: string; readonly names: ReadonlySet<string> } | undefined;
  return (proposals) => {
    // Only in the first round are the positions those of the linted text.
    const key = proposals.map((each) => `${nameOf(each)}:${each.start}`).join();
    first ??= { key, names: new Set(proposals.filter(isCovered).map(nameOf)) };
    const { names } = first;
    return new Set(proposals.filter(first.key === key ? isCovered : (each) => names.has(nameOf(each))));
  };
}

function failure({ rules: [rule = ''] }: Request, message: string): LintProblem {
  return { rule, start: 0, end: 0, message: `arrayshift cannot check this file. ${message}` };
}

/** Only this file's fixes were tried. */
function messageOf({ status, message }: Finding): string {
  return status === 'rejected'
    ? `${message} If it needs a fix in another file too, \`npx arrayshift --write\` makes both at once.`
    : message;
}

function spansFiles({ file, rewrites }: Proposal): boolean {
  return rewrites.every(({ edits }) => edits.some((edit) => edit.file !== file));
}

function nameOf({ rule, fingerprint }: BaselineEntry): string {
  return `${rule}:${fingerprint}`;
}

function placeOf({ rule, line, column }: Finding): string {
  return `${rule}:${line}:${column}`;
}

function shellWord(file: string): string {
  const name = /^[-!]/.test(file) ? `./${file}` : file;
  return /^[\w@+./-]+$/.test(name) ? name : `'${name.replaceAll("'", String.raw`'\''`)}'`;
}
