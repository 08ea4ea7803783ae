// The native compiler finds the fixes. Where a JavaScript compiler gives the verdict, it is asked about the result.
import { groupBy, unique } from '../../support/collections.js';
import type { Finding } from '../model.js';
import type { Draft } from '../text/draft.js';
import { lineStart } from '../text/lines.js';
import type { Change, Regression } from '../verify/checks/change.js';
import type { Verifier } from '../verify/checks/verifier.js';
import { projectsToCheck } from '../verify/impact/projects.js';
import type { Project } from '../workspace/projects/project.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Obstacle, Outcome } from './rounds.js';

export interface Confirmation {
  /** The projects whose final compiler sees it differently. */
  readonly disagreeing: readonly Project[];
  /** The unfixed findings, with rejections in the words of that compiler. */
  readonly unfixed: readonly Finding[];
}

/** All the fixes must compile together, and what stood in the way of a better rewrite must be there too. */
export function confirm(
  { log, unfixed, obstacles }: Outcome,
  base: Draft,
  verifier: Verifier,
  needsConfirming: (project: Project) => boolean,
  workspace: Workspace,
): Confirmation {
  const edits = log.units().flatMap((unit) => unit.edits);
  // Types are compared by the native compiler alone.
  const obstaclesIn = groupBy(
    obstacles.filter(({ regression }) => regression.kind !== 'meaning'),
    ({ regression }) => regression.change.project,
  );
  const reworded = new Map<Finding, Finding>();

  const failsAlike = ([change, own]: readonly [Change, readonly Obstacle[]]): boolean => {
    const found = verifier.regressions(change, unique(own.map(({ regression }) => regression.file)));
    return own.every(({ regression, rejection }) => {
      const same = counterpartOf(regression, found);
      if (same && rejection) reworded.set(rejection.finding, rejection.inWordsOf(same));
      return same !== undefined;
    });
  };
  const agrees = (project: Project): boolean =>
    verifier.regressions({ project, base, edits }).length === 0 &&
    [...groupBy(obstaclesIn.get(project) ?? [], ({ regression }) => regression.change)].every(failsAlike);

  const projects = unique([
    ...projectsToCheck(
      edits.map(({ file }) => file),
      workspace,
    ),
    ...obstaclesIn.keys(),
  ]);
  const disagreeing = projects.filter((project) => needsConfirming(project) && !agrees(project));
  return { disagreeing, unfixed: unfixed.map((finding) => reworded.get(finding) ?? finding) };
}

/** Compilers differ in which part of a line they blame. */
function counterpartOf({ file, start, change }: Regression, found: readonly Regression[]): Regression | undefined {
  const text = change.base.text(file) ?? '';
  const onLine = found.filter((each) => each.file === file && lineStart(text, each.start) === lineStart(text, start));
  return onLine.find((each) => each.start === start) ?? onLine[0];
}
