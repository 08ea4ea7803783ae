// Builds programs with a JavaScript compiler, for verification.
import path from 'node:path';
import type { ts } from 'ts-morph';
import { ArrayshiftError } from '../../../support/errors.js';
import { expectFreeMemory } from '../../../support/memory.js';
import type { Overlay } from '../checks.js';
import { isStackOverflow, TOO_DEEP } from '../nesting.js';
import type { Redirect } from '../setup.js';
import type { ClassicCompiler } from './compiler.js';

export interface ClassicProgramInput {
  readonly roots: readonly string[];
  readonly options: ts.CompilerOptions;
  readonly references?: readonly ts.ProjectReference[];
  readonly directory: string;
  readonly redirects: readonly Redirect[];
  readonly overlay: Overlay;
}

interface Parsed {
  readonly file: ts.SourceFile;
  /** The number of the last program that had it. */
  readonly program: number;
}

/** Projects take turns, and each needs two or three programs. */
const PROGRAMS_KEPT = 8;

/** Keeps parsed files from one program to the next, so that `lib` files and dependencies are parsed once. */
export class ProgramFactory {
  readonly #parsed = new Map<string, Parsed>();
  #count = 0;

  constructor(readonly compiler: ClassicCompiler) {}

  create(input: ClassicProgramInput, oldProgram?: ts.Program): ts.Program {
    this.#count++;
    const host = this.#host(input);
    if (input.redirects.length > 0) this.#redirect(host, input);
    const program = this.compiler.api.createProgram({
      rootNames: input.roots,
      options: input.options,
      projectReferences: input.references,
      host,
      oldProgram,
    });
    for (const [key, parsed] of this.#parsed)
      if (parsed.program <= this.#count - PROGRAMS_KEPT) this.#parsed.delete(key);
    return program;
  }

  #host({ options, directory, overlay }: ClassicProgramInput): ts.CompilerHost {
    const { api, libs } = this.compiler;
    const disk = api.createCompilerHost(options);
    const overlaid = (file: string): string | undefined => libs?.texts.get(file) ?? overlay.get(file) ?? undefined;
    const readFile = (file: string): string | undefined =>
      overlaid(file) ?? (overlay.has(file) ? undefined : disk.readFile(file));
    const parserOptions = [options.moduleDetection, options.jsx, options.alwaysStrict ?? options.strict];
    return {
      ...disk,
      ...(libs && {
        getDefaultLibLocation: () => libs.directory,
        getDefaultLibFileName: () => `${libs.directory}/${api.getDefaultLibFileName(options)}`,
      }),
      // Compilers before 5.3 have no such mode.
      jsDocParsingMode: api.JSDocParsingMode?.ParseForTypeErrors,
      getCurrentDirectory: () => directory,
      fileExists: (file) => overlaid(file) !== undefined || (!overlay.has(file) && disk.fileExists(file)),
      // A new file may be the first in its directory.
      directoryExists: (each) => !each.includes('/node_modules') || api.sys.directoryExists(each),
      readFile,
      getSourceFile: (name, language) => {
        expectFreeMemory();
        const text = readFile(name);
        if (text === undefined) return undefined;
        const format = typeof language === 'object' ? [language.languageVersion, language.impliedNodeFormat] : language;
        const key = JSON.stringify([name, format, parserOptions]);
        const known = this.#parsed.get(key)?.file;
        const file = known?.text === text ? known : parse(api, name, text, language);
        this.#parsed.set(key, { file, program: this.#count });
        return file;
      },
    };
  }

  #redirect(host: ts.CompilerHost, { redirects, options, directory }: ClassicProgramInput): void {
    const { api } = this.compiler;
    const byImport = new Map(
      redirects.map((each) => [
        [each.directory, each.specifier, this.compiler.resolutionMode(each.mode)].join('\0'),
        each,
      ]),
    );
    const cache = api.createModuleResolutionCache(directory, (name) => name, options);
    const resolve = (
      name: string,
      importer: string,
      mode: ts.ResolutionMode,
    ): ts.ResolvedModuleWithFailedLookupLocations => {
      const redirect = [mode, undefined]
        .map((each) => byImport.get([path.dirname(importer), name, each].join('\0')))
        .find(Boolean);
      if (!redirect) return api.resolveModuleName(name, importer, options, host, cache, undefined, mode);
      const { target, installedAs } = redirect;
      const extension = /(?:\.d)?\.\w+$/.exec(target)?.[0] ?? '';
      const resolvedModule = {
        resolvedFileName: target,
        originalPath: installedAs,
        extension,
        resolvedUsingTsExtension: name.endsWith(extension),
      };
      return { resolvedModule };
    };
    host.getModuleResolutionCache = () => cache;
    host.resolveModuleNameLiterals = (literals, importer, _reference, _options, file) =>
      literals.map((literal) => resolve(literal.text, importer, api.getModeForUsageLocation(file, literal, options)));
    // What compilers before 5.0 call instead.
    host.resolveModuleNames = (names, importer, _reused, _reference, _options, file) =>
      names.map((name) => resolve(name, importer, file?.impliedNodeFormat).resolvedModule);
  }
}

/** A dependency's files are not held to the limit on nesting, so the parser may run out of stack. */
function parse(api: typeof ts, ...given: Parameters<typeof ts.createSourceFile>): ts.SourceFile {
  try {
    return api.createSourceFile(...given);
  } catch (error) {
    throw isStackOverflow(error) ? new ArrayshiftError(`${given[0]}: ${TOO_DEEP}`) : error;
  }
}
