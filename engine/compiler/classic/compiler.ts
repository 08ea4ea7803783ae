// A JavaScript compiler: the one inside ts-morph, or a project's own, from 4.x to 6. Loading one takes a while.
import { createRequire } from 'node:module';
import path from 'node:path';
import type { ts } from 'ts-morph';
import type { Diagnostic } from '../checks.js';
import {
  defaultOptions,
  type Disk,
  type ImportMode,
  type ImportRequest,
  inheritedDefaults,
  type InstalledCompiler,
  type Lookup,
  type Setup,
  toUnknownOption,
  UNKNOWN_OPTION_OR_VALUE,
  type UnknownOption,
  withAssumed,
  WITHOUT_OUTPUT,
} from '../setup.js';

/** The `lib.*.d.ts` files of a compiler that does not have them on disk. */
interface Libs {
  readonly directory: string;
  readonly texts: ReadonlyMap<string, string>;
}

export class ClassicCompiler {
  static installed({ packageFile }: InstalledCompiler): ClassicCompiler {
    return new ClassicCompiler(createRequire(packageFile)(path.dirname(packageFile)));
  }

  static insideMorph(): ClassicCompiler {
    const morph: typeof import('@ts-morph/common') = require('@ts-morph/common');
    const directory = morph.libFolderInMemoryPath;
    const texts = new Map(morph.getLibFiles().map(({ fileName, text }) => [`${directory}/${fileName}`, text]));
    return new ClassicCompiler(morph.ts, { directory, texts });
  }

  private constructor(
    readonly api: typeof ts,
    readonly libs?: Libs,
  ) {}

  /** A config's options and errors. It does not look for the files. */
  readConfig(file: string): { options: ts.CompilerOptions; errors: readonly ts.Diagnostic[] } {
    const { api } = this;
    const source = api.parseJsonText(file, api.sys.readFile(file) ?? '');
    const host = { ...api.sys, readDirectory: (): string[] => [] };
    const parsed = api.parseJsonSourceFileConfigFileContent(source, host, path.dirname(file), undefined, file);
    return { options: parsed.options, errors: parsed.errors };
  }

  /** Its words on the first option or value of a config that it does not know. */
  unknownOptionIn(file: string): UnknownOption | undefined {
    const unknown = this.readConfig(file)
      .errors.filter(({ code }) => UNKNOWN_OPTION_OR_VALUE.has(code))
      .map((each) => toUnknownOption(this.api.flattenDiagnosticMessageText(each.messageText, ' ')));
    return unknown.find(({ isLib }) => isLib) ?? unknown[0];
  }

  /** The values and defaults of options differ between versions, so each compiler reads them for itself. */
  optionsOf({ configFile, directory, typescript, isPartial }: Setup): ts.CompilerOptions {
    const defaults = this.api.convertCompilerOptionsFromJson(defaultOptions(typescript), directory);
    const { options: given } = configFile ? this.readConfig(configFile) : defaults;
    const options = isPartial ? withAssumed(given, defaults.options) : given;
    return this.libs ? { ...options, ...inheritedDefaults(options, typescript) } : options;
  }

  lookup(setup: Setup, disk: Disk = this.api.sys): Lookup {
    const { api } = this;
    const options = { ...this.optionsOf(setup), ...WITHOUT_OUTPUT };
    const cache = api.createModuleResolutionCache(setup.directory, (name) => name, options);
    const resolve = ({ specifier, directory, mode }: ImportRequest): string | undefined =>
      api.resolveModuleName(
        specifier,
        `${directory}/index.ts`,
        options,
        disk,
        cache,
        undefined,
        this.resolutionMode(mode),
      ).resolvedModule?.resolvedFileName;
    return (requests) => requests.map(resolve);
  }

  /** The first, if the text has any. */
  syntaxError(file: string, text: string): Diagnostic | undefined {
    const { api } = this;
    const options = { noResolve: true, noLib: true, types: [], allowJs: true };
    const source = api.createSourceFile(file, text, api.ScriptTarget.Latest);
    const host = {
      ...api.createCompilerHost(options),
      getSourceFile: (): ts.SourceFile => source,
      fileExists: (): boolean => false,
    };
    const [error] = api.createProgram([file], options, host).getSyntacticDiagnostics(source);
    if (!error) return undefined;
    const { start, length, code, messageText } = error;
    return { file, start, end: start + length, code, message: api.flattenDiagnosticMessageText(messageText, ' ') };
  }

  resolutionMode(mode: ImportMode | undefined): ts.ResolutionMode {
    const { ESNext, CommonJS } = this.api.ModuleKind;
    return mode && (mode === 'import' ? ESNext : CommonJS);
  }
}

/** A `target` or `lib` such as `es2026`, which the bundled native compiler knows and the one inside ts-morph does not. */
export function namesNewerEdition({ file, start }: ts.Diagnostic): boolean {
  return /^"es20(?:2[6-9]|3\d)[."]/i.test(file?.text.slice(start) ?? '');
}
