// Turns paths, globs and flags into the files to scan. It loads no compiler.
import fs from 'node:fs';
import path from 'node:path';
import type { RunOptions } from '../../model.js';
import { cached, compareText, unique } from '../../../support/collections.js';
import { Directories } from '../../../support/directories.js';
import { ArrayshiftError, didYouMean } from '../../../support/errors.js';
import {
  absolute,
  ancestors,
  isCode,
  isComponent,
  isDependency,
  isInside,
  isTypeScript,
  realPath,
  relative,
  someOf,
  statOf,
} from '../../../support/paths.js';
import { repositoryRoot } from './git.js';
import { excluder, readGlob } from './globs.js';
import { changesSince } from './history.js';
import { listFiles, type Listing, workspaceRoot } from './listing.js';

export interface Targets {
  readonly files: readonly string[];
  /** Files named outright, which are scanned even if they are generated or git ignores them. */
  readonly named: ReadonlySet<string>;
  /** The directories at the top of what was asked for. */
  readonly tops: readonly string[];
  /** Whether one of the user's patterns leaves a file out. */
  ignores(file: string): boolean;
  /** Whether only the files of the chosen tsconfig are meant. */
  readonly projectOnly: boolean;
  /** Why a file is not among them. */
  readonly leftOut: ReadonlyMap<string, string>;
  readonly notices: readonly string[];
  /** The directories that were listed to find them. */
  readonly listings?: ReadonlyMap<string, Listing>;
}

/** What one path or glob stands for. */
interface Expansion extends Pick<Listing, 'files' | 'repositories'> {
  readonly top: string;
  readonly isFile?: boolean;
}

export function findTargets(cwd: string, options: RunOptions & { readonly includesJavaScript?: boolean }): Targets {
  const given = options.paths ?? [];
  const excluding = given.filter((pattern) => pattern.startsWith('!') && !statOf(absolute(cwd, pattern)));
  const including = given.filter((pattern) => !excluding.includes(pattern));
  const config = findConfigFile(cwd, options.project);
  const fallback = config ? ownRoot(path.dirname(config), cwd) : cwd;
  const excludedBy = excluder(cwd, [...(options.ignore ?? []), ...excluding.map((pattern) => pattern.slice(1))]);
  const changes = options.since === undefined ? undefined : changesSince(cwd, options.since);
  const listings = new Map<string, Listing>();
  const list = (directory: string): Listing => cached(listings, directory, () => listFiles(directory));
  const expansions = (including.length > 0 ? including : [fallback]).map((pattern) => expand(cwd, pattern, list));

  const [files, named, submodules, scripts] = [
    new Set<string>(),
    new Set<string>(),
    new Set<string>(),
    new Set<string>(),
  ];
  const leftOut = new Map<string, string>();
  const directories = new Directories();
  for (const { files: listed, repositories, isFile } of expansions) {
    for (const file of listed) {
      const isWanted = isComponent(file) || (options.includesJavaScript ? isCode(file) : isTypeScript(file));
      if (!isWanted && isFile && isCode(file)) scripts.add(file);
      if (!isWanted) continue;
      const real = directories.realPath(file);
      const pattern = excludedBy(file) ?? (real === file ? undefined : excludedBy(real));
      const submodule = pattern === undefined ? repositories.find((each) => isInside(each, real)) : undefined;
      if (submodule) submodules.add(submodule);
      const reason =
        (pattern !== undefined && `it is ignored by ${pattern}`) ||
        (submodule && 'it is in another repository') ||
        (isDependency(real) && 'it is in node_modules') ||
        (changes && !changes.has(real) && `it has not changed since ${options.since}`);
      if (reason) leftOut.set(real, reason);
      else files.add(real);
      if (!reason && isFile) named.add(real);
    }
  }
  for (const file of files) leftOut.delete(file);
  for (const file of scripts) leftOut.set(file, 'it is JavaScript');
  const unscanned = [...submodules].filter((each) => !expansions.some(({ top }) => isInside(each, top)));
  const notices = [
    changes &&
      !changes.hasMergeBase &&
      `HEAD shares no history with ${options.since} in this clone, so every file that differs counts as changed. Fetch the full history.`,
    files.size === 0 &&
      including.some((each) => /tsconfig[^/]*\.json$/.test(each)) &&
      'To run on the files of a tsconfig, name it with --project.',
    scripts.size > 0 && `JavaScript is not scanned (${someOf(scripts, cwd)}).`,
    unscanned.length > 0 &&
      `Submodules and other repositories are not scanned (${someOf(unscanned, cwd)}). Run arrayshift inside each.`,
  ].filter((each) => typeof each === 'string');
  return {
    files: [...files].sort(compareText),
    named,
    tops: unique(
      config
        ? [path.dirname(config)]
        : expansions
            .filter(({ files: own }) => own.some((file) => files.has(directories.realPath(file))))
            .map(({ top }) => top),
    ),
    ignores: (file) => excludedBy(file) !== undefined,
    projectOnly: config !== undefined && including.length === 0,
    leftOut,
    notices,
    listings,
  };
}

/** Files that another tool has chosen. */
export function targetsOf(files: readonly string[], cwd: string): Targets {
  return {
    files,
    named: new Set(),
    tops: [cwd],
    ignores: () => false,
    projectOnly: false,
    leftOut: new Map(),
    notices: [],
  };
}

/** The workspace, but not the repository that this one is a submodule of. */
function ownRoot(directory: string, cwd: string): string {
  const [root, repository] = [workspaceRoot(directory, cwd), repositoryRoot(directory)];
  return repository && isInside(root, repository) ? repository : root;
}

export function findConfigFile(cwd: string, project: string | undefined): string | undefined {
  if (project === undefined) return undefined;
  const given = statOf(absolute(cwd, project))?.isDirectory() ? path.join(project, 'tsconfig.json') : project;
  if (path.basename(given) === 'package.json')
    throw new ArrayshiftError(`--project: ${given} is no tsconfig. Name the tsconfig.json beside it.`);
  if (statOf(absolute(cwd, given))?.isFile()) return realPath(absolute(cwd, given));
  throw new ArrayshiftError(
    `--project: ${given} does not exist. ${suggestPath(cwd, given) ?? 'Name a tsconfig file.'}`,
  );
}

function expand(cwd: string, pattern: string, list: (directory: string) => Listing): Expansion {
  const given = absolute(cwd, pattern);
  if (statOf(given)?.isFile())
    return { files: [given], repositories: [], top: path.dirname(realPath(given)), isFile: true };
  if (statOf(given)?.isDirectory()) return { ...list(realPath(given)), top: realPath(given) };
  const { base, matches } = readGlob(pattern, cwd);
  if (!matches) {
    const hint = suggestPath(cwd, pattern) ?? 'Paths are relative to the working directory.';
    throw new ArrayshiftError(`${pattern}: no such file or directory. ${hint}`);
  }
  const top = realPath(base);
  const { files, repositories } = list(top);
  const matching = files.filter((file) => matches(relative(top, file)));
  if (matching.length > 0) return { files: matching, repositories, top };
  throw new ArrayshiftError(`${pattern}: no file matches. Globs are relative to the working directory.`);
}

function suggestPath(cwd: string, given: string): string | undefined {
  const wanted = absolute(cwd, given);
  const parent = ancestors(wanted).find((directory) => statOf(directory)?.isDirectory()) ?? cwd;
  const below = relative(parent, wanted).split('/').slice(1);
  const options = fs.readdirSync(parent).map((name) => absolute(parent, name, ...below));
  return didYouMean(
    relative(cwd, wanted),
    options.filter(statOf).map((file) => relative(cwd, file)),
  );
}
