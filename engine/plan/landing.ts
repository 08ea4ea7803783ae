// Takes the verified fixes to what can land: the last check, the user's own check, and stages.
import type { Finding, Plan, RunOptions } from '../model.js';
import type { Regression } from '../verify/checks/change.js';
import { kindOf } from '../verify/checks/errors.js';
import { allRegressions, tolerating, type Verifier } from '../verify/checks/verifier.js';
import type { Unit } from './edit-log.js';
import { type ExternalCheck, runExternalCheck } from './external-check.js';
import { rejected } from './findings.js';
import { describeRegression } from './obstacles.js';
import { editsOf } from './outcome.js';
import type { Run } from './run.js';
import { planStages } from './stages.js';
import { joinLinked } from './subsets.js';
import { shown } from '../../support/paths.js';

export interface LandingOptions extends Pick<RunOptions, 'staging'> {
  readonly externalCheck?: ExternalCheck;
}

export interface Landing extends Pick<Plan, 'stages' | 'notices'> {
  readonly units: readonly Unit<Finding>[];
  readonly rejected: readonly Finding[];
}

/**
 * The formatter and the rules are verified with overlays, also where the steps' changes took a fresh load. The result of
 * them all is then loaded afresh once more. If that fails, none of it is written.
 */
export function lastCheck(
  units: readonly Unit<Finding>[],
  verifier: Verifier,
  run: Run,
): Pick<Landing, 'units' | 'rejected'> {
  const [regression] = allRegressions(verifier, { base: run.original, edits: editsOf(units) });
  if (!regression) return { units, rejected: [] };
  const obstacle = `Together, the fixes ${describeRegression(regression, () => shown(run.cwd, regression.file))}`;
  return { units: [], rejected: units.flatMap(({ owners }) => owners.map((each) => rejected(each, obstacle))) };
}

/** `together` gives pairs of files that must not be parted. */
export async function land(
  units: readonly Unit<Finding>[],
  together: () => readonly (readonly [string, string])[],
  given: Verifier,
  run: Run,
  { staging, externalCheck }: LandingOptions,
): Promise<Landing> {
  const unstaged = { stages: [], notices: [] };
  if (!staging && !externalCheck) return { units, rejected: [], ...unstaged };
  const verifier = run.allowErrors ? withAllowedErrors(given, units, run) : given;
  const joined = joinLinked(units, together());
  const { kept, rejected: refused } = externalCheck
    ? await runExternalCheck(joined, externalCheck, verifier, run)
    : { kept: joined, rejected: [] };
  return { units: kept, rejected: refused, ...(staging ? planStages(kept, staging, verifier, run) : unstaged) };
}

/** A part of the fixes may have the errors that all of them have, and no others. */
function withAllowedErrors(verifier: Verifier, units: readonly Unit<Finding>[], { original }: Run): Verifier {
  const keyOf = ({ file, start, code }: Regression): string => [file, start, kindOf(code)].join('\0');
  const allowed = new Set(allRegressions(verifier, { base: original, edits: editsOf(units) }).map(keyOf));
  return tolerating(verifier, (regression) => allowed.has(keyOf(regression)));
}
