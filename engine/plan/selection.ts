// Chooses the files to scan, and sorts them by project.
import { TOO_DEEP } from '../compiler/nesting.js';
import type { RunOptions } from '../model.js';
import { groupBy, unique } from '../../support/collections.js';
import { ArrayshiftError } from '../../support/errors.js';
import { isCode, isDependency, isInside, isTypeScript, isVirtual, onDisk } from '../../support/paths.js';
import { isGenerated } from '../workspace/files/generated.js';
import type { Targets } from '../workspace/files/targets.js';
import { nameOfProject, type Project } from '../workspace/projects/project.js';
import { shardOf } from '../workspace/projects/shard.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Scope } from './run.js';
import { ignoresWholeFile } from './suppressions.js';

export interface Selection {
  readonly files: ReadonlyMap<Project, readonly string[]>;
  readonly generated: readonly string[];
  /** Why a file is not scanned. The generated ones are among them. */
  readonly leftOut: ReadonlyMap<string, string>;
  /** Why a file cannot be handled. */
  readonly failures: ReadonlyMap<string, string>;
  /** Why a config at the top of what was asked for cannot be used. */
  readonly errors: ReadonlyMap<string, string>;
}

/** Each component is called by its virtual name, or left out. */
export function withVirtualNames(targets: Targets, { components }: Workspace): Targets {
  const nameOf = (file: string): string => components.virtualNameOf(file) ?? file;
  const leftOut = new Map(targets.leftOut);
  const files = targets.files.map(nameOf).filter((name) => {
    const reason = isVirtual(name) && components.whyUnscanned(name);
    return !reason || !leftOut.set(name, reason);
  });
  return { ...targets, files, named: new Set([...targets.named].map(nameOf)), leftOut };
}

export function selectFiles(
  targets: Targets,
  workspace: Workspace,
  cwd: string,
  options: Pick<RunOptions, 'shard' | 'compiler'>,
): Selection {
  const { sources, outputs, summaries } = workspace;
  const wanted = filesWanted(targets, workspace, options);
  const leftOut = new Map(targets.leftOut);
  for (const file of targets.files)
    if (!wanted.has(file))
      leftOut.set(file, options.shard ? 'it is in another shard or project' : 'it is in another project');
  const generated = [...wanted].filter((file) => {
    const isOutput = outputs.sourceOf(file) !== undefined;
    if (targets.named.has(file) || !(isOutput || isGenerated(file, sources.text(file) ?? ''))) return false;
    return leftOut.set(
      file,
      isOutput ? 'it is build output' : 'its name or its opening comment says that it is generated',
    );
  });
  // A config that only lacks its base is used as far as it can be read.
  const blockers = unique(targets.tops.flatMap((top) => workspace.projectAt(top) ?? [])).filter(
    ({ fault }) => fault?.kind === 'mistake',
  );
  const waiting = new Map(blockers.map((project) => [project, 0]));
  const files = new Map<Project, string[]>();
  const failures = new Map<string, string>();

  for (const [project, own] of groupBy(
    [...wanted].filter((file) => !leftOut.has(file)),
    (file) => workspace.homeOf(file),
  )) {
    if (!project) continue;
    const count = waiting.get(project);
    if (count !== undefined) {
      waiting.set(project, count + own.length);
      for (const file of own) leftOut.set(file, `it waits for ${nameOfProject(project, cwd)}`);
      continue;
    }
    if (options.compiler === 'project' && !project.typescript && own.some(isTypeScript)) {
      throw new ArrayshiftError(
        `--compiler project: no TypeScript is installed for ${nameOfProject(project, cwd)}. Install it, or use --compiler native.`,
      );
    }
    summaries.prepare(own, project);
    for (const file of own) {
      const failure = sources.failure(file) ?? (summaries.isRefused(file) ? TOO_DEEP : undefined);
      if (failure) failures.set(file, failure);
    }
    files.set(
      project,
      own.filter((file) => !failures.has(file)),
    );
  }
  const errors = new Map(
    [...waiting].map(([{ configFile = '', fault }, count]) => [
      configFile,
      `${fault?.text}${count > 0 ? ` Until then, ${count === 1 ? '1 file is' : `${count} files are`} not scanned.` : ''}`,
    ]),
  );
  return { files, generated, leftOut, failures, errors };
}

export function scopeOf(
  { tops, ignores }: Targets,
  { generated }: Selection,
  skipped: ReadonlyMap<string, unknown>,
  { sources, listing, components, programs, checkout }: Workspace,
): Scope {
  const saysSo = (file: string, text: string): boolean =>
    isGenerated(file, text) ||
    (isCode(file) && ignoresWholeFile(text, () => programs.treeOf(file, components.codeOf(file, text))));
  return {
    covers: (file) => tops.some((top) => isInside(top, file)),
    ignores,
    excludes(file) {
      const text = sources.text(file);
      const repository = checkout.repositories.findLast((each) => isInside(each, file));
      if (repository && !tops.some((top) => isInside(repository, top))) return true;
      if (ignores(onDisk(file)) || skipped.has(file) || generated.includes(file) || isDependency(file)) return true;
      // What exists and is not listed is ignored by git.
      return text !== undefined && (!listing.has(file) || saysSo(file, text));
    },
  };
}

function filesWanted(
  { files, projectOnly }: Targets,
  workspace: Workspace,
  { shard }: Pick<RunOptions, 'shard'>,
): Set<string> {
  const inProject = projectOnly ? files.filter((file) => workspace.isInChosenProject(file)) : files;
  const projectOf = (file: string): string => {
    const project = workspace.homeOf(file);
    return `${project?.configFile ?? project?.directory}`;
  };
  return new Set(shard ? shardOf(inProject, projectOf, shard) : inProject);
}
