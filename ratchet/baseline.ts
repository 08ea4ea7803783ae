// Holds a run against the baseline, so that only new findings fail a check, or records the run in it.
import path from 'node:path';
import {
  type Finding,
  listFiles,
  type Listing,
  type Plan,
  type RunOptions,
  workspaceRoot,
  writeAll,
} from '../engine/index.js';
import { unique } from '../support/collections.js';
import { ArrayshiftError } from '../support/errors.js';
import { absolute, isInside, realPath, statOf } from '../support/paths.js';
import { type Coverage, covers, type Entry, match, readBaseline, serialise, type Stored, UNRECORDED } from './file.js';

/** What a run was asked to scan, and whether it records. */
export interface BaselineOptions extends Pick<RunOptions, 'since' | 'shard' | 'project'> {
  readonly paths: readonly string[];
  readonly updateBaseline?: boolean;
}

export interface BaselineOutcome {
  /** The findings that the baseline does not hold. */
  readonly fresh: readonly Finding[];
  /** Those of them whose rule is newer than the baseline. They fail no check. */
  readonly uncovered: readonly Finding[];
  readonly held: number;
  /** Entries that this run could have found, and did not. */
  readonly stale: readonly Entry[];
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
    private readonly rules: readonly { readonly id: string }[],
  ) {
    const stored = readBaseline(name, cwd);
    if (!stored && !options.updateBaseline)
      throw new ArrayshiftError(`${name}: no such baseline. Create it with --update-baseline.`);
    this.#stored = stored ?? UNRECORDED;
    this.#root = workspaceRoot(realPath(path.dirname(absolute(cwd, name))), cwd);
  }

  compare(findings: readonly Finding[], plan: Plan): BaselineOutcome {
    const { fresh, unmatched } = match(findings, this.#stored);
    return {
      fresh,
      uncovered: fresh.filter((finding) => !covers(this.#stored, finding, this.cwd)),
      held: findings.length - fresh.length,
      stale: unmatched.filter(this.#scopeOf(plan)),
    };
  }

  /** Entries that this run could not have found stay as they are. */
  async update(findings: readonly Finding[], plan: Plan): Promise<BaselineOutcome> {
    const { name, cwd } = this;
    const isInScope = this.#scopeOf(plan);
    const entries = [...this.#stored.entries.filter((entry) => !isInScope(entry)), ...findings];
    const text = serialise({ entries, coverage: this.#coverageAfter(plan) }, name, cwd);
    await writeAll(cwd, [{ file: name, expected: this.#stored.bytes, bytes: Buffer.from(text) }]);
    return { fresh: [], uncovered: [], held: findings.length, stale: [] };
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
      const known = coverage.get(id) ?? [];
      const isEverywhere = known === true || scanned.some((each) => isInside(each, this.#root));
      const scope = unique([...(known === true ? [] : known), ...scanned]);
      coverage.set(
        id,
        isEverywhere || scope.filter((each) => !scope.some((other) => other !== each && isInside(other, each))),
      );
    }
    return coverage;
  }

  #listing(): Listing {
    return (this.#checkout ??= listFiles(this.#root));
  }

  #scopeOf({ scannedFiles, generatedFiles }: Plan): (entry: Entry) => boolean {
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
