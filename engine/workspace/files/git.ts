import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { ArrayshiftError } from '../../support/errors.js';
import { absolute, ancestors, realPath } from '../../support/paths.js';

/** Git's output, or nothing if it failed or is not installed. */
function git(directory: string, args: readonly string[]): string | undefined {
  const run = spawnSync('git', ['--no-optional-locks', ...args], {
    cwd: directory,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  return run.status === 0 ? run.stdout : undefined;
}

/** The same, for a question about a repository. Where there can be none, git is not started. */
function askRepository(directory: string, args: readonly string[]): string | undefined {
  const mayHaveOne =
    process.env['GIT_DIR'] !== undefined || ancestors(directory).some((each) => existsSync(`${each}/.git`));
  return mayHaveOne ? git(directory, args) : undefined;
}

function entries(output: string | undefined): string[] {
  return output?.split('\0').filter(Boolean) ?? [];
}

export function repositoryRoot(directory: string): string | undefined {
  const root = askRepository(directory, ['rev-parse', '--show-toplevel']);
  return root ? realPath(root.replace(/\r?\n$/, '')) : undefined;
}

export function isIgnoredByGit(directory: string): boolean {
  return askRepository(directory, ['check-ignore', '--quiet', '.']) !== undefined;
}

/** What git tracks or would track below a directory; nothing outside a repository. */
export function filesKnownToGit(directory: string): string[] | undefined {
  const output = askRepository(directory, ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  return output === undefined ? undefined : entries(output).map((file) => absolute(directory, file));
}

/** Files that differ from the point where HEAD left `ref`: committed, staged, unstaged or untracked. */
export function filesChangedSince(directory: string, ref: string): { files: Set<string>; hasMergeBase: boolean } {
  const root = repositoryRoot(directory);
  if (!root) throw new ArrayshiftError('--since needs a git repository. Run it inside one, or leave the flag out.');
  const commit = git(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`])?.trim();
  if (!commit) throw new ArrayshiftError(`--since: git knows no commit "${ref}". Check the name, or fetch it first.`);
  const mergeBase = git(root, ['merge-base', commit, 'HEAD'])?.trim();
  const base = mergeBase ?? commit;
  const listings = [
    ['diff', '--name-only', '-z', '--no-renames', base, '--'],
    ['diff', '--name-only', '-z', '--no-renames', '--cached', base, '--'],
    ['ls-files', '-z', '--others', '--exclude-standard'],
  ].map((args) => git(root, args));
  if (listings.includes(undefined))
    throw new ArrayshiftError(`--since: git could not compare the files with "${ref}".`);
  const files = new Set(listings.flatMap(entries).map((file) => realPath(absolute(root, file))));
  return { files, hasMergeBase: mergeBase !== undefined };
}

/** Files that git stores with LF but checks out with CRLF. Git applies patches to the stored form. */
export function filesCheckedOutAsCrlf(root: string): Set<string> {
  const converted = entries(git(root, ['ls-files', '-z', '--eol'])).filter((entry) => /^i\/lf\s+w\/crlf/.test(entry));
  if (converted.length === 0) return new Set();
  const automatic = /^(?:true|input)/.test(git(root, ['config', 'core.autocrlf']) ?? '');
  return new Set(
    converted
      .filter((entry) => /attr\/text/.test(entry) || (automatic && !/attr\/-text/.test(entry)))
      .map((entry) => absolute(root, entry.slice(entry.indexOf('\t') + 1))),
  );
}

/** The `Name <address>` that git would put on a commit. */
export function gitAuthor(directory: string): string | undefined {
  return /^.*>/.exec(git(directory, ['var', 'GIT_AUTHOR_IDENT']) ?? '')?.[0];
}

/** The hash that names the repository's objects. */
export function objectFormat(directory: string): string {
  return git(directory, ['rev-parse', '--show-object-format'])?.trim() === 'sha256' ? 'sha256' : 'sha1';
}
