// The baseline as it is stored: the findings that a team tolerates for now, and the rules that it speaks for.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { decode, type Finding } from '../engine/index.js';
import { compareText, groupBy } from '../support/collections.js';
import { ArrayshiftError, messageOf } from '../support/errors.js';
import { fieldOf } from '../support/jsonc.js';
import { absolute, realPath, relative, statOf } from '../support/paths.js';
import { FIRST_RULES } from './first-rules.js';

const FORMAT_VERSION = 1;

/** The part of a fingerprint for all the edits that change only white space, quotes, commas, semicolons or parentheses. */
export const LAYOUT_PART = createHash('sha256').update('0 \0').digest('hex').slice(0, 6);

export interface BaselineEntry extends Pick<Finding, 'file' | 'rule' | 'fingerprint'> {
  /** For an outside codemod: a hash of the line of each edit. They only serve to point at a new one. */
  readonly lines?: string;
}

/** What a baseline speaks for, of one rule. */
export interface RuleRecord {
  /** Where the rule's findings are recorded: everywhere, or under some paths or globs. */
  readonly scope: true | readonly string[];
  /** The revision of the rule that recorded them. A later one may find more in the same code. */
  readonly revision: number;
}

export type Coverage = ReadonlyMap<string, RuleRecord>;

/** In the file, paths start from its directory. Here `entries` start from the working directory, and globs are absolute. */
export interface Stored {
  readonly entries: readonly BaselineEntry[];
  readonly coverage: Coverage;
  /** Whether it has no `revisions`. The releases that wrote none skipped configs with `noLib`, and held fewer fixes back. */
  readonly predatesRevisions?: boolean;
  /** Absent if there is no file yet. */
  readonly bytes?: Buffer;
}

export const UNRECORDED: Stored = {
  entries: [],
  coverage: new Map(FIRST_RULES.map((rule) => [rule, { scope: true, revision: 1 }])),
};

export function readBaseline(name: string, cwd: string): Stored | undefined {
  const file = absolute(cwd, name);
  if (statOf(file)?.isDirectory()) throw new ArrayshiftError(`${name}: is a directory. Give --baseline a file.`);
  if (!statOf(file)) return undefined;
  const directory = realPath(path.dirname(file));
  try {
    const bytes = fs.readFileSync(file);
    const { entries, coverage, predatesRevisions } = parse(decode(bytes).text);
    return {
      bytes,
      predatesRevisions,
      entries: entries.map((entry) => ({ ...entry, file: relative(cwd, absolute(directory, entry.file)) })),
      coverage: new Map(
        [...coverage].map(([rule, { scope, revision }]) => [
          rule,
          { scope: scope === true || scope.map((each) => absolute(directory, each)), revision },
        ]),
      ),
    };
  } catch (error) {
    throw new ArrayshiftError(`${name}: ${messageOf(error)}`);
  }
}

/** One rule or finding to a line, sorted, so that branches merge well. */
export function serialise({ entries, coverage, predatesRevisions }: Stored, name: string, cwd: string): string {
  const fromFile = (file: string): string =>
    relative(realPath(path.dirname(absolute(cwd, name))), absolute(cwd, file)) || '.';
  const records = [...coverage].sort(([a], [b]) => compareText(a, b));
  const member = (key: string, value: unknown): string => `\n    ${JSON.stringify(key)}: ${JSON.stringify(value)}`;
  const rules = records.map(([rule, { scope }]) =>
    member(rule, scope === true || scope.map(fromFile).sort(compareText)),
  );
  const revisions = records.flatMap(([rule, { revision }]) => (revision > 1 ? member(rule, revision) : []));
  const findings = entries
    .map(({ file, rule, fingerprint, lines }) => ({ file: fromFile(file), rule, fingerprint, lines }))
    .sort((a, b) => compareText(keyOf(a), keyOf(b)))
    .map((entry) => `\n    ${JSON.stringify(entry)}`);
  const fields = [
    `"version": ${FORMAT_VERSION}`,
    `"rules": {${rules.join(',')}\n  }`,
    ...(revisions.length > 0 || !predatesRevisions ? [`"revisions": {${revisions.join(',')}\n  }`] : []),
    `"findings": [${findings.join(',')}\n  ]`,
  ];
  return `{\n  ${fields.join(',\n  ')}\n}\n`;
}

/** The findings that no entry holds, and the entries that hold none. */
export function match<Found extends BaselineEntry>(
  findings: readonly Found[],
  entries: readonly BaselineEntry[],
): { fresh: Found[]; unmatched: BaselineEntry[] } {
  const byKey = groupBy(entries, keyOf);
  const differing = findings.filter((finding) => !byKey.get(keyOf(finding))?.pop());
  // A codemod's fingerprint has a part for each edit. A file with fewer of them than were recorded has nothing new.
  const byRule = groupBy([...byKey.values()].flat(), (entry) => keyOf({ ...entry, fingerprint: '' }));
  const fresh = differing.filter((finding) => {
    const candidates = byRule.get(keyOf({ ...finding, fingerprint: '' })) ?? [];
    const parts = partsOf(finding);
    const index = candidates.findIndex(({ fingerprint }) =>
      parts.every((part) => fingerprint.split('.').includes(part)),
    );
    if (index >= 0) candidates.splice(index, 1);
    return index < 0;
  });
  return { fresh, unmatched: [...byRule.values()].flat() };
}

/** Those that tell which code a codemod changes. */
export function partsOf({ fingerprint }: BaselineEntry): string[] {
  return fingerprint.split('.').filter((part) => part !== LAYOUT_PART);
}

function keyOf({ file, rule, fingerprint }: BaselineEntry): string {
  return `${file}\0${rule}\0${fingerprint}`;
}

function parse(text: string): Stored {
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
  const version = fieldOf(content, 'version');
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new Error(
      `the baseline has format version ${version}, newer than the ${FORMAT_VERSION} that this arrayshift reads. Upgrade arrayshift.`,
    );
  }
  const findings = fieldOf(content, 'findings');
  if (version !== FORMAT_VERSION || !Array.isArray(findings))
    throw damaged('it lacks a "version" or a list of "findings"');
  const entries = findings.map((entry: unknown, index) => {
    const [file, rule, fingerprint, lines] = ['file', 'rule', 'fingerprint', 'lines'].map((name) =>
      fieldOf(entry, name),
    );
    if (typeof file === 'string' && typeof rule === 'string' && typeof fingerprint === 'string')
      return { file, rule, fingerprint, ...(typeof lines === 'string' && { lines }) };
    throw damaged(`entry ${index + 1} lacks a file, a rule or a fingerprint`);
  });
  const rules = fieldOf(content, 'rules');
  const predatesRevisions = fieldOf(content, 'revisions') === undefined;
  if (rules === undefined) return { ...UNRECORDED, entries, predatesRevisions };
  if (typeof rules !== 'object' || rules === null || Array.isArray(rules)) throw damaged('its "rules" are no object');
  const records = Object.keys(rules).map((rule): [string, RuleRecord] => {
    const scope = fieldOf(rules, rule);
    const revision = fieldOf(fieldOf(content, 'revisions'), rule) ?? 1;
    if (typeof revision !== 'number') throw damaged(`the revision of ${rule} is no number`);
    if (scope === true || (Array.isArray(scope) && scope.every((each) => typeof each === 'string')))
      return [rule, { scope, revision }];
    throw damaged(`the rule ${rule} has neither \`true\` nor a list of paths`);
  });
  return { entries, coverage: new Map(records), predatesRevisions };
}
