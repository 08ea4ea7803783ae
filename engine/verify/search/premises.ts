// Has the compiler test what rewrites take for granted, before they are tried.
import type { Candidate } from '../../../codemods/rules/candidate.js';
import type { Remark } from '../../../semantic/rule.js';
import { isNeedlessDirective } from './directives.js';
import type { Fix, Trial } from './trial.js';

/** The same fixes, without the rewrites whose premise is refuted. `trial` has to ask the sceptical compiler. */
export function withSoundPremises(fixes: readonly Fix[], trial: Trial): Fix[] {
  const refuted = new Map<Candidate, Remark>();
  const claims = fixes.flatMap(({ candidate }) => {
    const premise = candidate.rewrites.find((each) => each.premise)?.premise;
    return premise ? [{ candidate, rewrite: { label: premise.denial, edits: premise.edits }, fallbacks: [] }] : [];
  });
  // One premise may rest on another, so all are tested again once one falls.
  for (let count = -1; count !== refuted.size;) {
    count = refuted.size;
    for (const [project, visible] of trial.byProject(claims)) {
      const standing = visible.filter(({ candidate }) => !refuted.has(candidate));
      const errors = trial.breakages(project, standing).filter((each) => !isNeedlessDirective(each));
      if (errors.length === 0) continue;
      for (const [{ candidate, rewrite }, { breakages }] of trial.blame(project, standing, errors))
        refuted.set(candidate, { text: rewrite.label, at: breakages[0] });
    }
  }
  return fixes.map((fix) => {
    const remark = refuted.get(fix.candidate);
    return remark ? withoutPremises(fix.candidate, remark) : fix;
  });
}

function withoutPremises(candidate: Candidate, remark: Remark): Fix {
  const rewrites = candidate.rewrites.flatMap((each) => (each.premise ? [] : { ...each, remark }));
  const [rewrite, ...fallbacks] = rewrites;
  if (!rewrite) throw new Error(`${candidate.rule} offers no rewrite without a premise`);
  return { candidate: { ...candidate, rewrites }, rewrite, fallbacks };
}
