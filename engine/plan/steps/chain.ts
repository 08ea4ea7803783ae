// What a run's steps do to the files, one on top of the other, and what any choice among that comes to.
import { cached, closure, unique } from '../../../support/collections.js';
import type { FileProposal } from '../../codemod.js';
import type { Draft } from '../../text/draft.js';
import { type Edit, editsByFile, type Range } from '../../text/edits.js';
import { FileHistory, type OwnedEdit } from '../../text/history.js';
import { EditLog } from '../edit-log.js';

/** What one step does to one file: the least that is written or left out. It becomes one finding. */
export interface Piece {
  /** Its ranges refer to the original text, and its edits to `before`. */
  readonly proposal: FileProposal;
  /** A move has two: the old name, and the new one. */
  readonly files: readonly string[];
  readonly before: Draft;
  readonly after: Draft;
  /** Whether the step was only asked what it would do there, since the file is outside the run's scope. */
  readonly isProbe: boolean;
}

export class Chain {
  /** In the order in which they were made. */
  readonly pieces: Piece[] = [];
  /** With all the pieces. */
  draft: Draft;
  readonly #histories = new Map<string, FileHistory<Piece>>();
  readonly #byFile = new Map<string, Piece[]>();
  readonly #log = new EditLog<FileProposal>();

  constructor(readonly original: Draft) {
    this.draft = original;
  }

  /** Takes in what one step proposes for the `draft`. */
  add(proposals: readonly FileProposal[], probes: readonly FileProposal[]): void {
    const [before, all] = [this.draft, [...proposals, ...probes]];
    const after = before.with(all.flatMap(({ rewrites: [{ edits }] }) => edits));
    for (const [index, given] of all.entries()) {
      const trace = this.tracer(given.file);
      const parts = given.parts?.map((part) => ({ ...part, ...trace(part) }));
      const byFile = editsByFile(given.rewrites[0].edits);
      const proposal = { ...given, ...trace(given), parts };
      const piece = {
        proposal,
        files: unique([given.file, ...byFile.keys()]),
        before,
        after,
        isProbe: index >= proposals.length,
      };
      this.pieces.push(piece);
      for (const [file, edits] of byFile) {
        cached(this.#byFile, file, () => []).push(piece);
        this.#historyOf(file).record(
          piece,
          edits.map((edit) => this.#withFirstName(edit, before)),
        );
      }
    }
    const owned = all.flatMap((each) => each.rewrites[0].edits.map((edit) => ({ edit, owners: [each] })));
    this.#log.record(owned, (file) => before.content(file)?.text ?? '');
    this.draft = after;
  }

  /** Tells where a range of a file in the `draft` lies in the original. */
  tracer(file: string): (range: Range) => Range {
    return this.#log.tracer(file);
  }

  piecesIn(file: string): readonly Piece[] {
    return this.#byFile.get(file) ?? [];
  }

  /** The earlier pieces whose text one builds on. */
  needsOf(piece: Piece): Piece[] {
    return unique(piece.files.flatMap((file) => [...this.#historyOf(file).needsOf(piece)]));
  }

  /** Those of some pieces that build on no piece outside them. */
  selfContained(pieces: readonly Piece[]): Piece[] {
    const kept = new Set<Piece>();
    for (const piece of pieces) if (this.needsOf(piece).every((each) => kept.has(each))) kept.add(piece);
    return [...kept];
  }

  /** Sorts pieces by file. A file that moves is the same under both names. */
  byFile(pieces: readonly Piece[]): Piece[][] {
    const order = new Map(pieces.map((piece, index) => [piece, index]));
    const waiting = new Set(pieces);
    return Array.from(waiting, (first) =>
      [...closure([first], ({ files }) => files.flatMap((file) => this.piecesIn(file)))]
        .filter((each) => waiting.delete(each))
        .sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0)),
    );
  }

  /** The edits of the original that self-contained pieces come to. */
  editsOf(pieces: readonly Piece[]): OwnedEdit<Piece>[] {
    const kept = new Set(pieces);
    return unique(pieces.flatMap(({ files }) => files)).flatMap((file) => this.#historyOf(file).editsOf(kept));
  }

  #historyOf(file: string): FileHistory<Piece> {
    return cached(this.#histories, file, () => new FileHistory(file, this.original.content(file)?.text));
  }

  /** A file that moves twice comes from where it was at first. */
  #withFirstName(edit: Edit, before: Draft): Edit {
    const origin = edit.movedFrom && before.originIn(this.original, edit.movedFrom);
    return origin ? { ...edit, movedFrom: origin } : edit;
  }
}
