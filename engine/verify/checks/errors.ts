// Tells the errors that a change adds from those that were there before.
import { groupBy } from '../../../support/collections.js';
import { isDeclarationFile, isInside } from '../../../support/paths.js';
import type { Diagnostic } from '../../compiler/checks.js';
import { type Edit, traceBack } from '../../text/edits.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Change, Regression } from './change.js';

const OUTSIDE_ROOT_DIR = 6059;
/** The code of each "Did you mean…?", and of the same error without it. A compiler makes only so many suggestions. */
const WITHOUT_SUGGESTION = new Map([
  [2551, 2339],
  [2552, 2304],
  [2561, 2353],
  [2568, 2339],
  [2570, 2304],
  [2820, 2322],
  [2833, 2503],
  // A missing export: of a module, or of a namespace.
  [2724, 2305],
  [2694, 2305],
]);

/**
 * The errors of one file that are new, given its edits in order. An error is old if one with its code stood where it
 * stands. Its words may differ, since they spell out types.
 */
export function newErrors(
  before: readonly Diagnostic[],
  after: readonly Diagnostic[],
  edits: readonly Edit[],
  change: Change,
): Regression[] {
  const keyOf = ({ code }: Diagnostic, start: number): string => `${WITHOUT_SUGGESTION.get(code) ?? code} ${start}`;
  // Within an edit, the old and the new text have no places in common, so the edit counts as one place.
  const placeOf = (position: number): number =>
    edits.find(({ start, end }) => start <= position && position < end)?.start ?? position;
  const unmatched = groupBy(before, (error) => keyOf(error, placeOf(error.start)));
  const displaced = after.filter((error) => {
    const { start } = traceBack(error.start, edits);
    return !isInBorrowedSource(error, change.project) && !unmatched.get(keyOf(error, start))?.pop();
  });
  const gone = new Set([...unmatched.values()].flat());
  return displaced.flatMap((error) => {
    const { start, within } = traceBack(error.start, edits);
    const { end } = traceBack(Math.max(error.start, error.end - 1), edits);
    // An edit can move the start of an expression, as `await` does. Then the words have to be the same.
    const isSame = (old: Diagnostic): boolean =>
      old.code === error.code && old.message === error.message && old.start <= end && start < old.end;
    const old = [...gone].find(isSame);
    if (old && gone.delete(old)) return [];
    return { ...error, kind: 'error', start, end: start + error.end - error.start, within, change };
  });
}

/** A project that imports source from outside its `rootDir` is no worse off if that source imports one file more. */
export function isInBorrowedSource({ code, file }: Diagnostic, { options, directory }: Project): boolean {
  return code === OUTSIDE_ROOT_DIR && !isDeclarationFile(file) && !isInside(options.rootDir ?? directory, file);
}
