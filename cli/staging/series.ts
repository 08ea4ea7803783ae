// Writes a plan's stages as a series of patches, in the form of `git format-patch`.
import fs from 'node:fs';
import picocolors from 'picocolors';
import { gitAuthor, type Plan, type Stage, writeAll } from '../../engine/index.js';
import { ArrayshiftError } from '../../support/errors.js';
import { absolute, relative, statOf } from '../../support/paths.js';
import type { RuleInfo } from '../../config/codemods.js';
import type { Flags } from '../flags.js';
import { packageVersion } from '../package.js';
import { mailSafePatch, readableDiff } from '../patch.js';
import type { Repository } from '../repository.js';
import { bodyOf, subjectOf } from './message.js';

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

  async write(plan: Plan, rules: readonly RuleInfo[], flags: Flags, signal: AbortSignal): Promise<WrittenPatch[]> {
    const { stages, cwd } = plan;
    const context = { plan, flags, rules: new Map(rules.map((rule) => [rule.id, rule])) };
    const author = gitAuthor(cwd) ?? 'arrayshift <arrayshift@localhost>';
    const patches = stages.map((stage, index) => {
      const subject = subjectOf(stage, context);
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
      const message = Buffer.from(`${headers.join('\n')}\n\n${bodyOf(stage, context)}\n---\n`);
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
