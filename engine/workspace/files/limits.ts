import type { NativeCompiler } from '../../compiler/native/compiler.js';
import { mayNestTooDeeply, nestsTooDeeply } from '../../compiler/nesting.js';
import { cached } from '../../../support/collections.js';
import type { Decoded } from '../../text/encoding.js';
import type { Sources } from './sources.js';

/** Tells the files that no compiler is to see. */
export class Limits {
  /** Those met so far. */
  readonly tooDeep = new Set<string>();
  readonly #doubts = new WeakMap<Decoded, boolean>();
  readonly #verdicts = new WeakMap<Decoded, boolean>();

  constructor(
    private readonly sources: Sources,
    private readonly native: NativeCompiler,
  ) {}

  /** Whether it takes the compiler to tell that a file is within the limits. */
  isInDoubt(content: Decoded): boolean {
    return cached(this.#doubts, content, () => mayNestTooDeeply(content.text));
  }

  /** Whether a file exists but is unreadable, or past a limit. */
  isRefused(file: string): boolean {
    const content = this.sources.get(file);
    if (!content) return this.sources.isUnreadable(file);
    return cached(this.#verdicts, content, () => {
      const isTooDeep = this.isInDoubt(content) && nestsTooDeeply(this.native.syntaxOf(file, content.text));
      this.tooDeep[isTooDeep ? 'add' : 'delete'](file);
      return isTooDeep;
    });
  }
}
