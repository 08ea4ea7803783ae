// Syntax trees that stay parsed. A program that holds the same text then shares the tree, and what is known of it.
import type { RetainedSourceFile } from 'typescript/sync';
import { heapLimit } from '../../../support/memory.js';
import { isJsxFragment, isJsxOpeningLikeElement, type SourceFile } from './api.mjs';

/** A character takes about 60 bytes as part of a tree. Past the limit, files are parsed whenever they are needed. */
const MOST_CHARACTERS = 8_000_000;
/** A quarter of those bytes are on Node's heap, of which the trees may have a sixteenth. */
const HEAP_PER_CHARACTER = 15 * 16;
/** However short a file is, its tree takes as much as this many characters do. */
const OVERHEAD = 1500;

export class KeptTrees {
  /** With the very string that each will be asked for, which compares far sooner than the tree's copy. */
  readonly #trees = new Map<string, { readonly text: string; readonly lease: RetainedSourceFile }>();
  #room = Math.min(MOST_CHARACTERS, heapLimit() / HEAP_PER_CHARACTER);

  has(file: string): boolean {
    return this.#trees.has(file);
  }

  get(file: string, text: string): SourceFile | undefined {
    const kept = this.#trees.get(file);
    return kept?.text === text ? kept.lease.sourceFile : undefined;
  }

  /** Those of the files, with their texts, that are not kept yet and that there is room for. */
  wanted(texts: ReadonlyMap<string, string>): string[] {
    let room = this.#room;
    return [...texts].flatMap(([file, text]) => (!this.has(file) && (room -= text.length + OVERHEAD) >= 0 ? file : []));
  }

  add(text: string, lease: RetainedSourceFile): void {
    this.#trees.set(lease.sourceFile.fileName, { text, lease });
    this.#room -= text.length + OVERHEAD;
  }
}

/** Whether a tree is the same under any options. Some make a module of a file that has no import or export. */
export function isSameForAllProjects({ externalModuleIndicator: indicator }: SourceFile): boolean {
  return indicator !== true && !(indicator && (isJsxOpeningLikeElement(indicator) || isJsxFragment(indicator)));
}
