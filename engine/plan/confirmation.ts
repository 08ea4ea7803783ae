// The native compiler finds the fixes. Where a JavaScript compiler gives the verdict, it is asked about the result.
import { groupBy, unique } from '../../support/collections.js';
import type { Finding } from '../model.js';
import type { Draft } from '../text/draft.js';
import { lineStart } from '../text/lines.js';
import type { Change, Regression } from '../verify/checks/change.js';
import { tolerating, type Verifier } from '../verify/checks/verifier.js';
import type { Standard } from '../verify/checks/verifiers.js';
import type { Project } from '../workspace/projects/project.js';
import { format } from './formatting.js';
import { editsOf, type Obstacle, type Outcome } from './outcome.js';
import type { Run } from './run.js';
import { countErrorsBefore } from './type-errors.js';

export interface SearchStandard extends Standard {
  /** Picks the regressions that hold no fix back. */
  readonly tolerates?: (regression: Regression) => boolean;
  /** Whether the report will count the errors from before the run. */
  readonly countsErrors?: boolean;
}

/**
 * Searches, formats the result, and has the final compiler confirm it. Where that disagrees, the search is made again
 * with that compiler asked at every step. A reviewer must not be asked twice, so a review starts that way.
 */
export async function searchAndConfirm(
  search: (verifier: Verifier) => Promise<Outcome>,
  base: Draft,
  run: Run,
  { tolerates, countsErrors, ...standard }: SearchStandard,
): Promise<Outcome> {
  const { verifiers } = run;
  const disputed = new Set<Project>();
  const needsFinal = (project: Project): boolean => run.review !== undefined || disputed.has(project);
  const lenient = (verifier: Verifier): Verifier => (tolerates ? tolerating(verifier, tolerates) : verifier);
  for (;;) {
    const preliminary = lenient(verifiers.preliminary(standard, needsFinal));
    const found = await search(preliminary).finally(() => preliminary.close());
    const outcome = await format(found, base, standard, run, needsFinal);

    const final = lenient(verifiers.final(standard));
    // Counted now, the old code takes one JavaScript checker for all questions. Each new one starts cold.
    if (countsErrors) countErrorsBefore(final, run);
    const { disagreeing, unfixed } = confirm(outcome, base, final, (project) => preliminary.isPreliminary(project));
    final.close();
    if (disagreeing.length === 0) return { ...outcome, unfixed };
    for (const project of disagreeing) disputed.add(project);
  }
}

interface Confirmation {
  /** The projects whose final compiler sees it differently. */
  readonly disagreeing: readonly Project[];
  /** The unfixed findings, with rejections in the words of that compiler. */
  readonly unfixed: readonly Finding[];
}

/** All the fixes must compile together, and what stood in the way of a better rewrite must be there too. */
function confirm(
  { log, unfixed, obstacles }: Outcome,
  base: Draft,
  verifier: Verifier,
  needsConfirming: (project: Project) => boolean,
): Confirmation {
  const edits = editsOf(log.units());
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
    [...groupBy(obstaclesIn.get(project) ?? [], ({ regression }) => regression.change)].every(failsAlike) &&
    verifier.regressions({ project, base, edits }).length === 0;

  const projects = unique([...verifier.projectsFor(edits.map(({ file }) => file)), ...obstaclesIn.keys()]);
  const disagreeing = projects.filter((project) => needsConfirming(project) && !agrees(project));
  return { disagreeing, unfixed: unfixed.map((finding) => reworded.get(finding) ?? finding) };
}

/** Compilers differ in which part of a line they blame. */
function counterpartOf({ file, start, change }: Regression, found: readonly Regression[]): Regression | undefined {
  const text = change.base.text(file) ?? '';
  const onLine = found.filter((each) => each.file === file && lineStart(text, each.start) === lineStart(text, start));
  return onLine.find((each) => each.start === start) ?? onLine[0];
}
