// A JavaScript compiler in a process of its own, which checks a project while this one is still finding the fixes.
import { ArrayshiftError, messageOf } from '../../../support/errors.js';
import { ownFile } from '../../../support/installation.js';
import { LATE_OPTIMISATION } from '../../../support/v8-flags.js';
import { Channel } from '../channel.js';
import type { Checked, Diagnostic, Forecast, Overlay, Place, Subject } from '../checks.js';
import type { InstalledCompiler } from '../setup.js';
import type { ClassicSubject } from './checks.js';

type Texts = readonly (readonly [file: string, text: string])[];

export interface About {
  readonly subject: ClassicSubject;
  readonly overlay: Texts;
}

export type Request =
  | { readonly method: 'version' | 'close' }
  | (About & { readonly method: 'errors' | 'javaScript'; readonly files: readonly string[] })
  | (About & { readonly method: 'errorsAround'; readonly places: readonly Place[] });

/** A question that is likely to come. It gets no answer. */
export interface Hint extends About, Omit<Forecast, 'overlay'> {
  readonly method: 'hint';
}

/** Most of what a checker allocates is soon garbage, which is cheapest in a large nursery. */
const NURSERY = '--max-semi-space-size=32';
const HEAP_LIMIT = /^--max[-_]old[-_]space[-_]size/;

export class RemoteCompiler {
  readonly #channel: Channel;

  /** Without `own`, it is the one inside ts-morph. */
  constructor(own: InstalledCompiler | undefined) {
    const flags = [NURSERY, ...LATE_OPTIMISATION, ...process.execArgv.filter((flag) => HEAP_LIMIT.test(flag))];
    const args = [...flags, ownFile('dist/engine/compiler/classic/server.js'), ...(own ? [JSON.stringify(own)] : [])];
    this.#channel = new Channel(process.execPath, args, 3);
  }

  get version(): string {
    return this.#ask({ method: 'version' });
  }

  prepare(subject: Subject, { overlay, ...forecast }: Forecast): void {
    const hint: Hint = { method: 'hint', ...about(subject, overlay), ...forecast };
    this.#reporting(() => this.#channel.tell(JSON.stringify(hint)));
  }

  open(subject: Subject): Checked {
    return {
      errors: (overlay, files) => this.#ask<Diagnostic[]>({ method: 'errors', ...about(subject, overlay), files }),
      errorsAround: (overlay, places) =>
        this.#ask<Diagnostic[]>({
          method: 'errorsAround',
          ...about(subject, overlay),
          places: places.map(({ file, start }) => ({ file, start })),
        }),
      javaScript: (overlay, files) =>
        new Map(this.#ask<Texts>({ method: 'javaScript', ...about(subject, overlay), files })),
      close: () => this.#ask({ method: 'close' }),
    };
  }

  close(): void {
    this.#channel.close();
  }

  #ask<Answer>(request: Request): Answer {
    return JSON.parse(this.#reporting(() => this.#channel.requestSync('', JSON.stringify(request))));
  }

  #reporting<Result>(request: () => Result): Result {
    try {
      return request();
    } catch (error) {
      throw new ArrayshiftError(`The JavaScript compiler failed: ${messageOf(error)}`);
    }
  }
}

function about({ setup, roots, redirects }: Subject, overlay: Overlay): About {
  const { configFile, directory, typescript, isPartial } = setup;
  return {
    subject: { setup: { configFile, directory, typescript, isPartial }, roots, redirects },
    overlay: [...overlay],
  };
}
