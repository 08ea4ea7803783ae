// The adapter through which our rules reach the engine.
import type { Rules } from '../../engine/codemod.js';
import type { Workspace } from '../../engine/workspace/workspace.js';
import type { Rule } from '../../semantic/rule.js';
import { WorkspaceIndex } from '../../semantic/workspace-index.js';
import { cached } from '../../support/collections.js';
import { fileCount, isTypeScript } from '../../support/paths.js';
import { cleanUp } from './leftovers.js';
import { type RuleResults, runRules } from './runner.js';
import { appliesTo, leftOutNotices, withVersion } from './versions.js';

/** An editor plans again and again in one workspace, and then only the changed files are indexed anew. */
const indexes = new WeakMap<Workspace, WorkspaceIndex>();

/** All the rules are one codemod, so that their fixes are verified together. */
export function rulesCodemod(rules: readonly Rule[]): Rules {
  return {
    async propose(snapshot) {
      const { workspace } = snapshot;
      const index = cached(indexes, workspace, () => new WorkspaceIndex(workspace.sourceFiles));
      index.update(snapshot.draft);
      const results = new Map<string, RuleResults>();
      const notices: string[] = [];
      for (const [project, given] of snapshot.files) {
        const files = given.filter(isTypeScript);
        snapshot.onProgress(project, fileCount(files.length));
        notices.push(...leftOutNotices(rules, project));
        const applicable = rules.filter((rule) => appliesTo(project, rule));
        for (const [file, result] of runRules(applicable, project, files, snapshot, index)) {
          const proposals = result.proposals.map((each) =>
            withVersion(each, rules.find(({ id }) => id === each.rule) ?? {}, project),
          );
          results.set(file, { ...result, proposals });
        }
      }
      const removables = new Map([...results.values()].flatMap((each) => [...each.removables]));
      return {
        proposals: [...results.values()].flatMap(({ proposals }) => proposals),
        errors: new Map([...results].flatMap(([file, { error }]) => (error ? [[file, error] as const] : []))),
        notices,
        cleanUp: (file, edits) => cleanUp(removables.get(file) ?? [], edits),
      };
    },
  };
}
