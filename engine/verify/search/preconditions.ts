// Has the compiler test what rewrites assume, before they are tried.
import { groupBy } from '../../../support/collections.js';
import type { Proposal, Remark } from '../../codemod.js';
import type { Options } from '../../compiler/setup.js';
import { isNeedlessDirective } from './directives.js';
import type { Fix, Trial } from './trial.js';

/** Lends `use` a trial whose compiler has these options over each project's own. */
export type TrialWith = (options: Options, use: (trial: Trial) => void) => void;

/** The fixes' proposals, without the rewrites whose precondition fails. */
export function withPreconditionsChecked(fixes: readonly Fix[], trialWith: TrialWith): Proposal[] {
  const tests = fixes.flatMap(({ proposal }) => {
    const precondition = proposal.rewrites.find((each) => each.precondition)?.precondition;
    if (!precondition) return [];
    const { failure, edits, compilerOptions } = precondition;
    return { proposal, rewrite: { label: failure, edits }, fallbacks: [], compilerOptions };
  });
  const failures = new Map<Proposal, Remark>();
  for (const alike of groupBy(tests, ({ compilerOptions }) => JSON.stringify(compilerOptions)).values())
    trialWith(alike[0]?.compilerOptions ?? {}, (trial) => findFailures(alike, trial, failures));
  return fixes.map(({ proposal }) => {
    const remark = failures.get(proposal);
    return remark ? withoutPreconditions(proposal, remark) : proposal;
  });
}

function findFailures(tests: readonly Fix[], trial: Trial, failures: Map<Proposal, Remark>): void {
  // One precondition may rest on another, so all are tested again once one fails.
  for (let count = -1; count !== failures.size;) {
    count = failures.size;
    for (const [project, visible] of trial.byProject(tests)) {
      const open = visible.filter(({ proposal }) => !failures.has(proposal));
      const errors = trial.regressions(project, open).filter((each) => !isNeedlessDirective(each));
      if (errors.length === 0) continue;
      for (const [{ proposal, rewrite }, { regressions }] of trial.blame(project, open, errors))
        failures.set(proposal, { text: rewrite.label, at: regressions[0] });
    }
  }
}

/** If no rewrite is left, the finding itself says why. */
function withoutPreconditions(proposal: Proposal, remark: Remark): Proposal {
  const rewrites = proposal.rewrites.flatMap((each) => (each.precondition ? [] : { ...each, remark }));
  return { ...proposal, rewrites, ...(rewrites.length === 0 && { remarks: [...(proposal.remarks ?? []), remark] }) };
}
