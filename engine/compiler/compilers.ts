// Loads compilers as they are needed, and chooses which of them answers which question about a project.
import { createRequire } from 'node:module';
import type * as Native from 'typescript/sync';
import { cached } from '../../support/collections.js';
import { ArrayshiftError, messageOf } from '../../support/errors.js';
import type { RunOptions } from '../model.js';
import { type Compiler, verificationOptions } from './checks.js';
import { classicConfigErrors, openClassic } from './classic/checks.js';
import { ClassicCompiler } from './classic/compiler.js';
import { ProgramFactory } from './classic/programs.js';
import { HARMLESS } from './config-file.js';
import { BUNDLED_VERSION, connectToBundled, connectOnDisk } from './native/bundled.js';
import { NativeCompiler } from './native/compiler.js';
import { equivalentOptions, legacyResolution } from './native/equivalent-options.js';
import { ContentMappers } from './native/mapper.js';
import { passesSelfTest } from './native/self-test.js';
import {
  type Disk,
  inheritedDefaults,
  type InstalledCompiler,
  isAtLeast,
  type Lookup,
  nameOfCompiler,
  type Options,
  type Setup,
  toUnknownOption,
} from './setup.js';

/** Which compilers verify a project. */
export interface CompilerChoice {
  /** The one whose verdict counts. */
  readonly final: Compiler;
  /** A quicker one, which finds the fixes that the final one then only has to confirm. */
  readonly preliminary?: Compiler;
  /** The project's own compiler, if it has no API to use. */
  readonly unusable?: InstalledCompiler;
  /** The compiler that would have verified, and its words on the config. */
  readonly refusal?: { readonly by: string; readonly reason: string };
  /** The final compiler's words, if even that one cannot load the `lib`. It then gives no verdict. */
  readonly unknownLib?: string;
}

const OLDEST_USABLE = [4, 0] as const;
const BUNDLED = `TypeScript ${BUNDLED_VERSION} (bundled)`;
const NO_DECLARATIONS = { declaration: false, composite: false, isolatedDeclarations: false };

export class Compilers {
  /** It reads configs, parses and analyses for every project. */
  readonly bundled: NativeCompiler;
  readonly mappers: ContentMappers;
  /** Whether code that the repository brings along may run. */
  readonly isTrusted: boolean;
  /** Whether a project's own install is used. */
  readonly #usesOwn: boolean;
  readonly #unusable = new Set<string>();
  readonly #natives = new Map<string | Disk, NativeCompiler>();
  #classics = new Map<string | undefined, ClassicCompiler>();
  #factories = new Map<ClassicCompiler, ProgramFactory>();
  readonly #choices = new WeakMap<Setup, CompilerChoice>();

  constructor(
    private readonly cwd: string,
    private readonly read: (file: string) => string | undefined,
    { compiler, untrusted }: Pick<RunOptions, 'compiler' | 'untrusted'>,
  ) {
    this.isTrusted = !untrusted;
    this.#usesOwn = compiler !== 'native' && !untrusted;
    this.bundled = new NativeCompiler(BUNDLED_VERSION, connectToBundled, cwd, read);
    this.mappers = new ContentMappers(cwd);
  }

