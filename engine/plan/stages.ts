// Splits a migration into steps, and has the compiler confirm that the code is sound after each.
import type { Finding, Stage, Staging } from '../model.js';
import { compareText, groupBy, unique } from '../../support/collections.js';
import type { Verifier } from '../verify/checks/verifier.js';
import { byPlace } from './findings.js';
import type { Unit } from './edit-log.js';
import type { Run } from './run.js';
import { compilesOnTop, withWhatTheyNeed } from './subsets.js';

/** The fixes that one group has in one file: the least that is moved between stages. */
interface FileFixes {
  readonly group: string;
  readonly units: readonly Unit<Finding>[];
}

export function planStages(
  units: readonly Unit<Finding>[],
  staging: Staging,
  verifier: Verifier,
  run: Run,
): { stages: Stage[]; notices: string[] } {
  const { original, cwd } = run;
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

  const compiles = (parts: readonly FileFixes[]): boolean =>
    compilesOnTop(editsOf(staged), editsOf(parts), verifier, run);

  /** Steps that change the same files most often need each other, and finding that out file by file is slow. */
  const withNeeded = (chosen: readonly FileFixes[]): FileFixes[] => {
    const files = new Set(editsOf(chosen).map(({ file }) => file));
    const beside = waiting.filter(
      (part) => !chosen.includes(part) && editsOf([part]).some(({ file }) => files.has(file)),
    );
    const groups = [...groupBy(beside, ({ group }) => group).values()];
    const whole = groups.length > 0 && !compiles(chosen) && compiles([...chosen, ...beside]);
    return whole
      ? withWhatTheyNeed([chosen], groups, (some) => compiles(some.flat())).flat()
      : withWhatTheyNeed(chosen, waiting, compiles);
  };

  for (let [first] = waiting; first; [first] = waiting) {
    const { group } = first;
    const members = waiting.filter((part) => part.group === group);
    let size = Math.min(members.length, limit);
    while (size > 1 && fileCount(members.slice(0, size)) > limit) size--;
    let parts = withNeeded(members.slice(0, size));
    while (size > 1 && fileCount(parts) > limit) {
      size = Math.max(1, size - (fileCount(parts) - limit));
      parts = withNeeded(members.slice(0, size));
    }
    if (fileCount(parts) > limit) {
      notices.push(
        `Stage ${stages.length + 1} has ${fileCount(parts)} files, more than the ${limit} asked for: they have to land together.`,
      );
    }
    staged.push(...parts);
    waiting = waiting.filter((part) => !parts.includes(part));
    const next = original.with(editsOf(staged));
    const findings = parts.flatMap((part) => part.units.flatMap(({ owners }) => owners)).sort(byPlace);
    stages.push({
      groups: unique([...parts.map((part) => part.group), ...findings.map((each) => staging.groupOf(each))]),
      findings,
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
