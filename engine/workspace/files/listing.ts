import fs from 'node:fs';
import os from 'node:os';
import ignore, { type Ignore } from 'ignore';
import { unique } from '../../../support/collections.js';
import { Directories, readDirectory } from '../../../support/directories.js';
import { absolute, ancestors, isDependency, isInside, realPath, relative, statOf } from '../../../support/paths.js';
import { entries, git, isIgnoredByGit, isLinkedWorktree, outermostRoot, repositoryRoot } from './git.js';

const WORKSPACE_FILES = [
  'pnpm-workspace.yaml',
  'nx.json',
  'lerna.json',
  'rush.json',
  'angular.json',
  'tsconfig.base.json',
];

interface IgnoreFile {
  readonly directory: string;
  readonly rules: Ignore;
}

export interface Listing {
  readonly root: string;
  /** Without `node_modules`, what git ignores, and other worktrees. Symlinks are listed as they are. */
  readonly files: string[];
  /** The directories of submodules, and of other repositories inside. Their files are listed too. */
  readonly repositories: string[];
  /** What git tracks but has not checked out: the files that a sparse checkout leaves out, and empty submodules. */
  readonly absent: string[];
  /** Git's own words, where it failed in a repository. */
  readonly complaints: string[];
}

export function listFiles(directory: string): Listing {
  const listing: Listing = { root: realPath(directory), files: [], repositories: [], absent: [], complaints: [] };
  list(listing.root, listing, new Set());
  return listing;
}

function list(directory: string, listing: Listing, visited: Set<string>): void {
  if (visited.has(directory)) return;
  visited.add(directory);
  const directories = new Directories();
  for (const entry of unique(knownToGit(directory, listing) ?? walk(directory, inheritedIgnores(directory)))) {
    if (isDependency(`${entry.slice(directory.length - 1)}/`)) continue;
    const isPlain = directories.hasPlainFile(entry);
    const stats = isPlain ? undefined : statOf(entry);
    if (isPlain || stats?.isFile()) listing.files.push(entry);
    if (!stats?.isDirectory() || isLinkedWorktree(entry)) continue;
    // A directory entry is a repository or a link. A link to a parent would take in all that is around us.
    const real = realPath(entry);
    if (real === entry) listing[statOf(`${entry}/.git`) ? 'repositories' : 'absent'].push(entry);
    const isEmptySubmodule = listing.absent.at(-1) === entry;
    if (!isEmptySubmodule && !isInside(real, directory) && !isDependency(`${real}/`)) list(real, listing, visited);
  }
}

/** What git tracks or would track. Nothing outside a repository, or where git fails. */
function knownToGit(directory: string, { absent, complaints }: Listing): string[] | undefined {
  if (!repositoryRoot(directory) || isIgnoredByGit(directory)) return undefined;
  const { output, complaint } = git(directory, ['ls-files', '-z', '-t', '--cached', '--others', '--exclude-standard']);
  if (output === undefined) return void complaints.push(complaint);
  return entries(output).map((entry) => {
    const file = absolute(directory, entry.slice(2));
    if (entry.startsWith('S') && !statOf(file)) absent.push(file);
    return file;
  });
}

/** Outside a repository `.gitignore` files still say what is not source. */
function walk(directory: string, inherited: readonly IgnoreFile[]): string[] {
  const ignores = [...inherited, ...readIgnoreFile(directory)];
  return readDirectory(directory).flatMap((entry) => {
    if (entry.name === 'node_modules' || entry.name === '.git') return [];
    const file = absolute(directory, entry.name);
    if (isIgnored(file, entry.isDirectory(), ignores)) return [];
    return entry.isDirectory() && !statOf(`${file}/.git`) ? walk(file, ignores) : [file];
  });
}

function readIgnoreFile(directory: string): IgnoreFile[] {
  const file = absolute(directory, '.gitignore');
  if (!statOf(file)?.isFile()) return [];
  return [{ directory, rules: ignore({ allowRelativePaths: true }).add(fs.readFileSync(file, 'utf8')) }];
}

/** A directory that is asked for is listed, so the rules that ignore it as a whole do not apply. */
function inheritedIgnores(directory: string): IgnoreFile[] {
  const above = ancestors(directory).slice(1).reverse().flatMap(readIgnoreFile);
  return above.filter((each) => !isIgnored(directory, true, [each]));
}

function isIgnored(file: string, isDirectory: boolean, ignores: readonly IgnoreFile[]): boolean {
  return ignores.reduce((ignored, { directory, rules }) => {
    const verdict = rules.test(relative(directory, file) + (isDirectory ? '/' : ''));
    return verdict.ignored || (ignored && !verdict.unignored);
  }, false);
}

/** The directory within which other projects may depend on the code in `directory`. */
export function workspaceRoot(directory: string, cwd: string): string {
  const repository = isIgnoredByGit(directory) ? undefined : repositoryRoot(directory);
  if (repository) return outermostRoot(repository);
  const tooWide = [...ancestors(realPath(os.homedir())), ...ancestors(realPath(os.tmpdir()))];
  const candidates = ancestors(directory).filter((each) => !tooWide.includes(each));
  const marks = (each: string, name: string, pattern: RegExp): boolean => {
    const file = absolute(each, name);
    return statOf(file)?.isFile() === true && pattern.test(fs.readFileSync(file, 'utf8'));
  };
  const nearest = ['package.json', 'deno.json', 'tsconfig.json'].map((name) =>
    candidates.find((each) => marks(each, name, /^/)),
  );
  const isRoot = (each: string): boolean =>
    each === cwd ||
    nearest.includes(each) ||
    WORKSPACE_FILES.some((name) => marks(each, name, /^/)) ||
    marks(each, 'package.json', /"workspaces"\s*:/) ||
    marks(each, 'deno.json', /"workspace"\s*:/) ||
    marks(each, 'tsconfig.json', /"references"\s*:/);
  return candidates.findLast(isRoot) ?? directory;
}
