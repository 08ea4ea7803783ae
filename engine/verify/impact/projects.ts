// Which projects have to be checked for a change to a file.
import { createHash } from 'node:crypto';
import { cached, unique } from '../../../support/collections.js';
import { verificationOptions } from '../../compiler/checks.js';
import { WITHOUT_OUTPUT } from '../../compiler/setup.js';
import type { Graph } from '../../workspace/projects/graph.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Workspace } from '../../workspace/workspace.js';

const keys = new WeakMap<Graph, string>();

/** Those whose programs hold one of the files. Projects with the same files and options are checked once. */
export function projectsToCheck(files: readonly string[], workspace: Workspace): Project[] {
  const distinct = new Map<string, Project>();
  for (const project of unique(unique(files).flatMap((file) => workspace.projectsSeeing(file)))) {
    const graph = workspace.graphOf(project);
    const key = cached(keys, graph, () => checkKey(project, graph));
    if (!distinct.has(key)) distinct.set(key, project);
  }
  return [...distinct.values()];
}

/** Equal for projects that give the same files to the same compiler, and differ only in what they write where. */
function checkKey(
  { options, legacyOptions, directory, typescript }: Project,
  { own, files, redirects }: Graph,
): string {
  const withoutOutput = {
    ...verificationOptions(options, directory),
    ...WITHOUT_OUTPUT,
    rootDir: options.rootDir,
    configFilePath: undefined,
  };
  const settings = [options, legacyOptions].map((each) => Object.entries({ ...each, ...withoutOutput }).sort());
  return createHash('sha256')
    .update(JSON.stringify([typescript, directory, settings, [...own], [...files], redirects]))
    .digest('hex');
}
