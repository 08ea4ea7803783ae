// Has the compiler test what rewrites take for granted, before they are tried.
import type { Proposal } from '../../codemod.js';
import type { Remark } from '../../codemod.js';
import { isNeedlessDirective } from './directives.js';
import type { Fix, Trial } from './trial.js';

/** The same fixes, without the rewrites whose precondition is refuted. `trial` has to ask the sceptical compiler. */
export function withPreconditionsChecked(fixes: readonly Fix[], trial: Trial): Fix[] {
  const refuted = new Map<Proposal, Remark>();
  const claims = fixes.flatMap(({ proposal }) => {
    const precondition = proposal.rewrites.find((each) => each.precondition)?.precondition;
    return precondition
      ? [{ proposal, rewrite: { label: precondition.failure, edits: precondition.edits }, fallbacks: [] }]
      : [];
  });
  // One precondition may rest on another, so all are tested again once one falls.
  for (let count = -1; count !== refuted.size;) {
    count = refuted.size;
    for (const [project, visible] of trial.byProject(claims)) {
      const standing = visible.filter(({ proposal }) => !refuted.has(proposal));
      const errors = trial.breakages(project, standing).filter((each) => !isNeedlessDirective(each));
      if (errors.length === 0) continue;
      for (const [{ proposal, rewrite }, { breakages }] of trial.blame(project, standing, errors))
        refuted.set(proposal, { text: rewrite.label, at: breakages[0] });
    }
  }
  return fixes.map((fix) => {
    const remark = refuted.get(fix.proposal);
    return remark ? withoutPreconditions(fix.proposal, remark) : fix;
  });
}

function withoutPreconditions(proposal: Proposal, remark: Remark): Fix {
  const rewrites = proposal.rewrites.flatMap((each) => (each.precondition ? [] : { ...each, remark }));
  const [rewrite, ...fallbacks] = rewrites;
  if (!rewrite) throw new Error(`${proposal.rule} offers no rewrite without a precondition`);
  return { proposal: { ...proposal, rewrites }, rewrite, fallbacks };
}
