// Deals the files to scan out to their projects.
import type { Assignment } from '../analysis/analyst.js';
import { TOO_DEEP } from '../compiler/nesting.js';
import { isAtLeast } from '../compiler/setup.js';
import type { RunOptions } from '../model.js';
import type { Rule } from '../rule/rule.js';
import { groupBy } from '../support/collections.js';
import { ArrayshiftError } from '../support/errors.js';
import { isGenerated } from '../workspace/files/generated.js';
import type { Targets } from '../workspace/files/targets.js';
import { nameOfProject, type Project } from '../workspace/projects/project.js';
import { shardOf } from '../workspace/projects/shard.js';
import type { Workspace } from '../workspace/workspace.js';

export interface Deal {
  readonly assignments: readonly Assignment[];
  readonly generated: readonly string[];
  /** Why a file or a config cannot be used. */
  readonly errors: ReadonlyMap<string, string>;
  readonly notices: readonly string[];
}

export function assign(
  targets: Targets,
  rules: readonly Rule[],
  workspace: Workspace,
  cwd: string,
  options: Pick<RunOptions, 'shard' | 'compiler'>,
): Deal {
  const { sources, outputs, limits } = workspace;
  const isLeftOut = (file: string): boolean =>
    !targets.named.has(file) && (outputs.sourceOf(file) !== undefined || isGenerated(file, sources.text(file) ?? ''));
  const files = groupBy(shareOf(targets, workspace, options), isLeftOut);
  const assignments: Assignment[] = [];
  const errors = new Map<string, string>();
  const notices: string[] = [];

  for (const [owner, own] of groupBy(files.get(false) ?? [], (file) => workspace.ownerOf(file))) {
    if (owner && 'file' in owner) errors.set(owner.file, owner.failure ?? 'cannot be used.');
    if (!owner || 'file' in owner) continue;
    if (options.compiler === 'project' && !owner.typescript) {
      throw new ArrayshiftError(
        `--compiler project: no TypeScript is installed for ${nameOfProject(owner, cwd)}. Install it, or use --compiler native.`,
      );
    }
    for (const file of own) {
      const failure = sources.failure(file) ?? (limits.isRefused(file) ? TOO_DEEP : undefined);
      if (failure) errors.set(file, failure);
    }
    notices.push(...rules.flatMap((rule) => whyLeftOut(rule, owner) ?? []));
    assignments.push({
      project: owner,
      files: own.filter((file) => !errors.has(file)),
      rules: rules.filter((rule) => !whyLeftOut(rule, owner)),
    });
  }
  return { assignments, generated: files.get(true) ?? [], errors, notices };
}

function shareOf(
  { files, projectOnly }: Targets,
  workspace: Workspace,
  { shard }: Pick<RunOptions, 'shard'>,
): readonly string[] {
  const wanted = projectOnly ? files.filter((file) => workspace.isInChosenProject(file)) : files;
  const projectOf = (file: string): string => {
    const owner = workspace.ownerOf(file);
    return owner && 'file' in owner ? owner.file : `${owner?.configFile ?? owner?.directory}`;
  };
  return shard ? shardOf(wanted, projectOf, shard) : wanted;
}

function whyLeftOut({ id, since }: Rule, { typescript }: Project): string | undefined {
  if (!since || !typescript || isAtLeast(typescript, since)) return undefined;
  const [transform] = id.split('/');
  return `${transform} needs TypeScript ${since.join('.')} or later, and was left out where the project has ${typescript.version}.`;
}
