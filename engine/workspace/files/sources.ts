import fs from 'node:fs';
import { cached } from '../../support/collections.js';
import { ArrayshiftError, messageOf } from '../../support/errors.js';
import { onDisk, statOf } from '../../support/paths.js';
import { decode, type Decoded } from '../../text/encoding.js';

const MAX_MEGABYTES = 20;

interface Entry {
  readonly content?: Decoded;
  readonly failure?: string;
  readonly stamp: string;
}

/** The workspace's files as they were first read. Everything in a run sees the same text. */
export class Sources {
  readonly #entries = new Map<string, Entry>();
  readonly #offDisk = new Set<string>();

  get(file: string): Decoded | undefined {
    return this.#entry(file).content;
  }

  text(file: string): string | undefined {
    return this.get(file)?.text;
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

  /** Makes `content` the file's text, whatever is on disk. */
  pin(file: string, content: Decoded): void {
    this.#entries.set(onDisk(file), { content, stamp: 'pinned' });
    this.#offDisk.add(onDisk(file));
  }

  /** Forgets the files that have changed on disk, for a planner that outlives a write. */
  refresh(): void {
    for (const [file, { stamp }] of this.#entries) {
      if (stamp === stampOf(statOf(file))) continue;
      this.#entries.delete(file);
      this.#offDisk.add(file);
    }
  }

  #entry(name: string): Entry {
    const file = onDisk(name);
    return cached(this.#entries, file, () => {
      const stats = statOf(file);
      const stamp = stampOf(stats);
      if (!stats) return { stamp, failure: 'does not exist.' };
      if (stats.size > MAX_MEGABYTES * 2 ** 20) {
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
    });
  }
}

function stampOf(stats: fs.Stats | undefined): string {
  return stats ? `${stats.ino}:${stats.size}:${stats.mtimeMs}` : 'missing';
}
