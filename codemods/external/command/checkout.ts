// A copy of the tree as a clean git repository, and what a tool has changed in it.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Snapshot } from '../../../engine/codemod.js';
import { MODES } from '../../../engine/text/content.js';
import { Draft } from '../../../engine/text/draft.js';
import { TreeCopy } from '../../../engine/workspace/copy/tree-copy.js';
import { readBlob } from '../../../engine/workspace/files/blobs.js';
import { entries, git, gitOrFail } from '../../../engine/workspace/files/git.js';
import { groupBy } from '../../../support/collections.js';
import { readDirectory } from '../../../support/directories.js';
import { absolute, linkStatOf, relative, statOf } from '../../../support/paths.js';
import type { FileOutput } from '../protocol.js';

/** The user's hooks, signing and checks are meant for their own commits. */
const SETTINGS = [
  `core.hooksPath=${os.devNull}`,
  'core.compression=0',
  'core.safecrlf=false',
  'commit.gpgSign=false',
  'gc.auto=0',
  'maintenance.auto=false',
  'user.name=arrayshift',
  'user.email=arrayshift@localhost',
].flatMap((setting) => ['-c', setting]);

/** File systems count time in steps of up to two seconds. A file that is older than that shows any later write. */
const AGE_SECONDS = 3;

export class Checkout {
  readonly copy: TreeCopy;
  readonly #stamps: ReadonlyMap<string, string>;
  readonly #commit: string;

  /** `purpose` opens an error. Call `copy.remove` afterwards. */
  constructor(
    { workspace, draft }: Pick<Snapshot, 'workspace' | 'draft'>,
    private readonly purpose: string,
  ) {
    this.copy = new TreeCopy(workspace.checkout, new Draft(workspace.sources));
    try {
      this.copy.checkOut(draft);
      const past = Date.now() / 1000 - AGE_SECONDS;
      const files = filesBelow(this.copy.roots.copy);
      for (const file of files) fs.lutimesSync(file, past, past);
      this.#stamps = new Map(files.map((file) => [file, stampOf(file)]));
      const listed = [...workspace.checkout.files, ...draft.changed.keys()].map((file) => this.copy.toCopy(file));
      this.#commit = this.#commitAll(listed.filter((file) => this.#stamps.has(file)));
    } catch (error) {
      this.copy.remove();
      throw error;
    }
  }

  /** The files that have been touched since the copy was made. Some may be just as they were. */
  outputs(): FileOutput[] {
    const { copy } = this;
    const present = new Set(filesBelow(copy.roots.copy));
    const written = [...present].filter((file) => this.#stamps.get(file) !== stampOf(file));
    const deleted = [...this.#stamps.keys()].filter((file) => !present.has(file));
    const ignored = this.#ignoredAmong([...deleted, ...written]);
    const origins = this.#originsOf(
      written.filter((file) => !this.#stamps.has(file)),
      deleted,
    );
    return [...deleted, ...written].map((file) => {
      const blob = readBlob(file);
      const origin = origins.get(file);
      return {
        file: copy.toReal(file),
        blob: blob?.mode === MODES.link ? { ...blob, bytes: Buffer.from(copy.toReal(String(blob.bytes))) } : blob,
        movedFrom: origin && copy.toReal(origin),
        isIgnored: ignored.has(relative(copy.roots.copy, file)),
      };
    });
  }

  #git(args: readonly string[], input?: string): string {
    return gitOrFail(this.copy.roots.copy, [...SETTINGS, ...args], this.purpose, input);
  }

  #namesOf(files: readonly string[]): string {
    return files.map((file) => `${relative(this.copy.roots.copy, file)}\0`).join('');
  }

  /** A tracked file may match an ignore pattern, so the listed files are added by name. */
  #commitAll(listed: readonly string[]): string {
    const { real, copy } = this.copy.roots;
    fs.mkdirSync(`${copy}/.git/info`, { recursive: true });
    this.#git(['init', '--quiet', '--template=']);
    const excludes = absolute(real, git(real, ['rev-parse', '--git-path', 'info/exclude']).output?.trim() ?? '');
    const own = statOf(excludes)?.isFile() ? fs.readFileSync(excludes, 'utf8') : '';
    fs.writeFileSync(`${copy}/.git/info/exclude`, `${own}\nnode_modules\n`);
    this.#git(['update-index', '--add', '-z', '--stdin'], this.#namesOf(listed));
    this.#git(['add', '--all']);
    this.#git(['commit', '--quiet', '--allow-empty', '--message', 'The tree before the change']);
    return this.#git(['rev-parse', 'HEAD']).trim();
  }

  /** A file that was tracked before is not ignored, whatever the tool has done to the index. */
  #ignoredAmong(files: readonly string[]): Set<string> {
    const { copy } = this.copy.roots;
    git(copy, ['read-tree', this.#commit]);
    return new Set(entries(git(copy, ['check-ignore', '-z', '--stdin'], this.#namesOf(files)).output));
  }

  /** Git pairs files by their content, and misses a short one that is edited as it moves. Its name then tells. */
  #originsOf(created: readonly string[], deleted: readonly string[]): Map<string, string> {
    if (created.length === 0 || deleted.length === 0) return new Map();
    const { copy } = this.copy.roots;
    const origins = new Map<string, string>();
    const ask = (args: readonly string[], input?: string): string[] => entries(git(copy, args, input).output);
    ask(['read-tree', this.#commit]);
    ask(['update-index', '--force-remove', '-z', '--stdin'], this.#namesOf(deleted));
    ask([...SETTINGS, 'update-index', '--add', '-z', '--stdin'], this.#namesOf(created));
    const fields = ask(['diff-index', '--cached', '-M', '--diff-filter=R', '--name-status', '-z', this.#commit]);
    for (let at = 0; at < fields.length; at += 3) origins.set(`${copy}/${fields[at + 2]}`, `${copy}/${fields[at + 1]}`);

    const paired = new Set([...origins].flat());
    const [news, olds] = [created, deleted].map((files) =>
      groupBy(
        files.filter((file) => !paired.has(file)),
        (file) => path.parse(file).name.toLowerCase(),
      ),
    );
    for (const [name, [file, ...others]] of news ?? []) {
      const [origin, ...rivals] = olds?.get(name) ?? [];
      if (file && origin && others.length + rivals.length === 0) origins.set(file, origin);
    }
    return origins;
  }
}

function filesBelow(directory: string): string[] {
  return readDirectory(directory).flatMap((entry) => {
    const file = `${directory}/${entry.name}`;
    if (entry.name === '.git' || entry.name === 'node_modules') return [];
    return entry.isDirectory() ? filesBelow(file) : entry.isFile() || entry.isSymbolicLink() ? [file] : [];
  });
}

function stampOf(file: string): string {
  const stats = linkStatOf(file);
  return [stats?.ino, stats?.size, stats?.mode, stats?.mtimeMs, stats?.ctimeMs].join();
}
