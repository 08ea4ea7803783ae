import fs from 'node:fs';
import { cached } from '../../../support/collections.js';
import { ArrayshiftError, messageOf } from '../../../support/errors.js';
import { linkStatOf, onDisk, stampOf, statOf } from '../../../support/paths.js';
import { type Content, MAX_BYTES, MAX_MEGABYTES, MODES, toContent } from '../../text/content.js';
import { decode, type Decoded } from '../../text/encoding.js';
import { modeOf, readBlob } from './blobs.js';

interface SourceEntry {
  readonly content?: Decoded;
  readonly failure?: string;
  readonly stamp: string;
  /** The file itself, which may be a symlink or no text. It is read on demand. */
  stored?: Content | null;
}

/** The workspace's files as they were first read. Everything in a run sees the same text. */
export class Sources {
  readonly #entries = new Map<string, SourceEntry>();
  readonly #offDisk = new Set<string>();
  readonly #changed = new Set<string>();
  /** What is on disk, for the files that have another text for now. */
  readonly #covered = new Map<string, SourceEntry>();

  get(file: string): Decoded | undefined {
    return this.#entry(file).content;
  }

  text(file: string): string | undefined {
    return this.get(file)?.text;
  }

  content(name: string): Content | undefined {
    const entry = this.#entry(name);
    if (entry.stored === undefined) entry.stored = storedAt(onDisk(name), entry.content) ?? null;
    return entry.stored ?? undefined;
  }

  /** Why a file has no text. */
  failure(file: string): string | undefined {
    return this.#entry(file).failure;
  }

  isUnreadable(file: string): boolean {
    const { content, stamp } = this.#entry(file);
    return !content && stamp !== stampOf(undefined);
  }

  /** Files that a compiler would read differently from disk, or has read before they changed. */
  get offDisk(): ReadonlySet<string> {
    return this.#offDisk;
  }

  /** Makes these the files' texts, whatever is on disk. Those of an earlier call no longer count. */
  setUnsaved(unsaved: ReadonlyMap<string, string>): void {
    for (const [file, entry] of this.#covered) if (!unsaved.has(file)) this.#replace(file, entry);
    for (const file of this.#covered.keys()) if (!unsaved.has(file)) this.#covered.delete(file);
    for (const [file, text] of unsaved) {
      const { stamp } = cached(this.#covered, file, () => this.#entry(file));
      this.#replace(file, { content: decode(Buffer.from(text)), stamp });
    }
  }

  isUnsaved(file: string): boolean {
    return this.#covered.has(file) && this.#covered.get(file)?.content?.text !== this.text(file);
  }

  /** Reads the files again that have changed on disk, for a planner that outlives a write. */
  refresh(): void {
    this.setUnsaved(new Map());
    for (const [file, { stamp }] of this.#entries)
      if (stamp !== stampOf(statOf(file))) this.#replace(file, this.#read(file));
  }

  /** The files whose text has changed since the last call. */
  takeChanges(): string[] {
    const files = [...this.#changed];
    this.#changed.clear();
    return files;
  }

  #replace(file: string, entry: SourceEntry): void {
    if (this.text(file) !== entry.content?.text) for (const each of [this.#offDisk, this.#changed]) each.add(file);
    this.#entries.set(file, entry);
  }

  #entry(name: string): SourceEntry {
    const file = onDisk(name);
    return cached(this.#entries, file, () => this.#read(file));
  }

  #read(file: string): SourceEntry {
    const stats = statOf(file);
    const stamp = stampOf(stats);
    if (!stats) return { stamp, failure: 'does not exist.' };
    if (stats.size > MAX_BYTES) {
      return {
        stamp,
        failure: `is larger than the limit of ${MAX_MEGABYTES} MB. Split it, or leave it out with --ignore.`,
      };
    }
    try {
      const content = decode(fs.readFileSync(file));
      if (content.encoding.charset !== 'utf-8') this.#offDisk.add(file);
      return { stamp, content };
    } catch (error) {
      return {
        stamp,
        failure: error instanceof ArrayshiftError ? error.message : `cannot be read: ${messageOf(error)}`,
      };
    }
  }
}

/** `decoded` is what was read at that path before, which may be through a symlink. */
function storedAt(file: string, decoded: Decoded | undefined): Content | undefined {
  const stats = linkStatOf(file);
  const mode = stats ? modeOf(stats) : MODES.plain;
  if (decoded && mode !== MODES.link)
    return { text: decoded.text, format: { encoding: decoded.encoding, mode, isBinary: false } };
  const blob = readBlob(file);
  return blob && toContent(blob);
}
