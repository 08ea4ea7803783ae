// Group testing: a few checks, each with half of the suspects, tell the causes of many regressions at once. A set of
// checks is a bit pattern. A regression with one cause shows in exactly the checks that the cause takes part in.
import { hash } from 'node:crypto';
import { compareText } from '../../../support/collections.js';

export class GroupTests<Suspect> {
  readonly #takesPart: Map<Suspect, bigint>;
  readonly #shows = new Map<string, bigint>();
  #count = 0n;
  #series = 0;

  constructor(suspects: readonly Suspect[]) {
    this.#takesPart = new Map(suspects.map((each) => [each, 0n]));
  }

  /** Runs a series: enough checks to give each suspect a pattern of its own. `check` gives a key for each regression. */
  run(check: (isLeftOut: (suspect: Suspect) => boolean) => readonly string[]): void {
    const takesPart = this.#takesPart;
    const { checks, patterns } = balancedPatterns(takesPart.size);
    const drawn = this.#series++ === 0 ? patterns : shuffled(patterns, this.#series);
    for (const [index, [suspect, earlier]] of [...takesPart].entries())
      takesPart.set(suspect, earlier | (BigInt(drawn[index] ?? 0) << this.#count));
    for (const end = this.#count + BigInt(checks); this.#count < end; this.#count++) {
      const bit = 1n << this.#count;
      for (const key of check((suspect) => ((takesPart.get(suspect) ?? bit) & bit) === 0n))
        this.#shows.set(key, (this.#shows.get(key) ?? 0n) | bit);
    }
  }

  /** The suspects that each cause it. The list is empty while in doubt, and missing if no suspects can explain it so. */
  anyOf(key: string, suspects: readonly Suspect[]): Suspect[] | undefined {
    return this.#cover(this.#shows.get(key) ?? 0n, suspects, (each) => this.#takesPart.get(each) ?? 0n);
  }

  /** The same for suspects that cause it together. It is then missing wherever one of them is. */
  allOf(key: string, suspects: readonly Suspect[]): Suspect[] | undefined {
    const others = (pattern: bigint = 0n): bigint => this.#allChecks ^ pattern;
    return this.#cover(others(this.#shows.get(key)), suspects, (each) => others(this.#takesPart.get(each)));
  }

  get #allChecks(): bigint {
    return (1n << this.#count) - 1n;
  }

  /** If two series have cleared no suspect, there are too many causes to tell apart. */
  #cover(whole: bigint, suspects: readonly Suspect[], patternOf: (suspect: Suspect) => bigint): Suspect[] | undefined {
    return this.#series > 1 && whole === this.#allChecks ? undefined : exactCover(whole, suspects, patternOf);
  }
}

/** The items whose patterns lie within `whole`, if they make it up. None, if it can do without one of them. */
function exactCover<Item>(
  whole: bigint,
  items: readonly Item[],
  patternOf: (item: Item) => bigint,
): Item[] | undefined {
  const within = items.filter((each) => (patternOf(each) | whole) === whole);
  let [once, twice] = [0n, 0n];
  for (const pattern of within.map(patternOf)) [once, twice] = [once | pattern, twice | (once & pattern)];
  const isNeeded = (each: Item): boolean => (patternOf(each) | twice) !== twice;
  if (within.length === 0 || once !== whole) return undefined;
  return within.every(isNeeded) ? within : [];
}

/** All have the same number of bits set, so that none lies within another. */
function balancedPatterns(count: number): { checks: number; patterns: number[] } {
  if (count === 0) return { checks: 0, patterns: [] };
  for (let checks = 2; ; checks++) {
    const weight = Math.floor(checks / 2);
    const all = Array.from({ length: 2 ** checks }, (_, pattern) => pattern);
    const patterns = all.filter((pattern) => pattern.toString(2).replaceAll('0', '').length === weight);
    if (patterns.length >= count) return { checks, patterns };
  }
}

/** The same order in every run. */
function shuffled(items: readonly number[], seed: number): number[] {
  const places = new Map(items.map((item) => [item, hash('sha1', `${seed} ${item}`)]));
  return items.toSorted((a, b) => compareText(places.get(a) ?? '', places.get(b) ?? ''));
}
