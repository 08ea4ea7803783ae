// TypeScript 7.1 or later, which runs as a child process.
import path from 'node:path';
import type * as Native from 'typescript/sync';
import { cached } from '../../../support/collections.js';
import { expectFreeMemory } from '../../../support/memory.js';
import { absentFiles, compilerFailure, type Overlay } from '../checks.js';
import { type Lookup, type Redirect, WITHOUT_OUTPUT } from '../setup.js';
import { DiagnosticCategory, JsxEmit, ModuleKind, type SourceFile } from './api.mjs';
import type { AskAll } from './checker.js';
import { isSameForAllProjects, KeptTrees } from './kept-trees.js';
import { NativeProgram } from './program.js';

/** Starts a compiler's process. */
export type Connect = (cwd: string) => Native.API;

export interface ProgramInput {
  readonly roots: readonly string[];
  readonly options: Native.RawCompilerOptions;
  readonly overlay: Overlay;
}

/** "Option has been removed", for an option and for one of its values. */
const REMOVED_OPTION = new Set([5102, 5108]);
const MODES = { import: ModuleKind.ESNext, require: ModuleKind.CommonJS } as const;

export class NativeCompiler {
  #api?: Native.API;
  readonly #types = new Map<string, string[]>();
  readonly #configs = new Map<string, Native.ParsedCommandLine>();
  readonly #written = new Map<string, Native.ReadConfigFileResponse>();
  readonly #acceptedOptions = new Set<string>();
  /** The last program is kept until the next is open, which then finds the dependencies parsed. */
  #previous?: Native.Snapshot;
  #kept = new KeptTrees();

  constructor(
    readonly version: string,
    private readonly connect: Connect,
    private readonly cwd: string,
    private readonly read: (file: string) => string | undefined,
  ) {}

