import fs from 'node:fs';
import os from 'node:os';
import ignore, { type Ignore } from 'ignore';
import { unique } from '../../support/collections.js';
import { absolute, ancestors, isDependency, isInside, realPath, relative, statOf } from '../../support/paths.js';
import { filesKnownToGit, isIgnoredByGit, repositoryRoot } from './git.js';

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

/** The files below a directory, without `node_modules` and what git ignores. Symlinks are listed as they are. */
export function listFiles(directory: string, visited: Set<string> = new Set()): string[] {
  const real = realPath(directory);
  if (visited.has(real)) return [];
  visited.add(real);
  const entries = (isIgnoredByGit(real) ? undefined : filesKnownToGit(real)) ?? walk(real, inheritedIgnores(real));
  return unique(entries).flatMap((entry) => {
    if (isDependency(`/${relative(real, entry)}/`)) return [];
    const stats = statOf(entry);
    if (stats?.isFile()) return [entry];
    // A directory entry is a submodule or a link. A link to a parent would take in all that is around us.
    const leadsBelow = stats?.isDirectory() && !isInside(realPath(entry), real) && !isDependency(`${realPath(entry)}/`);
    return leadsBelow ? listFiles(entry, visited) : [];
  });
}

/** Outside a repository `.gitignore` files still say what is not source. */
function walk(directory: string, inherited: readonly IgnoreFile[]): string[] {
  const ignores = [...inherited, ...readIgnoreFile(directory)];
  return readDirectory(directory).flatMap((entry) => {
    if (entry.name === 'node_modules' || entry.name === '.git') return [];
    const file = absolute(directory, entry.name);
    if (isIgnored(file, entry.isDirectory(), ignores)) return [];
    return entry.isDirectory() ? walk(file, ignores) : [file];
  });
}

function readDirectory(directory: string): fs.Dirent[] {
  try {
    return fs.readdirSync(directory, { withFileTypes: true });
  } catch {
    return [];
  }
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
  if (repository) return repository;
  const tooWide = [...ancestors(realPath(os.homedir())), ...ancestors(realPath(os.tmpdir()))];
  const candidates = ancestors(directory).filter((each) => !tooWide.includes(each));
  const marks = (each: string, name: string, pattern: RegExp): boolean => {
    const file = absolute(each, name);
    return statOf(file)?.isFile() === true && pattern.test(fs.readFileSync(file, 'utf8'));
  };
  const nearest = ['package.json', 'tsconfig.json'].map((name) => candidates.find((each) => marks(each, name, /^/)));
  const isRoot = (each: string): boolean =>
    each === cwd ||
    nearest.includes(each) ||
    WORKSPACE_FILES.some((name) => marks(each, name, /^/)) ||
    marks(each, 'package.json', /"workspaces"\s*:/) ||
    marks(each, 'tsconfig.json', /"references"\s*:/);
  return candidates.findLast(isRoot) ?? directory;
}
