import type { FileChange } from '../model.js';
import { compareText } from '../../support/collections.js';
import { shown } from '../../support/paths.js';
import { applyEdits, type Edit, editsByFile } from './edits.js';
import { type Decoded, UTF8 } from './encoding.js';

/** The workspace with some edits made in memory. A draft never changes. */
export class Draft {
  constructor(
    private readonly sources: { get(file: string): Decoded | undefined },
    readonly changed: ReadonlyMap<string, string> = new Map(),
  ) {}

  text(file: string): string | undefined {
    return this.changed.get(file) ?? this.sources.get(file)?.text;
  }

  with(edits: Iterable<Edit>): Draft {
    const changed = new Map(this.changed);
    for (const [file, ordered] of editsByFile(edits)) changed.set(file, applyEdits(this.text(file) ?? '', ordered));
    return new Draft(this.sources, changed);
  }

  changesSince(earlier: Draft, cwd: string): FileChange[] {
    return [...this.changed]
      .filter(([file, after]) => after !== earlier.text(file))
      .map(([file, after]) => ({
        file: shown(cwd, file),
        before: earlier.text(file),
        after,
        encoding: this.sources.get(file)?.encoding ?? UTF8,
      }))
      .sort((a, b) => compareText(a.file, b.file));
  }
}
