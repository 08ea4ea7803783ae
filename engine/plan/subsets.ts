// What it takes to land some of a plan's fixes without the others.
import { closure, groupBy, leastCount } from '../../support/collections.js';
import type { Finding } from '../model.js';
import type { Edit } from '../text/edits.js';
import type { Verifier } from '../verify/checks/verifier.js';
import { filesToCheck } from '../verify/impact/affected.js';
import type { Link } from '../verify/impact/links.js';
import { projectsToCheck } from '../verify/impact/projects.js';
import type { Unit } from './edit-log.js';
import type { Run } from './run.js';

/** `made` is known to compile, so only what `added` can affect is checked. */
export function compilesOnTop(
  made: readonly Edit[],
  added: readonly Edit[],
  verifier: Verifier,
  { original, workspace }: Run,
): boolean {
  const edits = [...made, ...added];
  const [before, after] = [original.with(made), original.with(edits)];
  const changed = added.map(({ file }) => file);
  return projectsToCheck(changed, workspace).every((project) => {
    const files = filesToCheck(project, before, after, workspace);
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

/** Makes one unit of those whose files are linked by a change of JavaScript. */
export function joinLinked(units: readonly Unit<Finding>[], links: readonly Link[]): Unit<Finding>[] {
  const pairs = links.flatMap(({ user, owner, changesJavaScript }) =>
    changesJavaScript ? [[user, owner] as const, [owner, user] as const] : [],
  );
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
