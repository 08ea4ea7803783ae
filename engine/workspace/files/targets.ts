// Turns paths, globs and flags into the files to scan. It loads no compiler.
import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import type { RunOptions } from '../../model.js';
import { compareText } from '../../support/collections.js';
import { ArrayshiftError, didYouMean } from '../../support/errors.js';
import {
  absolute,
  ancestors,
  isDependency,
  isInside,
  isTypeScript,
  realPath,
  relative,
  statOf,
} from '../../support/paths.js';
import { filesChangedSince } from './git.js';
import { listFiles, workspaceRoot } from './listing.js';

export interface Targets {
  readonly files: readonly string[];
  /** Files named outright, which are scanned even if they are generated or git ignores them. */
  readonly named: ReadonlySet<string>;
  /** Whether only the files of the chosen tsconfig are meant. */
  readonly projectOnly: boolean;
  readonly notices: readonly string[];
}

export function findTargets(cwd: string, options: RunOptions): Targets {
  const given = options.paths ?? [];
  const excluding = given.filter((pattern) => pattern.startsWith('!') && !statOf(absolute(cwd, pattern)));
  const including = given.filter((pattern) => !excluding.includes(pattern));
  const config = findConfigFile(cwd, options.project);
  const fallback = config ? workspaceRoot(path.dirname(config), cwd) : cwd;
  const isExcluded = excluder(cwd, [...(options.ignore ?? []), ...excluding.map((pattern) => pattern.slice(1))]);
  const changed = options.since === undefined ? undefined : filesChangedSince(cwd, options.since);

  const files = new Set<string>();
  const named = new Set<string>();
  for (const pattern of including.length > 0 ? including : [fallback]) {
    const isNamed = statOf(absolute(cwd, pattern))?.isFile();
    for (const file of isNamed ? [absolute(cwd, pattern)] : expand(cwd, pattern)) {
      if (!isTypeScript(file) || isExcluded(file)) continue;
      const real = realPath(file);
      if (isExcluded(real) || (changed && !changed.files.has(real)) || isDependency(real)) continue;
      files.add(real);
      if (isNamed) named.add(real);
    }
  }
  const notices = [
    changed &&
      !changed.hasMergeBase &&
      `HEAD shares no history with ${options.since} in this clone, so every file that differs counts as changed. Fetch the full history.`,
    files.size === 0 &&
      including.some((each) => /tsconfig[^/]*\.json$/.test(each)) &&
      'To run on the files of a tsconfig, name it with --project.',
  ].filter((each) => typeof each === 'string');
  return {
    files: [...files].sort(compareText),
    named,
    projectOnly: config !== undefined && including.length === 0,
    notices,
  };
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

function expand(cwd: string, pattern: string): string[] {
  if (statOf(absolute(cwd, pattern))?.isDirectory()) return listFiles(absolute(cwd, pattern));
  const { isGlob, base, glob } = picomatch.scan(pattern, { unescape: true });
  if (!isGlob) {
    const hint = suggestPath(cwd, pattern) ?? 'Paths are relative to the working directory.';
    throw new ArrayshiftError(`${pattern}: no such file or directory. ${hint}`);
  }
  const directory = realPath(absolute(cwd, base));
  const matches = picomatch([glob, `${glob}/**`], { dot: true });
  const listed = statOf(directory)?.isDirectory() ? listFiles(directory) : [];
  const files = listed.filter((file) => matches(relative(directory, file)));
  if (files.length > 0) return files;
  throw new ArrayshiftError(`${pattern}: no file matches. Globs are relative to the working directory.`);
}

/** A pattern covers what is below it, and one without a slash matches at any depth. */
export function excluder(cwd: string, patterns: readonly string[]): (file: string) => boolean {
  const given = patterns.filter(Boolean);
  const literal = given.map((pattern) => absolute(cwd, pattern));
  const globs = given
    .map((pattern) => (path.isAbsolute(pattern) ? relative(cwd, pattern) || '**' : pattern.replace(/\/$/, '')))
    .map((pattern) => (pattern.includes('/') ? pattern : `**/${pattern}`));
  const matches = picomatch([...globs, ...globs.map((glob) => `${glob}/**`)], { dot: true });
  return (file) => {
    const name = relative(cwd, file);
    return literal.some((each) => isInside(each, file)) || matches(name) || matches(name.replace(/^(\.\.\/)+/, ''));
  };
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
