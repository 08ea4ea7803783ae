// Picks, of the repairs that rewrites offer, the ones without which they would not compile.
import { unique } from '../../../support/collections.js';
import type { Repair, Rewrite } from '../../codemod.js';
import { editKey } from '../../text/edits.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Regression } from '../checks/change.js';
import type { Fix, Trial } from './trial.js';

/** The same fixes, with the needed repairs among their edits and no others on offer. */
export function withRepairs(fixes: readonly Fix[], trial: Trial): readonly Fix[] {
  if (!fixes.some(({ rewrite }) => rewrite.repairs?.candidates.length)) return fixes;
  const needed = new Map<string, Repair>();
  for (const [project, visible] of trial.byProject(fixes))
    for (const repair of neededIn(project, visible, needed, trial)) needed.set(editKey(repair.edit), repair);

  const repaired = (rewrite: Rewrite): Rewrite => {
    if (!rewrite.repairs) return rewrite;
    const candidates = rewrite.repairs.candidates.filter(({ edit }) => needed.has(editKey(edit)));
    const edits = [...rewrite.edits, ...candidates.map(({ edit }) => edit)];
    return { ...rewrite, edits, repairs: { ...rewrite.repairs, candidates } };
  };
  return fixes.map(({ proposal, rewrite, fallbacks }) => ({
    proposal,
    rewrite: repaired(rewrite),
    fallbacks: fallbacks.map(repaired),
  }));
}

/** Starts with all of them, and takes away half after half for as long as that adds no error. */
function neededIn(project: Project, fixes: readonly Fix[], made: ReadonlyMap<string, Repair>, trial: Trial): Repair[] {
  const offered = fixes.flatMap(({ rewrite }) => rewrite.repairs?.candidates ?? []);
  const open = [...new Map(offered.map((each) => [editKey(each.edit), each]))].flatMap(([key, each]) =>
    made.has(key) ? [] : each,
  );
  const errorsWith = (repairs: Iterable<Repair>, files?: readonly string[]): Regression[] =>
    trial.regressions(
      project,
      fixes,
      files,
      [...made.values(), ...repairs].map(({ edit }) => edit),
    );
  const errors = open.length > 0 ? errorsWith([]) : [];
  if (errors.length === 0) return [];

  const files = unique(errors.map(({ file }) => file));
  const unavoidable = new Set(errorsWith(open, files).map(placeOf));
  const avoidable = errors.filter((error) => !unavoidable.has(placeOf(error)));
  // Most errors point at the very code to repair.
  const isEvident = ({ edit, start, end }: Repair): boolean =>
    avoidable.some((error) => error.file === edit.file && error.start === start && error.end === end);
  let kept = open;
  const tryWithout = (group: readonly Repair[]): void => {
    if (group.length === 0) return;
    const rest = kept.filter((each) => !group.includes(each));
    if (errorsWith(rest, files).every((error) => unavoidable.has(placeOf(error)))) kept = rest;
    else if (group.length > 1)
      for (const half of [group.slice(0, group.length >> 1), group.slice(group.length >> 1)]) tryWithout(half);
  };
  tryWithout(open.filter((each) => !isEvident(each)));
  return kept;
}

/** An error's words may change with the repairs around it. */
function placeOf({ file, start, code }: Regression): string {
  return `${file}\0${start}\0${code}`;
}
