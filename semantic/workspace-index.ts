// What is known of the workspace's files without a program. It is worked out on demand, and kept until a file changes.
import type { ts } from '../engine/compiler/ts.js';
import type { Draft } from '../engine/text/draft.js';
import { cached } from '../support/collections.js';
import type { NamePicker } from './lookups.js';
import { WordIndex } from './word-index.js';

interface Picked {
  readonly text: string;
  readonly names: ReadonlySet<string>;
}

export class WorkspaceIndex {
  readonly #words = new WordIndex();
  readonly #picked = new WeakMap<NamePicker, Map<string, Picked>>();
  readonly #files: Set<string>;
  #draft?: Draft;
  #isStale = true;

  constructor(files: readonly string[]) {
    this.#files = new Set(files);
  }

  /** Gives the texts that the next questions are about. */
  update(draft: Draft): void {
    this.#draft = draft;
    this.#isStale = true;
  }

  add(files: readonly string[]): void {
    const { size } = this.#files;
    for (const file of files) this.#files.add(file);
    if (this.#files.size > size) this.#isStale = true;
  }

  filesWith(name: string): readonly string[] {
    if (this.#isStale) this.#words.update(this.#files, (file) => this.#read(file));
    this.#isStale = false;
    return this.#words.filesWith(name);
  }

  namesPicked(pick: NamePicker, file: string, parse: () => ts.SourceFile): ReadonlySet<string> {
    const known = cached(this.#picked, pick, () => new Map());
    const text = this.#read(file);
    if (known.get(file)?.text !== text) known.delete(file);
    return cached(known, file, () => ({ text, names: pick(parse()) })).names;
  }

  #read(file: string): string {
    return this.#draft?.text(file) ?? '';
  }
}
