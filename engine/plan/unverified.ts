// Asks which proposals need no verdict, as those that a baseline holds do.
import { unique } from '../../support/collections.js';
import type { Proposal } from '../codemod.js';
import { dependencyFinder } from '../verify/impact/affected.js';
import type { Run } from './run.js';

export function leftUnverified(proposals: readonly Proposal[], run: Run): ReadonlySet<Proposal> {
  return run.leaveUnverified?.(proposals, (files) => withRelated(files, proposals, run)) ?? new Set();
}

function withRelated(files: readonly string[], proposals: readonly Proposal[], run: Run): Set<string> {
  const { workspace } = run;
  const candidates = unique(proposals.map(({ file }) => file));
  const known = new Set([...[...run.files.values()].flat(), ...candidates]);
  const given = unique(files.map((file) => workspace.components.virtualNameOf(file) ?? file)).filter((file) =>
    known.has(file),
  );
  if (given.length === 0) return new Set();
  const dependencies = (file: string): string[] => {
    const project = workspace.homeOf(file);
    return project ? dependencyFinder(workspace.graphOf(project), workspace)([file]) : [file];
  };
  const dependents = candidates.filter((file) => dependencies(file).some((each) => given.includes(each)));
  return new Set([...given.flatMap(dependencies), ...dependents]);
}
