// Splits a migration into steps, and has the compiler confirm that the code is sound after each.
import type { Finding, Stage, Staging } from '../model.js';
import { compareText, groupBy, leastCount, unique } from '../../support/collections.js';
import type { Draft } from '../text/draft.js';
import { byPlace } from './findings.js';
import type { Unit } from './ledger.js';
import type { Crew } from './rounds.js';

/** The fixes that one group has in one file: the least that is moved between stages. */
interface Parcel {
  readonly group: string;
  readonly units: readonly Unit<Finding>[];
}

export function planStages(
  units: readonly Unit<Finding>[],
  staging: Staging,
  original: Draft,
  { judge, reach }: Pick<Crew, 'judge' | 'reach'>,
  cwd: string,
): { stages: Stage[]; notices: string[] } {
  const limit = staging.maxFiles ?? Infinity;
  const stages: Stage[] = [];
  const notices: string[] = [];
  const landed: Parcel[] = [];
  let waiting = toParcels(units, staging);
  let draft = original;

  const fileCount = (parcels: readonly Parcel[]): number =>
    unique(editsOf(parcels).map(({ file }) => file)).filter(
      (file) => original.text(file) !== undefined || !draft.changed.has(file),
    ).length;

  // The stages so far are known to compile, so only what can see this one is checked.
  const compiles = (parcels: readonly Parcel[]): boolean => {
    const added = editsOf(parcels);
    const all = [...editsOf(landed), ...added];
    return unique(added.flatMap(({ file }) => reach.vetoersOf(file))).every((project) => {
      const files = reach.affectedBy({ project, base: original, edits: added });
      return judge.breakages({ project, base: original, edits: all }, files).length === 0;
    });
  };

  // All that is waiting compiles together, so the search always ends.
  const withWhatItNeeds = (chosen: readonly Parcel[]): Parcel[] => {
    const parcels = [...chosen];
    let others = waiting.filter((parcel) => !chosen.includes(parcel));
    while (others.length > 0 && !compiles(parcels)) {
      const count = leastCount(others.length, (taken) => compiles([...parcels, ...others.slice(0, taken)]));
      parcels.push(...others.slice(count - 1, count));
      others = others.slice(0, count - 1);
    }
    return parcels;
  };

  for (let [first] = waiting; first; [first] = waiting) {
    const { group } = first;
    const members = waiting.filter((parcel) => parcel.group === group);
    let size = Math.min(members.length, limit);
    while (size > 1 && fileCount(members.slice(0, size)) > limit) size--;
    let parcels = withWhatItNeeds(members.slice(0, size));
    while (size > 1 && fileCount(parcels) > limit) {
      size = Math.max(1, size - (fileCount(parcels) - limit));
      parcels = withWhatItNeeds(members.slice(0, size));
    }
    if (fileCount(parcels) > limit) {
      notices.push(
        `Stage ${stages.length + 1} has ${fileCount(parcels)} files, more than the ${limit} asked for: they compile only together.`,
      );
    }
    landed.push(...parcels);
    waiting = waiting.filter((parcel) => !parcels.includes(parcel));
    const next = original.with(editsOf(landed));
    stages.push({
      groups: unique(parcels.map((parcel) => parcel.group)),
      findings: parcels.flatMap((parcel) => parcel.units.flatMap(({ owners }) => owners)).sort(byPlace),
      changes: next.changesSince(draft, cwd),
    });
    draft = next;
  }
  return { stages, notices };
}

function toParcels(units: readonly Unit<Finding>[], staging: Staging): Parcel[] {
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

function editsOf(parcels: readonly Parcel[]): Unit<Finding>['edits'] {
  return parcels.flatMap(({ units }) => units.flatMap(({ edits }) => edits));
}
