// Puts a `@ts-expect-error` above each error that the steps add, and has the compiler check the result.
import { cached, groupBy } from '../../../support/collections.js';
import { isCode, isVirtual } from '../../../support/paths.js';
import type { Finding } from '../../model.js';
import type { Edit } from '../../text/edits.js';
import { lineStart } from '../../text/lines.js';
import type { Regression } from '../../verify/checks/change.js';
import { allRegressions } from '../../verify/checks/verifier.js';
import type { Standard } from '../../verify/checks/verifiers.js';
import { dependencyFinder } from '../../verify/impact/affected.js';
import { isNeedlessDirective } from '../../verify/search/directives.js';
import { format } from '../formatting.js';
import { editsOf, type Outcome } from '../outcome.js';
import { isEditable, type Run } from '../run.js';
import { expectError } from './expect-error.js';

export class Suppression {
  /** How many comments the last outcome has. */
  count = 0;
  /** The files in which comments did not help. */
  readonly #hopeless = new Set<string>();
  #hasGivenUp = false;
  readonly #isEditable: (file: string) => boolean;

  constructor(
    private readonly standard: Standard,
    private readonly run: Run,
  ) {
    this.#isEditable = isEditable(run, new Map());
  }

  readonly canSuppress = (regression: Regression): boolean => {
    const { kind, code, file, change, isUnreported } = regression;
    if (this.#hasGivenUp || this.#hopeless.has(file) || kind !== 'error' || !code || isUnreported) return false;
    const mayChange = this.#isEditable(file) || change.edits.some((edit) => edit.file === file);
    return isCode(file) && !isVirtual(file) && mayChange && !isNeedlessDirective(regression);
  };

  /** Nothing if some error stays. `canSuppress` then denies those of its file. */
  async addComments(outcome: Outcome): Promise<Outcome | undefined> {
    const { original: base, verifiers } = this.run;
    const verifier = verifiers.final(this.standard);
    try {
      const errors = allRegressions(verifier, { base, edits: editsOf(outcome.log.units()) });
      const comments = new Map(
        [...groupBy(errors, ({ file }) => file)].map(([file, own]) => [file, this.#commentsFor(file, own, outcome)]),
      );
      const edits = [...comments.values()].flat();
      this.count = edits.length;
      if (errors.length === 0) return outcome;
      for (const [file, own] of comments) this.#record(file, own, outcome);
      const commented = await format({ ...outcome, draft: outcome.draft.with(edits) }, base, this.standard, this.run);
      const left = allRegressions(verifier, { base, edits: editsOf(outcome.log.units()) });
      if (left.length === 0) return commented;
      this.#hasGivenUp = left.every(({ file }) => this.#hopeless.has(file));
      for (const { file } of left) this.#hopeless.add(file);
      return undefined;
    } finally {
      verifier.close();
    }
  }

  /** One comment covers a line. */
  #commentsFor(file: string, errors: readonly Regression[], { draft }: Outcome): Edit[] {
    const text = draft.text(file) ?? '';
    if (!errors.every(this.canSuppress)) return [];
    const tree = this.run.workspace.compilers.bundled.syntaxOf(file, text);
    const located = errors
      .map((error) => ({ ...error, start: error.written?.start ?? 0 }))
      .sort((a, b) => a.start - b.start);
    return [...groupBy(located, ({ start }) => lineStart(text, start)).values()].flatMap((own) =>
      expectError(tree, own),
    );
  }

  /** In a file that no step changes, the comments go with the fix of the nearest file that it imports. */
  #record(file: string, edits: readonly Edit[], { log, draft }: Outcome): void {
    const text = draft.text(file) ?? '';
    if (draft.changed.has(file)) return log.recordLayout(file, edits, text);
    const { workspace } = this.run;
    const owners = new Map<string, readonly Finding[]>();
    for (const unit of log.units()) for (const edit of unit.edits) cached(owners, edit.file, () => unit.owners);
    const project = workspace.homeOf(file);
    const nearest = (project ? dependencyFinder(workspace.graphOf(project), workspace)([file]) : []).find((each) =>
      owners.has(each),
    );
    const [causes = []] = nearest ? [owners.get(nearest)] : owners.values();
    log.record(
      edits.map((edit) => ({ edit, owners: causes })),
      () => text,
    );
  }
}
