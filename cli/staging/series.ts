// Writes a plan's stages as a series of patches, in the form of `git format-patch`.
import fs from 'node:fs';
import picocolors from 'picocolors';
import { gitAuthor, type Plan, type Stage, writeAll } from '../../engine/index.js';
import { groupBy, unique } from '../../support/collections.js';
import { ArrayshiftError } from '../../support/errors.js';
import { absolute, relative, statOf } from '../../support/paths.js';
import { CODEMOD_PREFIX } from '../../codemods/external/names.js';
import type { RuleInfo } from '../../transforms/catalog.js';
import { assertedReadsOf, cautionsOn } from '../cautions.js';
import { packageVersion } from '../package.js';
import { mailSafePatch, readableDiff } from '../patch.js';
import type { Repository } from '../repository.js';
import { plural, printable } from '../terminal.js';

export interface WrittenPatch {
  /** Relative to the working directory. */
  readonly file: string;
  readonly subject: string;
  readonly stage: Stage;
}

const MARK = 'X-Mailer: arrayshift';

export class Series {
  /** An earlier series in the directory. It is replaced, since its leftovers would be applied with the new one. */
  readonly #earlier = new Map<string, Buffer>();
  readonly #directory: string;

  constructor(
    name: string,
    private readonly repository: Repository,
  ) {
    this.#directory = absolute(repository.cwd, name);
    const stats = statOf(this.#directory);
    if (stats && !stats.isDirectory()) throw new ArrayshiftError(`--patches: ${name} is a file. Name a directory.`);
    for (const entry of stats
      ? fs.readdirSync(this.#directory).filter((each) => /^\d{4,}-.*\.patch$/.test(each))
      : []) {
      const file = this.#pathOf(entry);
      const bytes = fs.readFileSync(absolute(repository.cwd, file));
      if (!bytes.includes(`\n${MARK}`))
        throw new ArrayshiftError(`--patches: ${file} is not from arrayshift. Move it, or name an empty directory.`);
      this.#earlier.set(file, bytes);
    }
  }

  async write(plan: Plan, rules: readonly RuleInfo[], signal: AbortSignal): Promise<WrittenPatch[]> {
    const { stages, cwd } = plan;
    const summaries = new Map(rules.map(({ id, summary }) => [id, summary]));
    const author = gitAuthor(cwd) ?? 'arrayshift <arrayshift@localhost>';
    const patches = stages.map((stage, index) => {
      const subject = subjectOf(stage, stages);
      const slug = subject
        .toLowerCase()
        .replace(/[^a-z0-9]+/g, '-')
        .slice(0, 60)
        .replace(/-$/, '');
      return { file: this.#pathOf(`${String(index + 1).padStart(4, '0')}-${slug}.patch`), subject, stage };
    });
    const writes = patches.map(({ file, subject, stage }, index) => {
      const headers = [
        `From ${'0'.repeat(40)} Mon Sep 17 00:00:00 2001`,
        `From: ${author}`,
        `Date: ${new Date().toUTCString().replace('GMT', '+0000')}`,
        `Subject: [PATCH ${index + 1}/${stages.length}] ${subject}`,
        'MIME-Version: 1.0',
        'Content-Type: text/plain; charset=UTF-8',
        'Content-Transfer-Encoding: 8bit',
        `${MARK} ${packageVersion()}`,
      ];
      const message = Buffer.from(`${headers.join('\n')}\n\n${bodyOf(stage, index, plan, summaries)}\n---\n`);
      return { file, expected: this.#earlier.get(file), bytes: Buffer.concat([message, this.#diffOf(stage)]) };
    });
    await writeAll(cwd, writes, signal);
    for (const file of this.#earlier.keys())
      if (!patches.some((patch) => patch.file === file)) fs.rmSync(absolute(cwd, file));
    return patches;
  }

  /** Git ignores what stands between `---` and the first diff, so a binary patch can be spelled out there. */
  #diffOf({ changes }: Stage): Buffer {
    const parts = changes.map((change) => ({ change, ...mailSafePatch(change, this.repository) }));
    const readable = parts.flatMap(({ change, isBinary }) =>
      isBinary ? readableDiff(change, picocolors.createColors(false)).split('\n') : [],
    );
    return Buffer.concat([
      Buffer.from(`${readable.map((line) => `> ${line}\n`).join('')}\n`),
      ...parts.map(({ bytes }) => bytes),
    ]);
  }

  #pathOf(entry: string): string {
    return relative(this.repository.cwd, absolute(this.#directory, entry));
  }
}

function subjectOf(stage: Stage, stages: readonly Stage[]): string {
  const [group = '', ...others] = stage.groups;
  const parts = stages.filter(({ groups }) => groups[0] === group);
  const scope = (group === '.' ? 'top level' : group) + (others.length > 0 ? ` and ${others.length} more` : '');
  const rules = unique(stage.findings.map(({ rule }) => rule));
  const codemods = rules
    .filter((rule) => rule.startsWith(CODEMOD_PREFIX))
    .map((rule) => rule.slice(CODEMOD_PREFIX.length));
  const action = codemods.length > 0 ? `Apply ${codemods.join(', ')}` : 'Mend array types';
  // `=?` would open an encoded word in a mail header.
  return printable(`${action}: ${scope}${parts.length > 1 ? `, part ${parts.indexOf(stage) + 1}` : ''}`).replaceAll(
    '=?',
    '= ?',
  );
}

function bodyOf(
  { findings, changes, groups }: Stage,
  index: number,
  { compilers, javaScriptChanges = [] }: Plan,
  summaries: ReadonlyMap<string, string>,
): string {
  const rules = [...groupBy(findings, ({ rule }) => rule)].map(
    ([rule, own]) =>
      `- ${printable(summaries.get(rule) ?? '')}\n  (${printable(rule)}, ${plural(own.length, 'fix', 'fixes')})`,
  );
  const emitting = changes.filter(({ file }) => javaScriptChanges.includes(file)).length;
  const paragraphs = [
    `arrayshift made ${plural(findings.length, 'fix', 'fixes')} in ${plural(changes.length, 'file')}:`,
    rules.join('\n'),
    [...cautionsOn(findings), ...assertedReadsOf(findings).map((place) => `- ${printable(place)}`)].join('\n'),
    groups.length > 1 && `These have to land together: ${printable(groups.join(', '))}.`,
    [
      `${index > 0 ? 'On top of the earlier patches there' : 'There'} is no new type error.`,
      emitting > 0
        ? `The emitted JavaScript changes in ${plural(emitting, 'file')}.`
        : 'The emitted JavaScript is the same.',
      ...(compilers.length > 0 ? [`Verified by ${compilers.join(' and ')}.`] : []),
    ].join('\n'),
  ];
  return paragraphs.filter(Boolean).join('\n\n');
}
