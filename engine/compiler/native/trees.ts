// Fetching a large file's tree takes tens of milliseconds, and every program that holds the file would do it again.
import type { API, Program, RetainedSourceFile } from 'typescript/sync';
import { cached } from '../../support/collections.js';
import type { SourceFile } from './api.mjs';

/** In characters of source. A smaller tree is fetched as soon as it is looked up. */
const WORTH_KEEPING = 16_000;
const MOST_KEPT = 12_000_000;

/** Keeps the large trees that were last used, beyond the programs that they came from. */
export class Trees {
  /** By file, least recently used first. A file that is being edited has several. */
  readonly #kept = new Map<string, RetainedSourceFile[]>();
  #size = 0;

  constructor(private readonly api: API) {}

  fetch(file: string, program: Program): SourceFile | undefined {
    // A file's symbol says which tree the program has. The client then fetches none that it holds already.
    if (this.#kept.has(file)) program.getProject().checker.getSymbolOfSourceFile(file);
    const tree = program.getSourceFile(file);
    if (tree && tree.text.length >= WORTH_KEEPING) this.#keep(file, tree);
    return tree;
  }

  /** One that is a module by its own imports or exports, and so whatever a project's options say. */
  find(file: string, text: string): SourceFile | undefined {
    const tree = this.#kept.get(file)?.find(({ sourceFile }) => sourceFile.text === text)?.sourceFile;
    const indicator = tree?.externalModuleIndicator;
    return typeof indicator === 'object' && indicator.parent === tree ? tree : undefined;
  }

  #keep(file: string, tree: SourceFile): void {
    const versions = cached(this.#kept, file, () => []);
    if (!versions.some(({ sourceFile }) => sourceFile === tree)) {
      versions.push(this.api.retainSourceFile(tree));
      this.#size += tree.text.length;
    }
    // The first is the file as it was, which is asked for again and again.
    if (versions.length > 3) this.#release(versions.splice(1, 1));
    this.#kept.delete(file);
    for (const [oldest, own] of this.#kept) {
      if (this.#size <= MOST_KEPT) break;
      this.#release(own);
      this.#kept.delete(oldest);
    }
    this.#kept.set(file, versions);
  }

  #release(leases: readonly RetainedSourceFile[]): void {
    for (const lease of leases) {
      this.#size -= lease.sourceFile.text.length;
      lease.dispose();
    }
  }
}
