// Finds the verified fixes that also pass a check of the user's, such as a test suite.
import type { FileChange, Finding } from '../model.js';
import type { Verifier } from '../verify/checks/verifier.js';
import type { Unit } from './edit-log.js';
import { rejected } from './findings.js';
import { editsOf } from './outcome.js';
import type { Run } from './run.js';
import { compilesOnTop, withWhatTheyNeed } from './subsets.js';

/** Says why the code fails with these changes, or nothing if it passes. It throws if it fails with none too. */
export type ExternalCheck = (changes: readonly FileChange[]) => Promise<string | undefined>;

type Fixes = readonly Unit<Finding>[];

const NEEDS_REJECTED = 'It does not compile without a fix that the command rejected.';

/** Bisects. The check only ever sees code that compiles, and the fixes that are kept have passed it together. */
export async function runExternalCheck(
  units: Fixes,
  check: ExternalCheck,
  verifier: Verifier,
  run: Run,
): Promise<{ kept: Fixes; rejected: Finding[] }> {
  const kept: Unit<Finding>[] = [];
  const refused: Finding[] = [];
  const compiles = (some: Fixes): boolean => compilesOnTop(editsOf(kept), editsOf(some), verifier, run);
  const tryOut = async (some: Fixes, isCompiling: boolean): Promise<void> => {
    const changes = run.original.with(editsOf([...kept, ...some])).changesSince(run.original, run.cwd);
    const failure = isCompiling ? await check(changes) : NEEDS_REJECTED;
    if (failure === undefined) return void kept.push(...some);
    const part = isCompiling ? partThatCompiles(some, compiles) : some.slice(0, some.length >> 1);
    if (part.length === 0)
      return void refused.push(...some.flatMap(({ owners }) => owners.map((each) => rejected(each, failure))));
    for (const half of [part, some.filter((each) => !part.includes(each))]) await tryOut(half, compiles(half));
  };
  await tryOut(units, true);
  return { kept, rejected: refused };
}

/** About half of the fixes. None if they seem to compile only all together. */
function partThatCompiles(fixes: Fixes, compiles: (some: Fixes) => boolean): Fixes {
  const middle = fixes.length >> 1;
  const starts = middle > 0 ? [fixes.slice(0, middle), fixes.slice(middle), fixes.slice(0, 1), fixes.slice(-1)] : [];
  for (const start of starts) {
    const part = withWhatTheyNeed(start, fixes, compiles);
    if (part.length < fixes.length) return part;
  }
  return [];
}
