import type { Encoding, FileChange } from '../model.js';
import { compareText } from '../../support/collections.js';
import { shown } from '../../support/paths.js';
import { applyEdits, type Edit, editsByFile } from './edits.js';
import { type Decoded, UTF8 } from './encoding.js';

/** The workspace with some edits made in memory. A draft never changes. */
export class Draft {
  constructor(
    private readonly sources: { get(file: string): Decoded | undefined },
    /** A deleted file has no text. */
    readonly changed: ReadonlyMap<string, string | undefined> = new Map(),
    /** The old names of moved files. */
    private readonly origins: ReadonlyMap<string, string> = new Map(),
  ) {}

  text(file: string): string | undefined {
    return this.changed.has(file) ? this.changed.get(file) : this.sources.get(file)?.text;
  }

  with(edits: Iterable<Edit>): Draft {
    const [changed, origins] = [new Map(this.changed), new Map(this.origins)];
    for (const [file, ordered] of editsByFile(edits)) {
      const isDeleted = ordered.some(({ isDeletion }) => isDeletion);
      changed.set(file, isDeleted ? undefined : applyEdits(this.text(file) ?? '', ordered));
      for (const { movedFrom } of ordered) if (movedFrom) origins.set(file, movedFrom);
    }
    return new Draft(this.sources, changed, origins);
  }

  /** What a file was called in an earlier draft, if it has moved since. */
  originIn(earlier: Draft, file: string): string | undefined {
    const origin = earlier.text(file) === undefined ? this.origins.get(file) : undefined;
    return origin && earlier.text(origin) !== undefined ? origin : undefined;
  }

  /** A moved file keeps its encoding. */
  encodingOf(file: string): Encoding {
    return (this.sources.get(file) ?? this.sources.get(this.origins.get(file) ?? file))?.encoding ?? UTF8;
  }

  changesSince(earlier: Draft, cwd: string): FileChange[] {
    return [...this.changed]
      .filter(([file, after]) => after !== earlier.text(file))
      .map(([file, after]): FileChange => {
        const origin = this.originIn(earlier, file);
        return {
          file: shown(cwd, file),
          before: earlier.text(file),
          after: after ?? '',
          encoding: this.encodingOf(file),
          ...(after === undefined && { isDeleted: true }),
          ...(origin && { movedFrom: shown(cwd, origin) }),
        };
      })
      .sort((a, b) => compareText(a.file, b.file));
  }
}
