// Fetching a tree is dear, and every program that holds the file would do it again.
import type { API, Program, RetainedSourceFile } from 'typescript/sync';
import { cached } from '../../../support/collections.js';
import type { SourceFile } from './api.mjs';
import type { Batch, Foretell } from './checker.js';

/** In characters of source. */
const MOST_KEPT = 12_000_000;
/** How many trees the compiler gets ready while one is being read. */
const AHEAD = 16;

/** Keeps the trees that were last used, beyond the programs that they came from. */
export class Trees {
  /** By file, least recently used first. A file that is being edited has several. */
  readonly #kept = new Map<string, RetainedSourceFile[]>();
  readonly #foreseen = new Set<string>();
  #size = 0;

  constructor(
    private readonly api: API,
    private readonly batch: Batch,
    private readonly foretell: Foretell,
  ) {}

  /** Gives the tree of each file in turn. The files have to be the program's. */
  *fetch(files: readonly string[], program: Program): Generator<SourceFile | undefined, undefined> {
    // A file's symbol says which tree the program has. The client then fetches none that it holds already.
    const known = files.filter((file) => this.#kept.has(file));
    if (known.length > 0) program.getProject().checker.getSymbolOfSourceFile(known);
    let foretold = 0;
    for (const [index, file] of files.entries()) {
      if (foretold - index <= AHEAD / 2) {
        this.foretell(...files.slice(foretold, index + AHEAD).map((each) => program.getSourceFile.gen(each)));
        foretold = index + AHEAD;
      }
      yield program.getSourceFile(file);
    }
  }

  /** A tree that belongs to no program. */
  loose(file: string, text: string): SourceFile {
    const known = this.#claim(file, text) ?? this.#find(file, text);
    if (known) return known;
    using lease = this.api.createSourceFile(file, text);
    return lease.sourceFile;
  }

  /** The compiler reads it from the disk, since only short requests can be sent ahead. */
  foreseeLoose(file: string, text: string): void {
    if (this.#foreseen.has(file) || this.#find(file, text)) return;
    this.#foreseen.add(file);
    this.foretell(this.api.createSourceFileFromFile.gen(file));
  }

  /** For the trees of a program that is about to end. */
  keep(trees: ReadonlyMap<string, SourceFile>): void {
    const fresh = [...trees].filter(([file, tree]) => !this.#kept.get(file)?.some((each) => each.sourceFile === tree));
    const leases = this.batch(fresh.map(([, tree]) => this.api.retainSourceFile.gen(tree)));
    const dropped: RetainedSourceFile[] = [];
    const drop = (old: readonly RetainedSourceFile[]): void => {
      for (const lease of old) this.#size -= lease.sourceFile.end;
      dropped.push(...old);
    };
    for (const lease of leases) {
      const versions = cached(this.#kept, lease.sourceFile.fileName, () => []);
      this.#size += lease.sourceFile.end;
      // The first is the file as it was, which is asked for again and again.
      if (versions.push(lease) > 3) drop(versions.splice(1, 1));
    }
    for (const file of trees.keys()) {
      const versions = this.#kept.get(file);
      if (versions && this.#kept.delete(file)) this.#kept.set(file, versions);
    }
    for (const [oldest, versions] of this.#kept) {
      if (this.#size <= MOST_KEPT) break;
      drop(versions);
      this.#kept.delete(oldest);
    }
    this.batch(dropped.map((lease) => lease.dispose.gen()));
  }

  /** One that is a module by its own imports or exports, and so whatever a project's options say. */
  #find(file: string, text: string): SourceFile | undefined {
    const tree = this.#kept.get(file)?.find(({ sourceFile }) => sourceFile.text === text)?.sourceFile;
    const indicator = tree?.externalModuleIndicator;
    return typeof indicator === 'object' && indicator.parent === tree ? tree : undefined;
  }

  /** Nothing if the file has changed on disk, or has gone. */
  #claim(file: string, text: string): SourceFile | undefined {
    if (!this.#foreseen.delete(file)) return undefined;
    try {
      using lease = this.api.createSourceFileFromFile(file);
      return lease.sourceFile.text === text ? lease.sourceFile : undefined;
    } catch {
      return undefined;
    }
  }
}