  /** An `include` that opens with a slash and a star would take in the whole disk. It is read from the config's directory. */
  parseConfig(file: string): Native.ParsedCommandLine {
    return cached(this.#configs, file, () => {
      const config: { include?: unknown } = Object(this.readConfig(file).config);
      const given: unknown[] = Array.isArray(config.include) ? config.include : [];
      const include = given.map((each) => (typeof each === 'string' && each.startsWith('/*') ? `.${each}` : each));
      return this.#ask((api) =>
        include.every((each, index) => each === given[index])
          ? api.parseConfigFile(file)
          : api.parseJsonConfigFileContent({ ...config, include }, { configFileName: file }),
      );
    });
  }

  /** One config file as it is written. Only this reports its syntax errors. */
  readConfig(file: string): Native.ReadConfigFileResponse {
    return cached(this.#written, file, () => this.#ask((api) => api.readConfigFile(file)));
  }

  parseOptions(compilerOptions: Record<string, unknown>, configDirectory: string): Native.CompilerOptions {
    return this.#ask((api) => api.parseJsonConfigFileContent({ compilerOptions, files: [] }, { configDirectory }))
      .options;
  }

  /** The compiler's words on an option that it can read, but has dropped. */
  objectionTo(options: Native.RawCompilerOptions): string | undefined {
    // Where a path leads makes no difference.
    const key = JSON.stringify(options, (_, value) => (typeof value === 'string' && path.isAbsolute(value)) || value);
    if (this.#acceptedOptions.has(key)) return undefined;
    const objection = this.#ask((api) => {
      using program = api.createProgram([], { ...options, noLib: true, types: [] });
      return program.getProgramDiagnostics().find(({ code }) => REMOVED_OPTION.has(code))?.text;
    });
    if (objection === undefined) this.#acceptedOptions.add(key);
    return objection;
  }

  configErrors(file: string): { code: number; message: string }[] {
    return this.#ask((api) => {
      using snapshot = api.createSnapshot({ openProjects: [file] });
      const program = snapshot.getConfiguredProject(file)?.program;
      const errors = [...this.parseConfig(file).errors, ...(program?.getProgramDiagnostics() ?? [])];
      return errors.flatMap(({ code, text, category }) =>
        category === DiagnosticCategory.Error ? { code, message: text } : [],
      );
    });
  }

  lookup(options: Native.RawCompilerOptions): Lookup {
    let resolver: Native.ModuleResolver | undefined;
    return (requests) =>
      this.#ask((api) => {
        const { resolveModuleName } = (resolver ??= api.createModuleResolver({ ...options, ...WITHOUT_OUTPUT }));
        using snapshot = api.createSnapshot();
        const questions = requests.map(({ specifier, directory, mode = 'require' }) =>
          resolveModuleName.gen(specifier, directory, MODES[mode], { snapshot }),
        );
        return this.#batch(questions).map(({ resolvedModule }) => resolvedModule?.resolvedFileName);
      });
  }

  /** A syntax tree that no checker can be asked about. */
  syntaxOf(file: string, text: string): SourceFile {
    const parse = (api: Native.API): SourceFile => {
      using lease = api.createSourceFile(file, text);
      return lease.sourceFile;
    };
    return this.#kept.get(file, text) ?? this.#ask(parse);
  }

  /** Parses files from the disk in one go. Neither `syntaxOf` nor a program with such options parses them again. */
  keepParsed(texts: ReadonlyMap<string, string>, options: Native.RawCompilerOptions): void {
    const roots = this.#kept.wanted(texts);
    if (roots.length === 0) return;
    const program = this.parse({ roots, options, overlay: new Map() });
    const trees = program
      .sourceFiles(roots)
      .filter((tree) => tree.text === texts.get(tree.fileName) && isSameForAllProjects(tree));
    for (const lease of this.#ask((api) => this.#batch(trees.map((tree) => api.retainSourceFile.gen(tree)))))
      this.#kept.add(texts.get(lease.sourceFile.fileName) ?? '', lease);
    program.close();
  }

  /** One file's JavaScript, made without a look at any other. */
  transpile(fileName: string, text: string): string {
    const compilerOptions = { removeComments: true, jsx: JsxEmit.Preserve };
    return this.#ask((api) => api.transpileModule(text, { fileName, compilerOptions }).outputText);
  }

  /** Parses the roots, and nothing that they import. */
  parse({ roots, options, overlay }: ProgramInput): NativeProgram {
    return this.#ask((api) => {
      const resolver = api.createModuleResolver({}, { moduleResolutions: { fallback: 'unresolved', entries: [] } });
      const compilerOptions = { ...options, noResolve: true, noLib: true, types: [] };
      const program = { rootFiles: roots, compilerOptions, options: { moduleResolver: resolver } };
      return this.#create(api, program, overlay, (snapshot) => {
        snapshot.dispose();
        resolver.dispose();
      });
    });
  }

  load(input: ProgramInput, redirects: readonly Redirect[]): NativeProgram {
    const entries = redirects.map(({ specifier, directory, mode, target, installedAs }) => ({
      moduleName: specifier,
      containingDirectory: directory,
      resolutionMode: mode && MODES[mode],
      result: { resolvedFileName: target, originalPath: installedAs },
    }));
    return this.#ask((api) => {
      const moduleResolutions = { fallback: 'resolve', entries } as const;
      const resolver = entries.length > 0 ? api.createModuleResolver(input.options, { moduleResolutions }) : undefined;
      const program = {
        rootFiles: input.roots,
        compilerOptions: { ...input.options, types: this.#locateTypes(api, input.options) },
        options: { moduleResolver: resolver },
      };
      return this.#create(api, program, input.overlay, (snapshot) => {
        this.#previous?.dispose();
        this.#previous = snapshot;
        resolver?.dispose();
      });
    });
  }

  close(): void {
    try {
      this.#api?.close();
    } catch {
      // It has died already, and whoever was asking has reported that.
    }
    this.#api = this.#previous = undefined;
    this.#kept = new KeptTrees();
  }

  /** A program that has no tsconfig of its own looks for `types` from the working directory, so it is given paths. */
  #locateTypes(api: Native.API, options: Native.RawCompilerOptions): string[] | undefined {
    const { types, configFilePath } = options;
    if (!configFilePath || !types?.some((name) => name !== '*')) return types;
    return cached(this.#types, JSON.stringify([configFilePath, types]), () => {
      using resolver = api.createModuleResolver(options);
      const locate = (name: string): string | undefined =>
        resolver.resolveTypeReferenceDirective(name, configFilePath).resolvedTypeReferenceDirective?.resolvedFileName;
      return types.flatMap((name) => (name === '*' ? name : (locate(name) ?? [])));
    });
  }

  #create(
    api: Native.API,
    program: Native.CreateSnapshotProgramParams,
    overlay: Overlay,
    release: (snapshot: Native.Snapshot) => void,
  ): NativeProgram {
    const texts = [...overlay].flatMap(([file, text]) => (text === null ? [] : [[file, text] as const]));
    const layer = { kind: 'layer', files: Object.fromEntries(texts), removedPaths: absentFiles(overlay) } as const;
    const snapshot = api.createSnapshot({
      createPrograms: [program],
      fileSystem: overlay.size > 0 ? layer : undefined,
    });
    const host = {
      ask: <Result>(request: () => Result): Result => this.#ask(request),
      read: this.read,
      hasTreeOf: (file: string): boolean => this.#kept.has(file),
      batch: this.#batch,
      release: (last: Native.Snapshot): void => this.#ask(() => release(last)),
    };
    return new NativeProgram(host, snapshot, snapshot.operation.createdPrograms[0], overlay);
  }

  readonly #batch: AskAll = (questions) => {
    // Arguments have to fit on the stack.
    const starts = Array.from({ length: Math.ceil(questions.length / 10_000) }, (_, index) => index * 10_000);
    return starts.flatMap((start) => this.#ask((api) => api.batch(...questions.slice(start, start + 10_000))));
  };

  #ask<Result>(request: (api: Native.API) => Result): Result {
    expectFreeMemory();
    try {
      return request((this.#api ??= this.connect(this.cwd)));
    } catch (error) {
      throw compilerFailure(this.version, error);
    }
  }
}
