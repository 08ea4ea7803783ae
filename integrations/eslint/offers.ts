// Decides which fixes a linter may make. It applies any of them alone, and under `--fix` those of many files at once.
import {
  applyEdits,
  byPosition,
  type Finding,
  lineStarts,
  offsetOf,
  type Plan,
  type Planner,
} from '../../engine/index.js';
import { cached } from '../../support/collections.js';
import { stampOf, statOf } from '../../support/paths.js';
import type { TextEdit } from './protocol.js';

export type Offers = Map<Finding, readonly TextEdit[]>;

/** The edits for each fixed finding that needs no other file: its own, or else all of the file's. */
export function offersOf(plan: Plan, file: string, text: string, planner: Planner): Offers {
  const starts = lineStarts(text);
  const units = new Map<Finding['replacements'], TextEdit[]>();
  const local = plan.findings.filter(({ file: name, replacements }) =>
    replacements?.every((each) => each.file === name),
  );
  const editsOf = ({ replacements }: Finding): TextEdit[] =>
    cached(units, replacements, () =>
      (replacements ?? [])
        .map((each) => ({ start: offsetOf(each.from, starts), end: offsetOf(each.to, starts), text: each.text }))
        .sort(byPosition),
    );
  const all = [...new Set(local.map(editsOf))].flat().sort(byPosition);
  const isWholePlan = (edits: readonly TextEdit[]): boolean => plan.changes.length === 1 && edits.length === all.length;
  const verdicts = new Map<readonly TextEdit[], boolean>();
  const compiles = (edits: readonly TextEdit[]): boolean =>
    cached(verdicts, edits, () => isWholePlan(edits) || planner.compiles(file, edits));
  const offers: Offers = new Map();
  for (const finding of local) {
    const edits = [editsOf(finding), all].find(compiles);
    if (edits) offers.set(finding, edits);
  }
  return offers;
}

/** ESLint writes its fixes only when all files are linted. Until then, each new one has to suit those before it. */
export class PendingFixes {
  readonly #files = new Map<string, { readonly text: string; readonly stamp: string }>();

  /** Whether the fixes of a file compile with those that are pending. If so, they are pending too. */
  admit(file: string, text: string, offers: Offers, planner: Planner): boolean {
    const edits = [...new Set([...offers.values()].flat())].sort(byPosition);
    const { sources } = planner;
    const pending = this.#files.get(file);
    // The next pass of `--fix` comes with the fixes that were made, those of other plugins too.
    if (pending && sources.isUnsaved(file)) this.#files.set(file, { ...pending, text });
    else this.#files.delete(file);
    if (edits.length === 0) return true;
    for (const [each, { stamp }] of this.#files) if (stamp !== stampOf(statOf(each))) this.#files.delete(each);
    const others = [...this.#files]
      .filter(([each]) => each !== file)
      .map(([each, fixed]) => [each, fixed.text] as const);
    if (others.length > 0) {
      sources.setUnsaved(new Map([...others, [file, text]]));
      const compiles = planner.compiles(file, edits);
      sources.setUnsaved(new Map([[file, text]]));
      if (!compiles) return false;
    }
    const fixed = applyEdits(
      text,
      edits.map((edit) => ({ ...edit, file })),
    );
    this.#files.set(file, { text: fixed, stamp: stampOf(statOf(file)) });
    return true;
  }
}
