import { absolute, relative } from '../engine/support/paths.js';
import { filesCheckedOutAsCrlf, isIgnoredByGit, objectFormat, repositoryRoot } from '../engine/workspace/files/git.js';

/** Patches, annotations and CODEOWNERS name files from the top of the repository, wherever the command runs. */
export class Repository {
  #root?: string;
  #converted?: Set<string>;
  #hash?: string;

  constructor(readonly cwd: string) {}

  /** The working directory, outside a repository. */
  get root(): string {
    return (this.#root ??= (isIgnoredByGit(this.cwd) ? undefined : repositoryRoot(this.cwd)) ?? this.cwd);
  }

  get hashAlgorithm(): string {
    return (this.#hash ??= objectFormat(this.root));
  }

  pathOf(file: string): string {
    return relative(this.root, absolute(this.cwd, file));
  }

  storesWithLf(file: string): boolean {
    return (this.#converted ??= filesCheckedOutAsCrlf(this.root)).has(absolute(this.cwd, file));
  }
}
