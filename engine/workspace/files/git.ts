// Runs git, and finds repositories.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ArrayshiftError } from '../../../support/errors.js';
import { absolute, ancestors, realPath, statOf } from '../../../support/paths.js';

export interface GitResult {
  /** Absent if git failed. */
  readonly output?: string;
  /** Git's own first words on a failure. */
  readonly complaint: string;
}

/** A hook inherits these. They tie git to one repository, and make the top of whatever directory it is started in. */
const BINDINGS = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE', 'GIT_COMMON_DIR', 'GIT_PREFIX', 'GIT_OBJECT_DIRECTORY'];

export function git(directory: string, args: readonly string[], input?: string): GitResult {
  const env = environmentIn(directory);
  if (!env) return { complaint: 'this is no git repository' };
  // A file system monitor is a command that the repository's config names.
  const run = spawnSync('git', ['--no-optional-locks', '-c', 'core.fsmonitor=', ...args], {
    cwd: directory,
    env,
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const complaint = run.error
    ? `git could not be started (${run.error.message})`
    : (run.stderr.trim().split('\n')[0] ?? '');
  return { output: run.status === 0 ? run.stdout : undefined, complaint };
}

/** For a question that has to be answered. `purpose` opens the error. */
export function gitOrFail(directory: string, args: readonly string[], purpose: string, input?: string): string {
  const { output, complaint } = git(directory, args, input);
  if (output === undefined) throw new ArrayshiftError(`${purpose}: ${complaint}`);
  return output;
}

export function withoutGitBindings(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !BINDINGS.includes(name)));
}

/** Nothing where there can be no repository, so that git is not started. */
function environmentIn(directory: string): NodeJS.ProcessEnv | undefined {
  const env = withoutGitBindings(process.env);
  if (nearestCheckout(directory)) return env;
  const { GIT_DIR, GIT_WORK_TREE = '.' } = process.env;
  return GIT_DIR ? { ...env, GIT_DIR: path.resolve(GIT_DIR), GIT_WORK_TREE: path.resolve(GIT_WORK_TREE) } : undefined;
}

function nearestCheckout(directory: string): string | undefined {
  return ancestors(directory).find((each) => fs.existsSync(`${each}/.git`));
}

export function entries(output: string | undefined): string[] {
  return output?.split('\0').filter(Boolean) ?? [];
}

/** It is found also where git refuses to work, as in a directory of another owner. */
export function repositoryRoot(directory: string): string | undefined {
  return nearestCheckout(directory) ?? rootIn(git(directory, ['rev-parse', '--show-toplevel']));
}

/** The repository that has this one as a submodule, and so on outwards. */
export function outermostRoot(root: string): string {
  const outer = nearestCheckout(path.dirname(root));
  const hasSubmodules = outer !== undefined && outer !== root && fs.existsSync(`${outer}/.gitmodules`);
  return hasSubmodules && !isLinkedWorktree(root) && !isIgnoredByGit(path.dirname(root), path.basename(root))
    ? outermostRoot(outer)
    : root;
}

/** Another branch of a repository, checked out beside or inside it. */
export function isLinkedWorktree(directory: string): boolean {
  const own = gitDirectoryOf(directory);
  return own !== undefined && fs.existsSync(`${own}/commondir`);
}

/** Where git keeps the state of the checkout whose top is `directory`. */
export function gitDirectoryOf(directory: string): string | undefined {
  const entry = `${directory}/.git`;
  if (!statOf(entry)?.isFile()) return statOf(entry) && entry;
  const [, home] = /^gitdir: (.*)/.exec(fs.readFileSync(entry, 'utf8')) ?? [];
  return home && absolute(directory, home);
}

export function isIgnoredByGit(directory: string, name: string = '.'): boolean {
  if (name === '.' && nearestCheckout(directory) === directory) return false;
  return git(directory, ['check-ignore', '--quiet', '--', name]).output !== undefined;
}

/** The `Name <address>` that git would put on a commit. */
export function gitAuthor(directory: string): string | undefined {
  return /^.*>/.exec(git(directory, ['var', 'GIT_AUTHOR_IDENT']).output ?? '')?.[0];
}

/** The hash that names the repository's objects. */
export function objectFormat(directory: string): string {
  return git(directory, ['rev-parse', '--show-object-format']).output?.trim() === 'sha256' ? 'sha256' : 'sha1';
}

function rootIn({ output }: GitResult): string | undefined {
  return output ? realPath(output.replace(/\r?\n$/, '')) : undefined;
}
