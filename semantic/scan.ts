import type { Scan } from './rule.js';
import { cached } from '../support/collections.js';
import { type Gist, gistOf } from './gist.js';
import { hasWord } from '../engine/text/words.js';
import type { Sources } from '../engine/workspace/files/sources.js';

export interface WorkspaceScan extends Scan {
  covers(file: string): boolean;
  filesWithWord(word: string): readonly string[];
  /** Of a file as it was read. */
  gistOf(file: string): Gist;
}

type NamesIn = Parameters<Scan['filesByName']>[0];

/** Each search goes over the workspace's files once, however many projects and plans ask for it. */
export class Scanner {
  readonly #indexes = new Map<NamesIn, Map<string, string[]>>();
  /** What the indexes were made of. */
  readonly #gists = new Map<string, Gist>();
  readonly #texts = new Map<string, string | undefined>();
  readonly #files: ReadonlySet<string>;

  constructor(
    files: readonly string[],
    private readonly sources: Sources,
  ) {
    this.#files = new Set(files);
  }

  /** It holds for as long as no file changes. */
  scan(): WorkspaceScan {
    const words = new Map<string, string[]>();
    const scan: WorkspaceScan = {
      covers: (file) => this.#files.has(file),
      filesWithWord: (word) =>
        cached(words, word, () => [...this.#files].filter((file) => hasWord(this.#gistOf(file).text, word))),
      gistOf: (file) => this.#gistOf(file),
      filesByName: (namesIn) =>
        cached(this.#indexes, namesIn, () => {
          const index = new Map<string, string[]>();
          for (const file of this.#files) enter(index, file, namesIn(this.#gistOf(file).text, scan));
          return index;
        }),
    };
    for (const [file, text] of this.#texts) {
      if (text === this.sources.text(file)) continue;
      const old = this.#gists.get(file)?.text;
      this.#gists.delete(file);
      if (old === undefined || old === this.#gistOf(file).text) continue;
      for (const [namesIn, index] of this.#indexes) {
        strike(index, file, namesIn(old, scan));
        enter(index, file, namesIn(this.#gistOf(file).text, scan));
      }
    }
    return scan;
  }

  #gistOf(file: string): Gist {
    this.#texts.set(file, this.sources.text(file));
    return cached(this.#gists, file, () => gistOf(this.sources.text(file) ?? ''));
  }
}

function enter(index: Map<string, string[]>, file: string, names: readonly string[]): void {
  for (const name of new Set(names)) if (name) cached(index, name, () => []).push(file);
}

function strike(index: Map<string, string[]>, file: string, names: readonly string[]): void {
  for (const name of new Set(names)) {
    const others = index.get(name)?.filter((each) => each !== file) ?? [];
    if (others.length > 0) index.set(name, others);
    else index.delete(name);
  }
}