  /** For another tree. A JavaScript compiler remembers nothing but parsed texts, so those are shared. */
  forCopy(cwd: string, read: (file: string) => string | undefined): Compilers {
    const other = new Compilers(cwd, read, {
      compiler: this.#usesOwn ? undefined : 'native',
      untrusted: !this.isTrusted,
    });
    [other.#classics, other.#factories] = [this.#classics, this.#factories];
    return other;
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

  /** Of the compilers that are installed for a config, the one that builds it: the first, unless it refuses the config. */
  builderOf(configFile: string, [first, ...others]: readonly InstalledCompiler[]): InstalledCompiler | undefined {
    const newer = others.find((each) => isAtLeast(each, [7, 0]));
    const classic = newer && this.#ownClassic({ typescript: first });
    return classic && this.#classic(classic).unknownOptionIn(configFile) ? newer : first;
  }

  choiceFor(setup: Setup): CompilerChoice {
    return cached(this.#choices, setup, () => this.#choose(setup));
  }

  /** The preliminary compiler if it is wanted and there is one, or else the final one. */
  compilerFor(setup: Setup, isPreliminary: boolean): Compiler {
    const { preliminary, final } = this.choiceFor(setup);
    return (isPreliminary && preliminary) || final;
  }

  close(): void {
    for (const each of [this.bundled, this.mappers, ...this.#natives.values()]) each.close();
    [this.#classics, this.#factories] = [new Map(), new Map()];
  }

  #choose(setup: Setup): CompilerChoice {
    const configFile = setup.isPartial ? undefined : setup.configFile;
    const preliminary = checkingWith(BUNDLED, this.bundled, equivalentOptions);
    const unknownLibOf = (native: NativeCompiler): string | undefined =>
      (configFile === undefined ? [] : native.parseConfig(configFile).errors)
        .map(({ text }) => toUnknownOption(text))
        .find(({ isLib }) => isLib)?.text;
    const lacksLib = (classic: InstalledCompiler | undefined): string | undefined => {
      const unknown = configFile === undefined ? undefined : this.#classic(classic).unknownOptionIn(configFile);
      return unknown?.isLib ? unknown.text : undefined;
    };
    const classic = this.#ownClassic(setup);
    if (classic) {
      const reason = lacksLib(classic);
      if (!reason) return { final: this.#checkingWithClassic(classic), preliminary };
      return {
        final: preliminary,
        refusal: { by: nameOfCompiler(classic), reason },
        unknownLib: unknownLibOf(this.bundled),
      };
    }

    const installed = this.#usesOwn ? setup.typescript : undefined;
    const own = installed && this.#native(installed);
    const unusable = own ? undefined : installed;
    const [name, native] = own ? [nameOfCompiler(installed), own] : [BUNDLED, this.bundled];
    const config = configFile === undefined ? undefined : native.parseConfig(configFile);
    const given: Options = { ...setup.options, ...config?.options };
    const reason = config?.errors.find(({ code }) => !HARMLESS.has(code))?.text ?? native.objectionTo(given);
    if (reason && !lacksLib(undefined))
      return { final: this.#checkingWithClassic(undefined), preliminary, unusable, refusal: { by: name, reason } };
    const options = { ...given, ...inheritedDefaults(given, setup.typescript) };
    return {
      final: checkingWith(name, native, () => equivalentOptions({ ...setup, options })),
      unusable,
      unknownLib: unknownLibOf(native),
    };
  }

  #ownClassic({ typescript }: Pick<Setup, 'typescript'>): InstalledCompiler | undefined {
    const isClassic = typescript && isAtLeast(typescript, OLDEST_USABLE) && !isAtLeast(typescript, [7, 0]);
    return this.#usesOwn && isClassic ? typescript : undefined;
  }

  #classic(own: InstalledCompiler | undefined): ClassicCompiler {
    return cached(this.#classics, own?.packageFile, () =>
      own ? loading(own, () => ClassicCompiler.installed(own)) : ClassicCompiler.insideMorph(),
    );
  }

  /** It is loaded only when it is asked something. */
  #checkingWithClassic(own: InstalledCompiler | undefined): Compiler {
    const load = (): ClassicCompiler => this.#classic(own);
    const factory = (): ProgramFactory => cached(this.#factories, load(), () => new ProgramFactory(load()));
    return {
      get name() {
        return own ? nameOfCompiler(own) : `TypeScript ${load().api.version} (inside ts-morph)`;
      },
      open: (config) => openClassic(factory(), config),
      configErrors: (configFile) => classicConfigErrors(factory(), configFile),
    };
  }

  /** Nothing if it has no API, or one that differs from the bundled compiler's, as an early nightly's does. */
  #native(own: InstalledCompiler): NativeCompiler | undefined {
    // One version is one compiler, wherever it is installed.
    if (own.version === BUNDLED_VERSION) return this.bundled;
    if (!isAtLeast(own, [7, 1]) || this.#unusable.has(own.packageFile)) return undefined;
    const known = this.#natives.get(own.packageFile);
    if (known) return known;
    const connect = (cwd: string): Native.API => {
      const { API }: typeof Native = createRequire(own.packageFile)('typescript/sync');
      return new API({ cwd });
    };
    const native = new NativeCompiler(own.version, connect, this.cwd, this.read);
    if (passesSelfTest(native, this.cwd)) return cached(this.#natives, own.packageFile, () => native);
    native.close();
    this.#unusable.add(own.packageFile);
    return undefined;
  }
}

function checkingWith(
  name: string,
  native: NativeCompiler,
  optionsOf: (setup: Setup) => Native.RawCompilerOptions,
): Compiler {
  return {
    name,
    configErrors: (configFile) => native.configErrors(configFile),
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
