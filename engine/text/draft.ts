import { createHash } from 'node:crypto';
import type { FileChange } from '../model.js';
import { compareText } from '../../support/collections.js';
import { shown } from '../../support/paths.js';
import { type Content, isSameContent, isSameEncoding, isText, MODES, PLAIN_TEXT } from './content.js';
import { applyEdits, type Edit, editsByFile } from './edits.js';

/** The files as they were read. */
interface Originals {
  text(file: string): string | undefined;
  content(file: string): Content | undefined;
}

/** The workspace with some edits made in memory. A draft never changes. */
export class Draft {
  #key?: string;

  constructor(
    private readonly sources: Originals,
    /** A deleted file has no content. */
    readonly changed: ReadonlyMap<string, Content | undefined> = new Map(),
    /** The old names of moved files. */
    private readonly origins: ReadonlyMap<string, string> = new Map(),
  ) {}

  /** Equal for drafts of the same files that have the same changes. */
  get key(): string {
    if (this.#key) return this.#key;
    const hash = createHash('sha1');
    for (const [file, content] of [...this.changed].sort(([a], [b]) => compareText(a, b)))
      hash.update(JSON.stringify([file, content?.format, content?.text.length])).update(content?.text ?? '', 'utf16le');
    return (this.#key = hash.digest('hex'));
  }

  /** What a compiler reads. Nothing for a file that is missing or is no text. */
  text(file: string): string | undefined {
    if (!this.changed.has(file)) return this.sources.text(file);
    const content = this.changed.get(file);
    return content && isText(content.format) ? content.text : undefined;
  }

  /** What edits refer to. Every file that exists has one. */
  content(file: string): Content | undefined {
    return this.changed.has(file) ? this.changed.get(file) : this.sources.content(file);
  }

  has(file: string): boolean {
    return this.content(file) !== undefined;
  }

  with(edits: Iterable<Edit>): Draft {
    const [changed, origins] = [new Map(this.changed), new Map(this.origins)];
    for (const [file, ordered] of editsByFile(edits)) {
      const old = this.content(file);
      const format = ordered.find((edit) => edit.format)?.format ?? old?.format ?? PLAIN_TEXT;
      const isDeleted = ordered.some(({ isDeletion }) => isDeletion);
      changed.set(file, isDeleted ? undefined : { text: applyEdits(old?.text ?? '', ordered), format });
      for (const { movedFrom } of ordered) if (movedFrom) origins.set(file, origins.get(movedFrom) ?? movedFrom);
    }
    return new Draft(this.sources, changed, origins);
  }

  /** What a file was called in an earlier draft, if it has moved since. */
  originIn(earlier: Draft, file: string): string | undefined {
    const origin = this.origins.get(file);
    return origin && !earlier.has(file) && earlier.has(origin) ? origin : undefined;
  }

  /** The files that differ between the two. */
  differencesFrom(other: Draft): string[] {
    const files = new Set([...this.changed.keys(), ...other.changed.keys()]);
    return [...files].filter((file) => !isSameContent(this.content(file), other.content(file)));
  }

  changesSince(earlier: Draft, cwd: string): FileChange[] {
    return this.differencesFrom(earlier)
      .map((file): FileChange => {
        const [before, after] = [earlier.content(file), this.content(file)];
        const { encoding } = (after ?? before)?.format ?? PLAIN_TEXT;
        const origin = this.originIn(earlier, file);
        const formats = [before, after].flatMap((each) => each?.format ?? []);
        const modes = { before: before?.format.mode, after: after?.format.mode };
        return {
          file: shown(cwd, file),
          before: before?.text,
          after: after?.text ?? '',
          encoding,
          ...(before && !isSameEncoding(before.format.encoding, encoding) && { oldEncoding: before.format.encoding }),
          ...(formats.some(({ isBinary }) => isBinary) && { isBinary: true }),
          ...(formats.some(({ mode }) => mode !== MODES.plain) && { modes }),
          ...(!after && { isDeleted: true }),
          ...(origin && { movedFrom: shown(cwd, origin) }),
        };
      })
      .sort((a, b) => compareText(a.file, b.file));
  }
}
