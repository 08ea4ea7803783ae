// Holds a run against the baseline, so that only new findings fail a check, or records the run in it.
import path from 'node:path';
import {
  excluder,
  type Finding,
  type LeaveUnverified,
  listFiles,
  type Listing,
  type Plan,
  type RunOptions,
  workspaceRoot,
  writeAll,
} from '../engine/index.js';
import type { RuleInfo } from '../config/codemods.js';
import { groupBy, unique } from '../support/collections.js';
import { ArrayshiftError } from '../support/errors.js';
import { absolute, isInside, realPath, shown, statOf } from '../support/paths.js';
import {
  type Coverage,
  type BaselineEntry,
  match,
  readBaseline,
  type RuleRecord,
  serialise,
  type Stored,
  UNRECORDED,
} from './file.js';
import { atNewUse, mayBeRecorded, mayHaveBeenSkipped } from './steps.js';

/** What a run was asked to scan, and whether it records. */
export interface BaselineOptions extends Pick<RunOptions, 'since' | 'shard' | 'project'> {
  readonly paths: readonly string[];
  readonly updateBaseline?: boolean;
}

export interface BaselineOutcome {
  /** The findings that the baseline does not hold. */
  readonly fresh: readonly Finding[];
  /** Those of them whose rule is newer than the baseline, or has widened since. They fail no check. */
  readonly uncovered: readonly Finding[];
  readonly held: number;
  /** Entries that this run could have found, and did not. */
  readonly stale: readonly BaselineEntry[];
}

export class Baseline {
  readonly #stored: Stored;
  readonly #root: string;
  #checkout?: Listing;

