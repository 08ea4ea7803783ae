// Finds the fixes that cause regressions, in a number of checks that grows with the logarithm of the number of fixes.
import { cached, groupBy, leastCount, unique } from '../../../support/collections.js';
import type { Regression } from '../checks/change.js';
import { kindOf, maySuggest } from '../checks/errors.js';

export interface BlameInput<Fix> {
  readonly fixes: readonly Fix[];
  readonly regressions: readonly Regression[];
  /** The fixes that can affect a file. */
  suspectsFor(file: string): readonly Fix[];
  /** Orders the suspects of a regression. Where several cause it together, the first is blamed. */
  rank(suspects: readonly Fix[], regression: Regression): readonly Fix[];
  /** The regressions in `files` with only these fixes made. */
  check(fixes: readonly Fix[], files: readonly string[]): readonly Regression[];
}

export interface Blame {
  readonly regressions: Regression[];
  /** Whether the fix causes one by itself, and not only together with other fixes. */
  readonly isSoleCause: boolean;
}

/** Names at least one fix. */
export function blame<Fix>(input: BlameInput<Fix>): Map<Fix, Blame> {
  const files = unique(input.regressions.map(({ file }) => file));
  const suspects = new Map(files.map((file) => [file, input.suspectsFor(file)]));
  const blamed = new Map<Fix, Blame>();
  const add = (fix: Fix, regression: Regression, isSoleCause: boolean): void =>
    void cached(blamed, fix, () => ({ regressions: [], isSoleCause })).regressions.push(regression);

  const causes = soleCauses(input, suspects);
  for (const [regression, fix] of causes) add(fix, regression, true);
  for (const regression of input.regressions) {
    const own = suspects.get(regression.file) ?? [];
    // This one may go away with a fix that is blamed already.
    if (causes.has(regression) || own.some((fix) => blamed.has(fix))) continue;
    const fix = bisect(input, regression, own);
    if (fix) add(fix, regression, false);
  }
  return blamed;
}

/** Equal for one regression in checks of different fixes. Whether it comes with a suggestion depends on the others. */
export function keyOf({ file, start, code, message }: Regression): string {
  return [file, start, maySuggest(code) ? kindOf(code) : `${code} ${message}`].join('\0');
}

/**
 * Group testing. Each suspect gets a bit pattern that says in which of a few checks it takes part, and every pattern
 * has the same number of bits set. A regression with one cause then shows up in exactly that fix's pattern. One with
 * several causes shows a pattern that no fix has. A file with one suspect needs no check.
 */
function soleCauses<Fix>(input: BlameInput<Fix>, suspects: ReadonlyMap<string, readonly Fix[]>): Map<Regression, Fix> {
  const open = new Map([...suspects].filter(([, fixes]) => fixes.length > 1));
  const tested = unique([...open.values()].flat());
  const { checks, patterns } = balancedPatterns(tested.length);
  const patternOf = new Map(tested.map((fix, index) => [fix, patterns[index] ?? 0]));

  const seen = new Map<string, number>();
  for (let bit = 1; bit < 2 ** checks; bit *= 2) {
    const made = input.fixes.filter((fix) => (patternOf.get(fix) ?? bit) & bit);
    for (const key of input.check(made, [...open.keys()]).map(keyOf)) seen.set(key, (seen.get(key) ?? 0) | bit);
  }
  const byPattern = groupBy(tested, (fix) => patternOf.get(fix));
  return new Map(
    input.regressions.flatMap((regression) => {
      const own = suspects.get(regression.file) ?? [];
      const [cause] = own.length > 1 ? (byPattern.get(seen.get(keyOf(regression))) ?? []) : own;
      return cause && own.includes(cause) ? [[regression, cause] as const] : [];
    }),
  );
}

function balancedPatterns(count: number): { checks: number; patterns: number[] } {
  if (count === 0) return { checks: 0, patterns: [] };
  for (let checks = 2; ; checks++) {
    const weight = Math.floor(checks / 2);
    const all = Array.from({ length: 2 ** checks }, (_, pattern) => pattern);
    const patterns = all.filter((pattern) => pattern.toString(2).replaceAll('0', '').length === weight);
    if (patterns.length >= count) return { checks, patterns };
  }
}

/** Takes suspects away, in rank order, until the regression goes. The last one taken is to blame. */
function bisect<Fix>(input: BlameInput<Fix>, regression: Regression, suspects: readonly Fix[]): Fix | undefined {
  const ranked = input.rank(suspects.length > 0 ? suspects : input.fixes, regression);
  const count = leastCount(ranked.length, (taken) => {
    const away = new Set(ranked.slice(0, taken));
    const remaining = input.fixes.filter((fix) => !away.has(fix));
    return !input.check(remaining, [regression.file]).some((each) => keyOf(each) === keyOf(regression));
  });
  return ranked[count - 1];
}
