// What becomes of a rule whose advice holds only from some version of TypeScript on.
import type { Proposal } from '../../engine/codemod.js';
import { isAtLeast } from '../../engine/compiler/setup.js';
import { declaredTypeScript } from '../../engine/workspace/projects/declared-version.js';
import type { Project } from '../../engine/workspace/projects/project.js';
import type { Rule } from '../../semantic/rule.js';
import { cached, groupBy } from '../../support/collections.js';

/** By package. One project may hold several. */
const declared = new WeakMap<Project, Map<string, string>>();

export function appliesTo({ typescript }: Project, { since }: Rule): boolean {
  return !since || !typescript || isAtLeast(typescript, since);
}

/** A transform is named if none of its chosen rules applies, and else each rule that does not. */
export function leftOutNotices(rules: readonly Rule[], project: Project): string[] {
  return [...groupBy(rules, ({ id }) => id.split('/')[0])].flatMap(([transform, own]) => {
    const leftOut = own.filter((rule) => !appliesTo(project, rule));
    return leftOut.map(
      ({ id, since = [] }) =>
        `${leftOut.length === own.length ? transform : id} needs TypeScript ${since.join('.')} or later, and was left out where the project has ${project.typescript?.version}.`,
    );
  });
}

/** A newer compiler verifies in place of one that is not installed, and would accept what that one does not. */
export function withVersion(proposal: Proposal, { since }: Pick<Rule, 'since'>, project: Project): Proposal {
  if (!since) return proposal;
  const needsTypeScript = since.join('.');
  const directory = project.packageOf(proposal.file) ?? project.directory;
  const known = cached(declared, project, () => new Map());
  const version = project.typescript ? '' : cached(known, directory, () => declaredTypeScript(directory) ?? '');
  if (!version || isAtLeast({ version }, since)) return { ...proposal, needsTypeScript };
  const unsafe = `The fix needs TypeScript ${needsTypeScript}, and the project asks for ${version}.`;
  return {
    ...proposal,
    needsTypeScript,
    rewrites: proposal.rewrites.map((each) => ({ ...each, unsafe: each.unsafe ?? unsafe })),
  };
}
