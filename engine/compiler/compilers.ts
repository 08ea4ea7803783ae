// Loads compilers as they are needed, and chooses which of them answers which question about a project.
import { createRequire } from 'node:module';
import type * as Native from 'typescript/sync';
import { cached } from '../../support/collections.js';
import { ArrayshiftError, messageOf } from '../../support/errors.js';
import { type Compiler, verificationOptions } from './checks.js';
import { openClassic } from './classic/checks.js';
import { ClassicCompiler } from './classic/compiler.js';
import { ProgramFactory } from './classic/programs.js';
import { NO_INPUTS } from './config-file.js';
import { BUNDLED_VERSION, connectToBundled, connectOnDisk } from './native/bundled.js';
import { NativeCompiler } from './native/compiler.js';
import { equivalentOptions, legacyResolution } from './native/equivalent-options.js';
import { ContentMappers } from './native/mapper.js';
import {
  type Disk,
  inheritedDefaults,
  type InstalledCompiler,
  isAtLeast,
  type Lookup,
  nameOfCompiler,
  type Options,
  type Setup,
} from './setup.js';

/** Which compilers verify a project. */
export interface CompilerChoice {
  /** The one whose verdict counts. */
  readonly final: Compiler;
  /** A quicker one, which finds the fixes that the final one then only has to confirm. */
  readonly preliminary?: Compiler;
  /** The project's own compiler, if it has no API to use. */
  readonly unusable?: InstalledCompiler;
  /** The native compiler that would have verified, and its words on the config. */
  readonly refusal?: { readonly by: string; readonly reason: string };
}

const OLDEST_USABLE = [4, 0] as const;
const BUNDLED = `TypeScript ${BUNDLED_VERSION} (bundled)`;
const NO_DECLARATIONS = { declaration: false, composite: false, isolatedDeclarations: false };

export class Compilers {
  /** It reads configs, parses and analyses for every project. */
  readonly bundled: NativeCompiler;
  readonly mappers: ContentMappers;
  readonly #natives = new Map<string | Disk, NativeCompiler>();
  readonly #classics = new Map<string | undefined, ClassicCompiler>();
  readonly #factories = new Map<ClassicCompiler, ProgramFactory>();
  readonly #choices = new WeakMap<Setup, CompilerChoice>();

  constructor(
    private readonly cwd: string,
    private readonly read: (file: string) => string | undefined,
    /** Whether a project's own install is used. */
    private readonly usesOwn: boolean,
  ) {
    this.bundled = new NativeCompiler(BUNDLED_VERSION, connectToBundled, cwd, read);
    this.mappers = new ContentMappers(cwd);
  }

  get insideMorph(): ClassicCompiler {
    return this.#classic(undefined);
  }

  /** Checks any project with more options over its own. */
  bundledWith(options: Options): Compiler {
    return checkingWith(BUNDLED, this.bundled, (setup) => ({
      ...equivalentOptions(setup),
      ...NO_DECLARATIONS,
      ...options,
    }));
  }

  /** The JavaScript compiler nearest to the project's own. */
  classicFor(setup: Pick<Setup, 'typescript'>): ClassicCompiler {
    return this.#classic(this.#ownClassic(setup));
  }

  /** Resolves imports as the project's build does. `isNative` says that a native program would find the same. */
  lookupFor(setup: Setup, disk?: Disk): { lookup: Lookup; isNative: boolean } {
    if (this.#ownClassic(setup) || legacyResolution(setup) === 'classic')
      return { lookup: this.classicFor(setup).lookup(setup, disk), isNative: false };
    const native = disk
      ? cached(
          this.#natives,
          disk,
          () => new NativeCompiler(BUNDLED_VERSION, (cwd) => connectOnDisk(cwd, disk), this.cwd, this.read),
        )
      : this.bundled;
    return { lookup: native.lookup(equivalentOptions(setup)), isNative: true };
  }

  choiceFor(setup: Setup): CompilerChoice {
    return cached(this.#choices, setup, () => {
      const preliminary = checkingWith(BUNDLED, this.bundled, equivalentOptions);
      const classic = this.#ownClassic(setup);
      if (classic) return { final: this.#checkingWithClassic(classic), preliminary };

      const installed = this.usesOwn ? setup.typescript : undefined;
      const own = installed && isAtLeast(installed, [7, 1]) ? installed : undefined;
      const unusable = own ? undefined : installed;
      const [name, native] = own ? [nameOfCompiler(own), this.#native(own)] : [BUNDLED, this.bundled];
      const config =
        setup.configFile === undefined || setup.isPartial ? undefined : native.parseConfig(setup.configFile);
      const given: Options = { ...setup.options, ...config?.options };
      const reason = config?.errors.find(({ code }) => !NO_INPUTS.has(code))?.text ?? native.objectionTo(given);
      if (reason)
        return { final: this.#checkingWithClassic(undefined), preliminary, unusable, refusal: { by: name, reason } };
      const options = { ...given, ...inheritedDefaults(given, setup.typescript) };
      return { final: checkingWith(name, native, () => equivalentOptions({ ...setup, options })), unusable };
    });
  }

  close(): void {
    for (const each of [this.bundled, this.mappers, ...this.#natives.values()]) each.close();
    this.#classics.clear();
    this.#factories.clear();
  }

  #ownClassic({ typescript }: Pick<Setup, 'typescript'>): InstalledCompiler | undefined {
    const isClassic = typescript && isAtLeast(typescript, OLDEST_USABLE) && !isAtLeast(typescript, [7, 0]);
    return this.usesOwn && isClassic ? typescript : undefined;
  }

  #classic(own: InstalledCompiler | undefined): ClassicCompiler {
    return cached(this.#classics, own?.packageFile, () =>
      own ? loading(own, () => ClassicCompiler.installed(own)) : ClassicCompiler.insideMorph(),
    );
  }

  /** It is loaded only when it is asked something. */
  #checkingWithClassic(own: InstalledCompiler | undefined): Compiler {
    const load = (): ClassicCompiler => this.#classic(own);
    return {
      get name() {
        return own ? nameOfCompiler(own) : `TypeScript ${load().api.version} (inside ts-morph)`;
      },
      open: (config) =>
        openClassic(
          cached(this.#factories, load(), () => new ProgramFactory(load())),
          config,
        ),
    };
  }

  #native(own: InstalledCompiler): NativeCompiler {
    // One version is one compiler, wherever it is installed.
    if (own.version === BUNDLED_VERSION) return this.bundled;
    return cached(this.#natives, own.packageFile, () => {
      const { API }: typeof Native = loading(own, () => createRequire(own.packageFile)('typescript/sync'));
      return new NativeCompiler(own.version, (cwd) => new API({ cwd }), this.cwd, this.read);
    });
  }
}

function checkingWith(
  name: string,
  native: NativeCompiler,
  optionsOf: (setup: Setup) => Native.RawCompilerOptions,
): Compiler {
  return {
    name,
    open({ setup, roots, redirects }, overlay) {
      const given = optionsOf(setup);
      return native.load(
        { roots, options: { ...given, ...verificationOptions(given, setup.directory) }, overlay },
        redirects,
      );
    },
  };
}

function loading<Compiler>(own: InstalledCompiler, load: () => Compiler): Compiler {
  try {
    return load();
  } catch (error) {
    const cause = messageOf(error).split('\n')[0];
    throw new ArrayshiftError(
      `${nameOfCompiler(own)} could not be loaded: ${cause}. Reinstall it, or try --compiler native.`,
    );
  }
}
