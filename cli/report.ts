import type { ChosenCodemods } from '../config/codemods.js';
import type { Finding, Plan } from '../engine/index.js';
import type { BaselineOutcome } from '../ratchet/baseline.js';
import type { Flags } from './flags.js';
import type { Repository } from './repository.js';
import type { WrittenPatch } from './staging/series.js';

/** Whether a finding is one that `--check` exits 1 for. */
export function failsCheck(finding: Finding, { flags, baseline }: Report): boolean {
  return Boolean(flags.check) && !baseline?.uncovered.includes(finding);
}

/** All that a format may show. */
export interface Report {
  readonly flags: Flags;
  readonly codemods: ChosenCodemods;
  readonly plan: Plan;
  readonly repository: Repository;
  /** The plan's findings, less those that the baseline holds. */
  readonly findings: readonly Finding[];
  readonly isWritten: boolean;
  readonly baseline?: BaselineOutcome;
  readonly patches?: readonly WrittenPatch[];
}
