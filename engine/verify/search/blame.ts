// Finds the fixes that cause regressions, in a number of checks that grows with the logarithm of the number of fixes.
import { cached, leastCount, unique } from '../../../support/collections.js';
import type { Regression } from '../checks/change.js';
import { kindOf, maySuggest } from '../checks/errors.js';
import { GroupTests } from './group-testing.js';

export interface BlameInput<Fix> {
  readonly fixes: readonly Fix[];
  readonly regressions: readonly Regression[];
  /** The fixes that can affect a file. */
  suspectsFor(file: string): readonly Fix[];
  /** Orders the suspects of a regression. Where several cause it together, the first is blamed. */
  rank(suspects: readonly Fix[], regression: Regression): readonly Fix[];
  hasOtherForm(fix: Fix): boolean;
  /** The regressions in `files` with only these fixes made. */
  check(fixes: readonly Fix[], files: readonly string[]): readonly Regression[];
}

export interface Blame<Fix> {
  readonly regressions: Regression[];
  /** Whether the fix causes one by itself, and not only together with other fixes. */
  readonly isSoleCause: boolean;
  /** Those other fixes, if they are known. */
  readonly partners?: readonly Fix[];
}

interface Causes<Fix> {
  readonly fixes: readonly Fix[];
  /** Whether it takes all of them. Otherwise each is enough. */
  readonly isJoint?: boolean;
}

/** Bisecting finds the causes of fewer regressions than this sooner than a second series of group tests does. */
const FEWEST_FOR_SERIES = 4;
/** That is enough for regressions with three causes among thousands of fixes. */
const MOST_SERIES = 12;

/** Names at least one fix. */
export function blame<Fix>(input: BlameInput<Fix>): Map<Fix, Blame<Fix>> {
  const files = unique(input.regressions.map(({ file }) => file));
  const suspects = new Map(files.map((file) => [file, input.suspectsFor(file)]));
  const blamed = new Map<Fix, Blame<Fix>>();
  const add = (fix: Fix, regression: Regression, kind: Omit<Blame<Fix>, 'regressions'>): void =>
    void cached(blamed, fix, () => ({ ...kind, regressions: [] })).regressions.push(regression);

  const causes = causesOf(input, suspects);
  for (const regression of input.regressions) {
    const { fixes = [], isJoint } = causes.get(regression) ?? {};
    for (const fix of isJoint ? [] : fixes) add(fix, regression, { isSoleCause: true });
  }
  for (const regression of input.regressions) {
    const known = causes.get(regression)?.fixes;
    const own = known ?? suspects.get(regression.file) ?? [];
    // This one may go away with a fix that is blamed already.
    if (own.some((fix) => blamed.has(fix))) continue;
    const [fix, ...partners] = known ? input.rank(known, regression) : bisect(input, regression, own);
    if (fix) add(fix, regression, { isSoleCause: false, partners: known && partners });
  }
  return blamed;
}

/** Equal for one regression in checks of different fixes. Whether it comes with a suggestion depends on the others. */
export function keyOf({ file, start, code, message }: Regression): string {
  return [file, start, maySuggest(code) ? kindOf(code) : `${code} ${message}`].join('\0');
}

/** The same without its words, which may spell out a type that a harmless fix changes. */
function placeOf({ file, start, code }: Regression): string {
  return [file, start, 'any words', kindOf(code)].join('\0');
}

/** One series of group tests finds the regressions with one cause, and each further one leaves fewer in doubt. */
function causesOf<Fix>(
  input: BlameInput<Fix>,
  suspects: ReadonlyMap<string, readonly Fix[]>,
): Map<Regression, Causes<Fix>> {
  const suspectsOf = ({ file }: Regression): readonly Fix[] => suspects.get(file) ?? [];
  const causes = new Map<Regression, Causes<Fix>>();
  let open = input.regressions.filter((each) => suspectsOf(each).length > 1);
  const tests = new GroupTests(unique([...suspects.values()].filter(({ length }) => length > 1).flat()));
  for (let series = 0; series < MOST_SERIES && open.length > 0; series++) {
    if (series === 1 && open.length < FEWEST_FOR_SERIES) break;
    const files = unique(open.map(({ file }) => file));
    tests.run((isLeftOut) => {
      const made = input.fixes.filter((fix) => !isLeftOut(fix));
      return input.check(made, files).flatMap((each) => [keyOf(each), placeOf(each)]);
    });
    open = open.filter((each) => {
      const possible = explanationsOf(each, suspectsOf(each), tests, input);
      // A few checks can make several fixes look like the causes by chance.
      const found = possible.find(({ fixes }) => fixes.length === 1 || (series > 0 && fixes.length > 1));
      if (found) causes.set(each, found);
      return !found && possible.length > 0;
    });
  }
  const evident = input.regressions.filter((each) => suspectsOf(each).length === 1);
  return new Map([...evident.map((each) => [each, { fixes: suspectsOf(each) }] as const), ...confirmed(causes, input)]);
}

/** Those that the tests so far allow, best first. One that is still in doubt has no fixes. */
function explanationsOf<Fix>(
  regression: Regression,
  suspects: readonly Fix[],
  tests: GroupTests<Fix>,
  { hasOtherForm }: BlameInput<Fix>,
): Causes<Fix>[] {
  const [joint, inAnyWords] = [tests.allOf(keyOf(regression), suspects), tests.anyOf(placeOf(regression), suspects)];
  // A fix that only changes the words of an error may mend it in another form, as when two types must agree.
  const mayMend = (joint?.length ? joint : suspects).some((fix) => hasOtherForm(fix) && !inAnyWords?.includes(fix));
  return [
    { fixes: tests.anyOf(keyOf(regression), suspects) },
    { fixes: mayMend ? undefined : inAnyWords },
    { fixes: joint, isJoint: true },
  ].flatMap(({ fixes, isJoint }) => (fixes ? { fixes, isJoint } : []));
}

/** A regression with mixed causes can have the pattern of a bystander. It is then missing with only the named fixes made. */
function confirmed<Fix>(
  causes: ReadonlyMap<Regression, Causes<Fix>>,
  { fixes: all, check }: BlameInput<Fix>,
): (readonly [Regression, Causes<Fix>])[] {
  const named = new Set([...causes.values()].flatMap(({ fixes }) => fixes));
  const files = unique([...causes.keys()].map(({ file }) => file));
  const made = all.filter((fix) => named.has(fix));
  const shown = new Set(files.length > 0 ? check(made, files).map(placeOf) : []);
  return [...causes].filter(([regression]) => shown.has(placeOf(regression)));
}

/** Takes suspects away, in rank order, until the regression goes. The last one taken is to blame. */
function bisect<Fix>(input: BlameInput<Fix>, regression: Regression, suspects: readonly Fix[]): readonly Fix[] {
  const ranked = input.rank(suspects.length > 0 ? suspects : input.fixes, regression);
  const count = leastCount(ranked.length, (taken) => {
    const away = new Set(ranked.slice(0, taken));
    const remaining = input.fixes.filter((fix) => !away.has(fix));
    return !input.check(remaining, [regression.file]).some((each) => keyOf(each) === keyOf(regression));
  });
  return ranked.slice(count - 1, count);
}
