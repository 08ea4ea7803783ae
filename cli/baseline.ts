// The findings that a team tolerates for now, so that only new ones fail a check.
import fs from 'node:fs';
import path from 'node:path';
import type { Finding, Plan } from '../engine/model.js';
import { compareText, groupBy } from '../engine/support/collections.js';
import { ArrayshiftError, messageOf } from '../engine/support/errors.js';
import { absolute, isInside, realPath, relative, statOf } from '../engine/support/paths.js';
import { decode } from '../engine/text/encoding.js';
import { listFiles, type Listing, workspaceRoot } from '../engine/workspace/files/listing.js';
import { writeAll } from '../engine/workspace/files/transaction.js';
import type { Flags } from './flags.js';

const FORMAT_VERSION = 1;

/** In the file, `file` is relative to the baseline's directory. Here it is relative to the working directory. */
export type Entry = Pick<Finding, 'file' | 'rule' | 'fingerprint'>;

export interface BaselineOutcome {
  /** The findings that the baseline does not hold. */
  readonly fresh: readonly Finding[];
  readonly held: number;
  /** Entries that this run could have found, and did not. */
  readonly stale: readonly Entry[];
}

export class Baseline {
  readonly #directory: string;
  readonly #bytes?: Buffer;
  #checkout?: Listing;
  readonly #entries: readonly Entry[] = [];

  /** Reads the file at once, so that a bad one stops the run before its work. */
  constructor(
    private readonly name: string,
    private readonly cwd: string,
    private readonly flags: Flags,
    private readonly rules: readonly { readonly id: string }[],
  ) {
    const file = absolute(cwd, name);
    this.#directory = realPath(path.dirname(file));
    if (statOf(file)?.isDirectory()) throw new ArrayshiftError(`${name}: is a directory. Give --baseline a file.`);
    if (!statOf(file)) {
      if (flags.updateBaseline) return;
      throw new ArrayshiftError(`${name}: no such baseline. Create it with --update-baseline.`);
    }
    try {
      this.#bytes = fs.readFileSync(file);
      this.#entries = parse(decode(this.#bytes).text).map((entry) => ({
        ...entry,
        file: relative(cwd, absolute(this.#directory, entry.file)),
      }));
    } catch (error) {
      throw new ArrayshiftError(`${name}: ${messageOf(error)}`);
    }
  }

  compare(findings: readonly Finding[], plan: Plan): BaselineOutcome {
    const unmatched = groupBy(this.#entries, keyOf);
    const fresh = findings.filter((finding) => !unmatched.get(keyOf(finding))?.pop());
    return {
      fresh,
      held: findings.length - fresh.length,
      stale: [...unmatched.values()].flat().filter(this.#scopeOf(plan)),
    };
  }

  /** Entries that this run could not have found stay as they are. */
  async update(findings: readonly Finding[], plan: Plan): Promise<BaselineOutcome> {
    const isInScope = this.#scopeOf(plan);
    const lines = [...this.#entries.filter((entry) => !isInScope(entry)), ...findings]
      .map(({ file, rule, fingerprint }) => ({
        file: relative(this.#directory, absolute(this.cwd, file)),
        rule,
        fingerprint,
      }))
      .sort((a, b) => compareText(keyOf(a), keyOf(b)))
      .map((entry) => `\n    ${JSON.stringify(entry)}`);
    const text = `{\n  "version": ${FORMAT_VERSION},\n  "findings": [${lines.join(',')}\n  ]\n}\n`;
    await writeAll(this.cwd, [{ file: this.name, expected: this.#bytes, bytes: Buffer.from(text) }]);
    return { fresh: [], held: findings.length, stale: [] };
  }

  /** Whether a file is still tracked, but not checked out. Where git fails, any file may be. */
  #isAbsent(file: string): boolean {
    const { absent, complaints } = (this.#checkout ??= listFiles(workspaceRoot(this.#directory, this.cwd)));
    return complaints.length > 0 || absent.some((each) => isInside(each, absolute(this.cwd, file)));
  }

  #scopeOf({ scannedFiles, generatedFiles }: Plan): (entry: Entry) => boolean {
    const seen = new Set([...scannedFiles, ...generatedFiles]);
    const rules = new Set(this.rules.map(({ id }) => id));
    // A deleted file is in no shard, so the first one speaks for it.
    const isDeleted = (file: string): boolean =>
      (this.flags.shard?.index ?? 1) === 1 && !statOf(absolute(this.cwd, file)) && !this.#isAbsent(file);
    return ({ file, rule }) => rules.has(rule) && (seen.has(file) || isDeleted(file));
  }
}

function keyOf({ file, rule, fingerprint }: Entry): string {
  return `${file}\0${rule}\0${fingerprint}`;
}

function parse(text: string): Entry[] {
  const damaged = (cause: string): Error =>
    new Error(
      `this is no baseline, or a damaged one: ${cause}. Restore it, or record a new file with --update-baseline.`,
    );
  if (/^(?:<{7}|>{7}) /m.test(text)) throw damaged('it has merge conflict markers');
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch (error) {
    throw damaged(messageOf(error).replace(/\s+/g, ' '));
  }
  const version = field(content, 'version');
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new Error(
      `the baseline has format version ${version}, newer than the ${FORMAT_VERSION} that this arrayshift reads. Upgrade arrayshift.`,
    );
  }
  const findings = field(content, 'findings');
  if (version !== FORMAT_VERSION || !Array.isArray(findings))
    throw damaged('it lacks a "version" or a list of "findings"');
  return findings.map((entry: unknown, index) => {
    const [file, rule, fingerprint] = ['file', 'rule', 'fingerprint'].map((name) => field(entry, name));
    if (typeof file === 'string' && typeof rule === 'string' && typeof fingerprint === 'string')
      return { file, rule, fingerprint };
    throw damaged(`entry ${index + 1} lacks a file, a rule or a fingerprint`);
  });
}

function field(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? Reflect.get(value, name) : undefined;
}