  /** Reads the file at once, so that a bad one stops the run before its work. */
  constructor(
    private readonly name: string,
    private readonly cwd: string,
    private readonly options: BaselineOptions,
    private readonly rules: readonly RuleInfo[],
  ) {
    const stored = readBaseline(name, cwd);
    if (!stored && !options.updateBaseline)
      throw new ArrayshiftError(`${name}: no such baseline. Create it with --update-baseline.`);
    const asOfToday = [...UNRECORDED.coverage].map(
      ([id, { scope }]) => [id, { scope, revision: this.#revisionOf(id) }] as const,
    );
    this.#stored = stored ?? { entries: [], coverage: new Map(asOfToday) };
    this.#root = workspaceRoot(realPath(path.dirname(absolute(cwd, name))), cwd);
  }

  compare(findings: readonly Finding[], plan: Plan): BaselineOutcome {
    const entries = this.#entriesFor(findings);
    const { fresh, unmatched } = match(findings, entries);
    const isFresh = new Set(fresh);
    const held = findings.filter((finding) => !isFresh.has(finding));
    const [unmatchedIn, recordedIn] = [groupBy(unmatched, ({ file }) => file), groupBy(entries, ({ file }) => file)];
    // A step has one finding in a file. If that has grown, its entry still applies.
    const entryOf = ({ file, rule, parts }: Finding): BaselineEntry | undefined =>
      parts && unmatchedIn.get(file)?.find((entry) => entry.rule === rule);
    const outgrown = new Set(fresh.map(entryOf));
    const stale = unmatched.filter((entry) => !outgrown.has(entry)).filter(this.#couldHaveFound(plan));
    const isStep = ({ rule }: BaselineEntry): boolean => this.rules.some(({ id, name }) => id === rule && name);
    // Any fix may wait now because the engine's checks have become stricter.
    const isOlder = this.#stored.predatesRevisions || this.rules.some(({ id }) => this.#wasRevised(id));
    // A held finding may have been left unverified, and is then `manual` whatever its fix.
    const waiting = [
      ...findings.filter(({ rule, status }) => status !== 'fixed' && this.#wasRevised(rule)),
      ...(isOlder ? held.filter(({ status }) => status === 'needs-unsafe') : []),
    ];
    const mayBeOld = (finding: Finding): boolean =>
      mayBeRecorded(finding, entryOf(finding), recordedIn.get(finding.file)?.filter(isStep) ?? []) ||
      mayHaveBeenRewritten(finding, waiting, stale) ||
      mayHaveBeenSkipped(finding, entries) ||
      (this.#stored.predatesRevisions === true && plan.filesWithoutLib?.includes(finding.file) === true);
    const placed = fresh.map((finding) => {
      const entry = entryOf(finding);
      return entry ? atNewUse(finding, entry) : finding;
    });
    return {
      fresh: placed,
      uncovered: placed.filter((each) => !this.#covers(each) || mayBeOld(each)),
      held: held.length,
      stale,
    };
  }

  /**
   * A finding that the baseline holds needs no verdict. The exception is one near a new finding or a stale entry: a fix
   * can uncover another finding or make it go away, and the baseline was recorded with the fixes verified.
   */
  readonly leaveUnverified: LeaveUnverified = (proposals, withRelated) => {
    const { cwd } = this;
    const entries = proposals.map((each) => ({ ...each, file: shown(cwd, each.file) }));
    const { fresh, unmatched } = match(entries, this.#entriesFor(entries));
    const stale = unmatched.filter(({ rule }) => this.rules.some(({ id }) => id === rule));
    const related = withRelated([...fresh, ...stale].map(({ file }) => absolute(cwd, file)));
    return new Set(proposals.filter(({ file }) => !related.has(file)));
  };

  /** Entries that this run could not have found stay as they are. */
  async update(findings: readonly Finding[], plan: Plan): Promise<BaselineOutcome> {
    const { name, cwd } = this;
    const isInScope = this.#couldHaveFound(plan);
    const found = findings.map((finding) => ({
      ...finding,
      lines: finding.parts
        ?.map(({ context }) => context)
        .sort()
        .join('.'),
    }));
    const entries = [...this.#entriesFor(findings).filter((entry) => !isInScope(entry)), ...found];
    const text = serialise(
      { entries, coverage: this.#coverageAfter(plan), predatesRevisions: this.#stored.predatesRevisions },
      name,
      cwd,
    );
    await writeAll(cwd, [{ file: name, expected: this.#stored.bytes, bytes: Buffer.from(text) }]);
    return { fresh: [], uncovered: [], held: findings.length, stale: [] };
  }

  /**
   * The stored entries, under today's ids. Several codemods may have had one former id, so an entry goes to the one that
   * has a finding with some of its edits. If only one of the run's codemods has any, the other entries are its own too.
   */
  #entriesFor(findings: readonly BaselineEntry[]): readonly BaselineEntry[] {
    const formerIds = new Map(this.rules.map(({ id, formerId }) => [id, formerId]));
    const renamed = groupBy(
      findings.filter(({ rule }) => formerIds.get(rule)),
      ({ file }) => file,
    );
    const heirs = this.#stored.entries.map(({ file, rule, fingerprint }) => {
      const candidates = (renamed.get(file) ?? []).filter((each) => formerIds.get(each.rule) === rule);
      const parts = fingerprint.split('.');
      const same = candidates.find((each) => each.fingerprint === fingerprint);
      return (same ?? candidates.find((each) => each.fingerprint.split('.').some((part) => parts.includes(part))))
        ?.rule;
    });
    const [heir, ...rivals] = unique(heirs.filter((each) => each !== undefined));
    return this.#stored.entries.map((entry, index) => {
      const isInherited = heir && rivals.length === 0 && formerIds.get(heir) === entry.rule;
      return { ...entry, rule: heirs[index] ?? (isInherited ? heir : entry.rule) };
    });
  }

  /** A rule is now covered wherever this run scanned every file. */
  #coverageAfter({ errors }: Plan): Coverage {
    const { paths, since, shard, project } = this.options;
    const coverage = new Map(this.#stored.coverage);
    const isPartial =
      since !== undefined ||
      (shard?.count ?? 1) > 1 ||
      (project !== undefined && paths.length === 0) ||
      errors.length > 0 ||
      paths.some((each) => each.startsWith('!')) ||
      this.#listing().absent.some((each) => !statOf(each));
    if (isPartial) return coverage;
    const scanned = (paths.length > 0 ? paths : ['.']).map((each) => absolute(this.cwd, each));
    for (const { id } of this.rules) {
      const known = this.#scopeOfRule(id);
      const isEverywhere = known === true || scanned.some((each) => isInside(each, this.#root));
      const all = unique([...(known === true ? [] : known), ...scanned]);
      const outermost = all.filter((each) => !all.some((other) => other !== each && isInside(other, each)));
      coverage.set(id, { scope: isEverywhere || outermost, revision: this.#revisionOf(id) });
    }
    return coverage;
  }

  #covers({ rule, file }: BaselineEntry): boolean {
    const scope = this.#scopeOfRule(rule);
    return scope === true || excluder(this.cwd, scope)(absolute(this.cwd, file)) !== undefined;
  }

  /** Nowhere, if the rule has widened since it was recorded. */
  #scopeOfRule(id: string): RuleRecord['scope'] {
    const { coverage } = this.#stored;
    const record = coverage.get(id) ?? coverage.get(this.rules.find((rule) => rule.id === id)?.formerId ?? id);
    return record && record.revision >= this.#revisionOf(id) ? record.scope : [];
  }

  /** A fix of such a rule may wait for `--unsafe` now, and have been made when the baseline was recorded. */
  #wasRevised(id: string): boolean {
    const record = this.#stored.coverage.get(id);
    return record !== undefined && record.revision < this.#revisionOf(id);
  }

  #revisionOf(id: string): number {
    return this.rules.find((rule) => rule.id === id)?.revision ?? 1;
  }

  #listing(): Listing {
    return (this.#checkout ??= listFiles(this.#root));
  }

  #couldHaveFound({ scannedFiles, generatedFiles }: Plan): (entry: BaselineEntry) => boolean {
    const seen = new Set([...scannedFiles, ...generatedFiles]);
    const rules = new Set(this.rules.map(({ id }) => id));
    // It is still tracked, but not checked out. Where git fails, any file may be.
    const isAbsent = (file: string): boolean =>
      this.#listing().complaints.length > 0 || this.#listing().absent.some((each) => isInside(each, file));
    // A deleted file is in no shard, so the first one speaks for it.
    const isDeleted = (file: string): boolean =>
      (this.options.shard?.index ?? 1) === 1 && !statOf(file) && !isAbsent(file);
    return ({ file, rule }) => rules.has(rule) && (seen.has(file) || isDeleted(absolute(this.cwd, file)));
  }
}

/**
 * A baseline records a finding as it looks once the fixes around it are made. If one of those now waits for `--unsafe`,
 * the same finding has another fingerprint, or is one that the fix made go away.
 */
function mayHaveBeenRewritten(finding: Finding, waiting: readonly Finding[], stale: readonly BaselineEntry[]): boolean {
  const near = waiting.filter(({ file }) => file === finding.file);
  const sharesLine = ({ line, endLine }: Finding): boolean => line <= finding.endLine && finding.line <= endLine;
  return near.some(sharesLine) || (near.length > 0 && stale.some(({ file }) => file === finding.file));
}
