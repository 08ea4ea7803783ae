// Globs as people type them: through folders named `(shop)` and `[slug]`, and with backslashes on Windows.
import path from 'node:path';
import picomatch from 'picomatch';
import { absolute, isInside, relative, slashed, statOf } from '../../../support/paths.js';

export interface Glob {
  /** As much of the pattern as exists on disk. */
  readonly base: string;
  /** Absent if the rest has no wildcard. It takes a path from `base`, and covers what is below a match. */
  readonly matches?: (file: string) => boolean;
}

export function readGlob(pattern: string, cwd: string): Glob {
  const spelled = slashed(pattern);
  const segments = spelled.split('/');
  const baseOf = (count: number): string =>
    absolute(cwd, `${segments.slice(0, count).join('/')}${count > 0 ? '/' : ''}`);
  let count = 0;
  while (count < segments.length - 1 && !segments[count]?.includes('*') && statOf(baseOf(count + 1))?.isDirectory())
    count++;
  const rest = segments.slice(count).join('/').replace(/\/$/, '');
  return { base: baseOf(count), matches: picomatch.scan(rest).isGlob ? matcherOf(rest) : undefined };
}

function matcherOf(glob: string): (file: string) => boolean {
  // Parentheses group only in an extglob, or around alternatives. Brackets may be a class or part of a name.
  const grouped = glob.replace(/(?<![@?*+!\\])\(([^()|]*)\)/g, '\\($1\\)');
  const readings = [grouped, grouped.replace(/(?<!\\)[[\]]/g, '\\$&')];
  return picomatch(
    readings.flatMap((each) => [each, `${each}/**`]),
    { dot: true, windows: false },
  );
}

/** Gives the pattern that covers a file, if any. One without a slash matches at any depth. */
export function excluder(cwd: string, patterns: readonly string[]): (file: string) => string | undefined {
  const tests = patterns.filter(Boolean).map((pattern) => {
    // macOS may spell an accent as two characters.
    const spelled = slashed(pattern)
      .normalize()
      .replace(/(?<=.)\/$/, '');
    const isFloating = !path.isAbsolute(pattern) && (!spelled.includes('/') || spelled.startsWith('**/'));
    const { base, matches } = isFloating ? { base: cwd, matches: matcherOf(`**/${spelled}`) } : readGlob(spelled, cwd);
    const literal = absolute(cwd, spelled).normalize();
    const covers = (file: string): boolean =>
      isInside(literal, file.normalize()) ||
      ((isFloating || isInside(base, file)) &&
        (matches?.(
          relative(base, file)
            .normalize()
            .replace(/^(\.\.\/)+/, ''),
        ) ??
          false));
    return { pattern, covers };
  });
  return (file) => tests.find(({ covers }) => covers(file))?.pattern;
}
