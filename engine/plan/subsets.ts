// What it takes to land some of a plan's fixes without the others.
import { closure, groupBy, leastCount } from '../../support/collections.js';
import type { Finding } from '../model.js';
import type { Edit } from '../text/edits.js';
import type { Verifier } from '../verify/checks/verifier.js';
import type { Unit } from './edit-log.js';
import type { Run } from './run.js';

/** `made` is known to compile, so only what `added` can affect is checked. */
export function compilesOnTop(
  made: readonly Edit[],
  added: readonly Edit[],
  verifier: Verifier,
  { original }: Run,
): boolean {
  const edits = [...made, ...added];
  const [before, after] = [original.with(made), original.with(edits)];
  const changed = added.map(({ file }) => file);
  return verifier.projectsFor(changed).every((project) => {
    const files = verifier.affectedBy(project, before, after);
    return verifier.regressions({ project, base: original, edits }, files).length === 0;
  });
}

/** Adds as few of the `candidates` as it can. It relies on all of them compiling together with the `chosen`. */
export function withWhatTheyNeed<Part>(
  chosen: readonly Part[],
  candidates: readonly Part[],
  compiles: (parts: readonly Part[]) => boolean,
): Part[] {
  const parts = [...chosen];
  let others = candidates.filter((part) => !chosen.includes(part));
  while (others.length > 0 && !compiles(parts)) {
    const count = leastCount(others.length, (taken) => compiles([...parts, ...others.slice(0, taken)]));
    parts.push(...others.slice(count - 1, count));
    others = others.slice(0, count - 1);
  }
  return parts;
}

/** Makes one unit of those whose files must land together. */
export function joinLinked(
  units: readonly Unit<Finding>[],
  together: readonly (readonly [string, string])[],
): Unit<Finding>[] {
  const pairs = together.flatMap(([one, other]) => [[one, other] as const, [other, one] as const]);
  const partners = groupBy(pairs, ([file]) => file);
  const filesOf = ({ edits }: Unit<Finding>): string[] => [...new Set(edits.map(({ file }) => file))];
  const byFile = groupBy(
    units.flatMap((unit) => filesOf(unit).map((file) => ({ file, unit }))),
    ({ file }) => file,
  );
  const linkedTo = (unit: Unit<Finding>): Unit<Finding>[] =>
    filesOf(unit)
      .flatMap((file) => partners.get(file) ?? [])
      .flatMap(([, other]) => byFile.get(other) ?? [])
      .map((each) => each.unit);
  const waiting = new Set(units);
  return Array.from(waiting, (unit) => {
    const group = [...closure([unit], linkedTo)].filter((each) => waiting.delete(each));
    return { owners: group.flatMap(({ owners }) => owners), edits: group.flatMap(({ edits }) => edits) };
  });
}
