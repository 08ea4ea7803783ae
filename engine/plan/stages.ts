// Splits a migration into steps, and has the compiler confirm that the code is sound after each.
import type { Finding, Stage, Staging } from '../model.js';
import { compareText, groupBy, leastCount, unique } from '../../support/collections.js';
import type { Verifier } from '../verify/checks/verifier.js';
import { filesToCheck } from '../verify/impact/affected.js';
import { projectsToCheck } from '../verify/impact/projects.js';
import { byPlace } from './findings.js';
import type { Unit } from './edit-log.js';
import type { Run } from './run.js';

/** The fixes that one group has in one file: the least that is moved between stages. */
interface FileFixes {
  readonly group: string;
  readonly units: readonly Unit<Finding>[];
}

export function planStages(
  units: readonly Unit<Finding>[],
  staging: Staging,
  verifier: Verifier,
  { original, workspace, cwd }: Run,
): { stages: Stage[]; notices: string[] } {
  const limit = staging.maxFiles ?? Infinity;
  const stages: Stage[] = [];
  const notices: string[] = [];
  const staged: FileFixes[] = [];
  let waiting = toFileFixes(units, staging);
  let draft = original;

  const fileCount = (parts: readonly FileFixes[]): number =>
    unique(editsOf(parts).map(({ file }) => file)).filter(
      (file) => original.text(file) !== undefined || !draft.changed.has(file),
    ).length;

  // The stages so far are known to compile, so only what can see this one is checked.
  const compiles = (parts: readonly FileFixes[]): boolean => {
    const added = editsOf(parts);
    const all = [...editsOf(staged), ...added];
    const next = original.with(all);
    return projectsToCheck(
      added.map(({ file }) => file),
      workspace,
    ).every((project) => {
      const files = filesToCheck(project, draft, next, workspace);
      return verifier.regressions({ project, base: original, edits: all }, files).length === 0;
    });
  };

  // All that is waiting compiles together, so the search always ends.
  const withWhatItNeeds = (chosen: readonly FileFixes[]): FileFixes[] => {
    const parts = [...chosen];
    let others = waiting.filter((part) => !chosen.includes(part));
    while (others.length > 0 && !compiles(parts)) {
      const count = leastCount(others.length, (taken) => compiles([...parts, ...others.slice(0, taken)]));
      parts.push(...others.slice(count - 1, count));
      others = others.slice(0, count - 1);
    }
    return parts;
  };

  for (let [first] = waiting; first; [first] = waiting) {
    const { group } = first;
    const members = waiting.filter((part) => part.group === group);
    let size = Math.min(members.length, limit);
    while (size > 1 && fileCount(members.slice(0, size)) > limit) size--;
    let parts = withWhatItNeeds(members.slice(0, size));
    while (size > 1 && fileCount(parts) > limit) {
      size = Math.max(1, size - (fileCount(parts) - limit));
      parts = withWhatItNeeds(members.slice(0, size));
    }
    if (fileCount(parts) > limit) {
      notices.push(
        `Stage ${stages.length + 1} has ${fileCount(parts)} files, more than the ${limit} asked for: they compile only together.`,
      );
    }
    staged.push(...parts);
    waiting = waiting.filter((part) => !parts.includes(part));
    const next = original.with(editsOf(staged));
    stages.push({
      groups: unique(parts.map((part) => part.group)),
      findings: parts.flatMap((part) => part.units.flatMap(({ owners }) => owners)).sort(byPlace),
      changes: next.changesSince(draft, cwd),
    });
    draft = next;
  }
  return { stages, notices };
}

function toFileFixes(units: readonly Unit<Finding>[], staging: Staging): FileFixes[] {
  const labelled = units.flatMap((unit) =>
    unit.owners
      .toSorted(byPlace)
      .slice(0, 1)
      .map((finding) => ({ unit, group: staging.groupOf(finding), file: finding.file })),
  );
  labelled.sort((a, b) => compareText(a.group, b.group) || compareText(a.file, b.file));
  return [...groupBy(labelled, ({ group }) => group)].flatMap(([group, members]) =>
    [...groupBy(members, ({ file }) => file).values()].map((own) => ({ group, units: own.map(({ unit }) => unit) })),
  );
}

function editsOf(parts: readonly FileFixes[]): Unit<Finding>['edits'] {
  return parts.flatMap(({ units }) => units.flatMap(({ edits }) => edits));
}
