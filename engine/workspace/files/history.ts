// Which files have changed since a git ref or a commit.
import path from 'node:path';
import { cached } from '../../../support/collections.js';
import { ArrayshiftError } from '../../../support/errors.js';
import { absolute, realPath, relative } from '../../../support/paths.js';
import { entries, git, gitOrFail, repositoryRoot } from './git.js';

export interface Changes {
  readonly hasMergeBase: boolean;
  has(file: string): boolean;
}

/** Files that differ from the point where HEAD left `ref`: committed, staged, unstaged or untracked. */
export function changesSince(directory: string, ref: string): Changes {
  const root = repositoryRoot(directory);
  if (!root) throw new ArrayshiftError('--since needs a git repository. Run it inside one, or leave the flag out.');
  const { output, complaint } = git(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`]);
  const commit = output?.trim();
  if (!commit)
    throw new ArrayshiftError(
      `--since: ${complaint || `git knows no commit "${ref}". Check the name, or fetch it first.`}`,
    );
  const mergeBase = git(root, ['merge-base', commit, 'HEAD']).output?.trim();

  /** A submodule is compared with the commit that its parent had it at. Without one, all of it is new. */
  const baseOf = (repository: string): string | undefined => {
    if (repository === root) return mergeBase ?? commit;
    const parent = repositoryRoot(path.dirname(repository));
    const base = parent && parent !== repository && baseOf(parent);
    return base ? git(parent, ['rev-parse', `${base}:${relative(parent, repository)}`]).output?.trim() : undefined;
  };
  const [homes, changed] = [new Map<string, string>(), new Map<string, ReadonlySet<string> | null>()];
  const changesIn = (repository: string): ReadonlySet<string> | null => {
    const base = baseOf(repository);
    if (!base) return null;
    const listings = [
      ['diff', '--name-only', '-z', '--no-renames', base, '--'],
      ['diff', '--name-only', '-z', '--no-renames', '--cached', base, '--'],
      ['ls-files', '-z', '--others', '--exclude-standard'],
    ].map((args) => gitOrFail(repository, args, `--since: git could not compare the files with "${ref}"`));
    return new Set(listings.flatMap(entries).map((file) => realPath(absolute(repository, file))));
  };
  return {
    hasMergeBase: mergeBase !== undefined,
    has(file) {
      const home = cached(homes, path.dirname(file), () => repositoryRoot(path.dirname(file)) ?? root);
      return cached(changed, home, () => changesIn(home))?.has(file) ?? true;
    },
  };
}

/** The commit that is checked out. It is empty outside a repository, and before the first commit. */
export function headOf(root: string): string {
  return git(root, ['rev-parse', '--verify', '--quiet', 'HEAD']).output?.trim() ?? '';
}

/** The files that differ between an earlier `headOf` and today's, by their paths from `root`. */
export function committedSince(root: string, head: string): Set<string> {
  const listing = head
    ? ['diff', '--name-only', '-z', '--no-renames', '--relative', head, 'HEAD', '--']
    : ['ls-tree', '-r', '--name-only', '-z', 'HEAD'];
  return new Set(entries(git(root, listing).output));
}
