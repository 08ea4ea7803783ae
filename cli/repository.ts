import { createHash } from 'node:crypto';
import path from 'node:path';
import { cached } from '../support/collections.js';
import { ArrayshiftError } from '../support/errors.js';
import { absolute, ancestors, isInside, relative, statOf } from '../support/paths.js';
import { entries, git, isIgnoredByGit, objectFormat, repositoryRoot } from '../engine/index.js';

/** Patches, annotations and CODEOWNERS name files from the top of the repository, wherever the command runs. */
export class Repository {
  #root?: string;
  #hash?: string;
  #index?: ReadonlyMap<string, string>;
  readonly #asAdded = new Map<string, string>();

  constructor(readonly cwd: string) {}

  /** The working directory, outside a repository. */
  get root(): string {
    return (this.#root ??= (isIgnoredByGit(this.cwd) ? undefined : repositoryRoot(this.cwd)) ?? this.cwd);
  }

  pathOf(file: string): string {
    return relative(this.root, absolute(this.cwd, file));
  }

  /** The name that git gives a file of these bytes. */
  idOf(bytes: Buffer): string {
    this.#hash ??= objectFormat(this.root);
    return createHash(this.#hash).update(`blob ${bytes.length}\0`).update(bytes).digest('hex');
  }

  /** Whether git stores a file as these bytes. It may convert line ends and encodings on the way. */
  stores(file: string, bytes: Buffer): boolean {
    const [id, name] = [this.idOf(bytes), this.pathOf(file)];
    this.#index ??= new Map(
      entries(git(this.root, ['ls-files', '-z', '--stage']).output).map((entry) => [
        entry.slice(entry.indexOf('\t') + 1),
        entry.split(' ')[1] ?? '',
      ]),
    );
    const asAdded = (): string => git(this.root, ['hash-object', '--', name]).output?.trim() ?? '';
    return this.#index.get(name) === id || cached(this.#asAdded, name, asAdded) === id;
  }

  /** The value of a file's `working-tree-encoding` attribute. */
  encodingOf(file: string): string | undefined {
    return entries(git(this.root, ['check-attr', '-z', 'working-tree-encoding', '--', this.pathOf(file)]).output)[2];
  }

  /** One patch cannot change two repositories. */
  expectToHold(files: readonly string[]): void {
    for (const file of files) {
      const home = ancestors(path.dirname(absolute(this.cwd, file))).find((each) => statOf(`${each}/.git`));
      if (home && home !== this.root && isInside(this.root, home) && statOf(`${this.root}/.git`))
        throw new ArrayshiftError(
          `${file} is in another repository, which a patch for this one cannot change. Run arrayshift inside ${relative(this.cwd, home)}.`,
        );
    }
  }
}
