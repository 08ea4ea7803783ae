// Finds the fixes that cause breakages, in few runs of the compiler.
import { cached, groupBy, leastCount, unique } from '../../../support/collections.js';
import type { Breakage } from '../checks/verifier.js';

export interface Inquiry<Fix> {
  readonly fixes: readonly Fix[];
  readonly breakages: readonly Breakage[];
  /** The fixes that a file can see. */
  suspectsFor(file: string): readonly Fix[];
  /** The fixes that the code around a breakage points to. It is only a guess. */
  likelyFor(breakage: Breakage): readonly Fix[];
  /** Orders a breakage's suspects: where several share the blame, the first pays. */
  rank(suspects: readonly Fix[], breakage: Breakage): readonly Fix[];
  /** The breakages in `files` with only these fixes made. */
  probe(fixes: readonly Fix[], files: readonly string[]): readonly Breakage[];
  readonly shortcuts: boolean;
}

export interface Charge {
  readonly breakages: Breakage[];
  /** Whether the fix breaks something by itself, and not only in company. */
  certain: boolean;
}

/** Names at least one fix. */
export function blame<Fix>(inquiry: Inquiry<Fix>): Map<Fix, Charge> {
  const files = unique(inquiry.breakages.map(({ file }) => file));
  const suspects = new Map(files.map((file) => [file, inquiry.suspectsFor(file)]));
  const guessed = inquiry.shortcuts ? likelyCulprits(inquiry, suspects) : new Map<Breakage, Fix>();
  const culprits = inquiry.shortcuts && guessed.size === 0 ? soleCulprits(inquiry, suspects) : guessed;
  const charges = new Map<Fix, Charge>();
  const charge = (fix: Fix, breakage: Breakage, certain: boolean): void => {
    const entry = cached(charges, fix, () => ({ breakages: [], certain }));
    entry.breakages.push(breakage);
  };
  for (const [breakage, fix] of culprits) charge(fix, breakage, true);
  // What a guess did not explain is still there next time, for the full search.
  if (guessed.size > 0) return charges;
  for (const breakage of inquiry.breakages) {
    const own = suspects.get(breakage.file) ?? [];
    // This one may go away with a fix that is charged already.
    if (culprits.has(breakage) || own.some((fix) => charges.has(fix))) continue;
    const fix = bisect(inquiry, breakage, own);
    if (fix) charge(fix, breakage, false);
  }
  return charges;
}

function keyOf({ file, start, code, message }: Breakage): string {
  return `${file}\0${start}\0${code}\0${message}`;
}

type Suspects<Fix> = ReadonlyMap<string, readonly Fix[]>;

/** Tests only the fixes that the breakages point to, if they are far fewer than the suspects. */
function likelyCulprits<Fix>(inquiry: Inquiry<Fix>, suspects: Suspects<Fix>): Map<Breakage, Fix> {
  const byFile = groupBy(inquiry.breakages, ({ file }) => file);
  const likely = new Map(
    [...byFile].map(([file, own]) => [file, unique(own.flatMap((each) => inquiry.likelyFor(each)))]),
  );
  const most = (groups: Suspects<Fix>): number =>
    [...groups.values()].reduce((size, { length }) => Math.max(size, length), 0);
  if (most(likely) === 0 || most(likely) * 4 > most(suspects)) return new Map();
  const culprits = decode(inquiry, likely);
  // The other fixes took part in every probe. Without them, the breakage must still be there.
  const alone = new Set(inquiry.probe(unique(culprits.values()), [...byFile.keys()]).map(keyOf));
  return new Map([...culprits].filter(([breakage]) => alone.has(keyOf(breakage))));
}

/** The fixes that cause a breakage by themselves. A file that sees only one fix needs no probe. */
function soleCulprits<Fix>(inquiry: Inquiry<Fix>, suspects: Suspects<Fix>): Map<Breakage, Fix> {
  const culprits = decode(inquiry, new Map([...suspects].filter(([, fixes]) => fixes.length > 1)));
  for (const breakage of inquiry.breakages) {
    const [only, another] = suspects.get(breakage.file) ?? [];
    if (only && !another) culprits.set(breakage, only);
  }
  return culprits;
}

/**
 * Tests all suspects at once. Each gets a pattern that says in which of a few probes it takes part, and every pattern
 * has the same number of bits set. A breakage with one cause then shows up in exactly that fix's pattern; one with
 * several causes, or another cause, shows a pattern that nobody has.
 */
function decode<Fix>(inquiry: Inquiry<Fix>, suspects: Suspects<Fix>): Map<Breakage, Fix> {
  const numbers = numberApart([...suspects.values()]);
  const { probes, patterns } = balancedPatterns(
    [...numbers.values()].reduce((most, each) => Math.max(most, each + 1), 0),
  );
  const patternOf = (fix: Fix): number => patterns[numbers.get(fix) ?? -1] ?? 0;

  const seen = new Map<string, number>();
  for (let probe = 0; probe < probes; probe++) {
    const bit = 2 ** probe;
    const made = inquiry.fixes.filter((fix) => !numbers.has(fix) || patternOf(fix) & bit);
    for (const key of inquiry.probe(made, [...suspects.keys()]).map(keyOf)) seen.set(key, (seen.get(key) ?? 0) | bit);
  }
  const culprits = new Map<Breakage, Fix>();
  for (const breakage of inquiry.breakages) {
    const pattern = seen.get(keyOf(breakage));
    const culprit = suspects.get(breakage.file)?.find((fix) => patternOf(fix) === pattern);
    if (culprit) culprits.set(breakage, culprit);
  }
  return culprits;
}

/** Numbers the items so that no two of one group share a number. Unrelated groups reuse them. */
function numberApart<Item>(groups: readonly (readonly Item[])[]): Map<Item, number> {
  const counters = groups.map((items) => ({ items, next: 0 }));
  const memberships = groupBy(
    counters.flatMap((counter) => counter.items.map((item) => ({ item, counter }))),
    ({ item }) => item,
  );
  const numbers = new Map<Item, number>();
  for (const [item, own] of memberships) {
    const number = own.reduce((most, { counter }) => Math.max(most, counter.next), 0);
    numbers.set(item, number);
    for (const { counter } of own) counter.next = number + 1;
  }
  return numbers;
}

function balancedPatterns(count: number): { probes: number; patterns: number[] } {
  if (count === 0) return { probes: 0, patterns: [] };
  for (let probes = 2; ; probes++) {
    const weight = Math.floor(probes / 2);
    const all = Array.from({ length: 2 ** probes }, (_, pattern) => pattern);
    const patterns = all.filter((pattern) => pattern.toString(2).replaceAll('0', '').length === weight);
    if (patterns.length >= count) return { probes, patterns };
  }
}

/** Takes suspects away, in rank order, until the breakage goes. The last one taken is to blame. */
function bisect<Fix>(inquiry: Inquiry<Fix>, breakage: Breakage, suspects: readonly Fix[]): Fix | undefined {
  const ranked = inquiry.rank(suspects.length > 0 ? suspects : inquiry.fixes, breakage);
  const count = leastCount(ranked.length, (taken) => {
    const away = new Set(ranked.slice(0, taken));
    const remaining = inquiry.fixes.filter((fix) => !away.has(fix));
    return !inquiry.probe(remaining, [breakage.file]).some((each) => keyOf(each) === keyOf(breakage));
  });
  return ranked[count - 1];
}
