// The native compiler finds the fixes. Where a JavaScript compiler has the last word, it is asked about the result.
import type { Finding } from '../model.js';
import { cached, groupBy, unique } from '../../support/collections.js';
import type { Draft } from '../text/draft.js';
import type { Edit } from '../text/edits.js';
import { lineStart } from '../text/lines.js';
import type { Breakage, Judge, Question } from '../verify/checks/verifier.js';
import type { Reach } from '../verify/impact/reach.js';
import type { Project } from '../workspace/projects/project.js';
import type { Migration, Setback } from './rounds.js';

export interface Confirmation {
  /** The projects whose compiler sees it differently. */
  readonly objectors: readonly Project[];
  /** The migration's unfixed findings, with rejections in the words of that compiler. */
  readonly unfixed: readonly Finding[];
}

export interface Court {
  /** Asks the compilers that have the last word. */
  readonly judge: Judge;
  readonly reach: Reach;
  /** Whether another compiler spoke for a project. */
  wasScouted(project: Project): boolean;
}

/** All the fixes must compile together, and what stood in the way of a better rewrite must be there too. */
export function confirm(
  { draft, units, unstyled, unfixed, setbacks }: Migration,
  original: Draft,
  { judge, reach, wasScouted }: Court,
  /** The project whose compiler has started on the fixes as they were before any formatting. */
  started?: Project,
): Confirmation {
  const edits = editsByVetoer(units, reach);
  const setbacksIn = groupBy(setbacks, ({ breakage }) => breakage.question.project);
  const reworded = new Map<Finding, Finding>();

  const compiles = (project: Project): boolean => {
    const question = { project, base: original, edits: edits.get(project) ?? [] };
    const files = reach.affectedBy(question);
    if (project !== started) return judge.breakages(question, files).length === 0;
    // A file's layout shows in no other file.
    const plain = { ...question, edits: editsByVetoer(unstyled, reach).get(project) ?? [] };
    const plainDraft = original.with(plain.edits);
    const isRestyled = (file: string): boolean => plainDraft.text(file) !== draft.text(file);
    const [restyled, others] = [files.filter(isRestyled), files.filter((file) => !isRestyled(file))];
    return judge.breakages(plain, others).length === 0 && judge.breakages(question, restyled).length === 0;
  };
  const breaksAlike = ([question, own]: readonly [Question, readonly Setback[]]): boolean => {
    const found = judge.breakages(question, unique(own.map(({ breakage }) => breakage.file)));
    return own.every(({ breakage, rejection }) => {
      const same = counterpartOf(breakage, found);
      if (same && rejection) reworded.set(rejection.finding, rejection.inWordsOf(same));
      return same !== undefined;
    });
  };
  const agrees = (project: Project): boolean =>
    compiles(project) &&
    [...groupBy(setbacksIn.get(project) ?? [], ({ breakage }) => breakage.question)].every(breaksAlike);

  const objectors = unique([...edits.keys(), ...setbacksIn.keys()]).filter(
    (project) => wasScouted(project) && !agrees(project),
  );
  return { objectors, unfixed: unfixed.map((finding) => reworded.get(finding) ?? finding) };
}

function editsByVetoer(units: Migration['units'], reach: Reach): Map<Project, Edit[]> {
  const edits = new Map<Project, Edit[]>();
  for (const unit of units) {
    for (const project of unique(unit.edits.flatMap(({ file }) => reach.vetoersOf(file)))) {
      for (const edit of unit.edits) cached(edits, project, () => []).push(edit);
    }
  }
  return edits;
}

/** Compilers differ in which part of a line they blame. */
function counterpartOf({ file, start, question }: Breakage, found: readonly Breakage[]): Breakage | undefined {
  const text = question.base.text(file) ?? '';
  const onLine = found.filter((each) => each.file === file && lineStart(text, each.start) === lineStart(text, start));
  return onLine.find((each) => each.start === start) ?? onLine[0];
}
