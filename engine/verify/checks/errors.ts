// Tells the errors that a change adds from those that were there before.
import { firstIndex, groupBy } from '../../../support/collections.js';
import { isDeclarationFile, isInside } from '../../../support/paths.js';
import { type Diagnostic, wholeMessage } from '../../compiler/checks.js';
import { wordEdits } from '../../text/diff.js';
import type { Draft } from '../../text/draft.js';
import { type Edit, type Range, traceBack } from '../../text/edits.js';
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
  [2614, 2305],
  [2724, 2305],
  [2694, 2305],
]);

/** Equal for an error with a suggestion and without one. Which names are near enough depends on other edits. */
export function kindOf(code: number | undefined): number | undefined {
  return code && (WITHOUT_SUGGESTION.get(code) ?? code);
}

export function maySuggest(code: number | undefined): boolean {
  return [...WITHOUT_SUGGESTION.values()].includes(kindOf(code) ?? 0);
}

/** The errors of one file, before and after a change. */
export interface FileErrors {
  readonly file: string;
  readonly before: readonly Diagnostic[];
  readonly after: readonly Diagnostic[];
  /** The file's edits, in order. */
  readonly edits: readonly Edit[];
}

export interface Comparison {
  readonly change: Change;
  /** The change's base with its edits. */
  readonly edited: Draft;
  /** Whether an error on rewritten text is old only if its words are. An edit to a type changes the words of old errors. */
  readonly comparesWords: boolean;
}

/** An error is old if one with its code stood where it stands. A moved file is compared with what it was. */
export function newErrors(errors: FileErrors, { change, edited, comparesWords }: Comparison): Regression[] {
  const { file, before, after } = errors;
  const origin = edited.originIn(change.base, file);
  const [oldText, text] = [change.base.text(origin ?? file) ?? '', edited.text(file) ?? ''];
  const edits = origin ? wordEdits(file, oldText, text) : errors.edits;
  const editAt = ({ start, end }: Range): Edit | undefined => {
    const edit = edits[firstIndex(edits, (each) => each.end > start)];
    return edit && edit.start < end ? edit : undefined;
  };
  const traced = after.map((error) => {
    const { start, within } = traceBack(error.start, edits);
    const last = traceBack(Math.max(error.start, error.end - 1), edits);
    const isRewritten = Boolean(within ?? last.within ?? editAt({ start, end: last.end + 1 }));
    return { error, start, end: last.end, within, isRewritten };
  });

  // Within an edit, the old and the new text have no places in common, so the edit counts as one place.
  const placeOf = ({ start }: Diagnostic): number => editAt({ start, end: start + 1 })?.start ?? start;
  const byPlace = groupBy(before, (old) => `${kindOf(old.code)} ${placeOf(old)}`);
  const unmatched = new Set(before);
  const take = (candidates: Iterable<Diagnostic>, isSame: (old: Diagnostic) => boolean): boolean => {
    for (const old of candidates) if (unmatched.has(old) && isSame(old)) return unmatched.delete(old);
    return false;
  };
  const displaced = traced.filter(({ error, start, isRewritten }) => {
    const needsWords = error.code === 0 || (comparesWords && isRewritten);
    const candidates = byPlace.get(`${kindOf(error.code)} ${start}`) ?? [];
    return !take(candidates, (old) => !needsWords || wordsOf(old) === wordsOf(error));
  });
  return displaced.flatMap(({ error, start, end, within }): Regression | [] => {
    // An edit can move the start of an expression, as `await` does, or move the code within the file.
    const isMoved = (old: Diagnostic): boolean =>
      within !== undefined &&
      editAt(old) !== undefined &&
      oldText.slice(old.start, old.end) === text.slice(error.start, error.end);
    const isSame = (old: Diagnostic): boolean =>
      ((old.start <= end && start < old.end) || isMoved(old)) &&
      old.code === error.code &&
      wordsOf(old) === wordsOf(error);
    if (take(unmatched, isSame)) return [];
    const range = origin ? { start: 0, end: 0 } : { start, end: start + error.end - error.start };
    return { ...error, ...range, kind: 'error', written: { start: error.start, end: error.end }, within, change };
  });
}

function wordsOf(error: Diagnostic): string {
  return wholeMessage(error).replace(/ Did you mean .*?\?/g, '');
}

/** A project that imports source from outside its `rootDir` is no worse off if that source imports one file more. */
export function isInBorrowedSource({ code, file }: Diagnostic, { options, directory }: Project): boolean {
  return code === OUTSIDE_ROOT_DIR && !isDeclarationFile(file) && !isInside(options.rootDir ?? directory, file);
}
