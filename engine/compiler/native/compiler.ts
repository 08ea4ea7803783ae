// TypeScript 7.1 or later, which runs as a child process.
import type { SourceFile } from 'typescript/ast';
import * as Native from 'typescript/sync';
import { cached } from '../../support/collections.js';
import { ArrayshiftError, messageOf } from '../../support/errors.js';
import type { Overlay } from '../checks.js';
import { type Lookup, type Redirect, WITHOUT_OUTPUT } from '../setup.js';
import { NativeProgram } from './program.js';

export type NativeModule = Pick<typeof Native, 'API'>;

export interface ProgramInput {
  readonly roots: readonly string[];
  readonly options: Native.RawCompilerOptions;
  readonly overlay: Overlay;
}

/** "Option has been removed", for an option and for one of its values. */
const REMOVED_OPTION = new Set([5102, 5108]);
const MODES = { import: Native.ModuleKind.ESNext, require: Native.ModuleKind.CommonJS } as const;

export class NativeCompiler {
  #api?: Native.API;
  #resolvesNothing?: Native.ModuleResolver;
  /** An empty snapshot, which remembers what resolvers have seen of the disk. */
  #disk?: Native.Snapshot;
  readonly #configs = new Map<string, Native.ParsedCommandLine>();
  /** The last program is kept until the next is open, which then finds the `lib` files and dependencies parsed. */
  #retired?: Native.Snapshot;

  constructor(
    readonly version: string,
    private readonly module: NativeModule,
    private readonly cwd: string,
    private readonly read: (file: string) => string | undefined,
  ) {}

  parseConfig(file: string): Native.ParsedCommandLine {
    return cached(this.#configs, file, () => this.#ask((api) => api.parseConfigFile(file)));
  }

  /** One config file as it is written. Only this reports its syntax errors. */
  readConfig(file: string): Native.ReadConfigFileResponse {
    return this.#ask((api) => api.readConfigFile(file));
  }

  parseOptions(compilerOptions: Record<string, unknown>, configDirectory: string): Native.CompilerOptions {
    return this.#ask((api) => api.parseJsonConfigFileContent({ compilerOptions, files: [] }, { configDirectory }))
      .options;
  }

  /** The compiler's words on an option that it can read, but has dropped. */
  objectionTo(options: Native.RawCompilerOptions): string | undefined {
    return this.#ask((api) => {
      using program = api.createProgram([], { ...options, noLib: true, types: [] });
      return program.getProgramDiagnostics().find(({ code }) => REMOVED_OPTION.has(code))?.text;
    });
  }

  lookup(options: Native.RawCompilerOptions): Lookup {
    let resolver: Native.ModuleResolver | undefined;
    return (requests) =>
      this.#ask((api) => {
        const { resolveModuleName } = (resolver ??= api.createModuleResolver({ ...options, ...WITHOUT_OUTPUT }));
        const snapshot = (this.#disk ??= api.createSnapshot());
        const questions = requests.map(({ specifier, directory, mode = 'require' }) =>
          resolveModuleName.gen(specifier, directory, MODES[mode], { snapshot }),
        );
        const answers: Native.ResolveModuleNameResult[] = [];
        // Arguments have to fit on the stack.
        while (questions.length > 0) answers.push(...api.batch(...questions.splice(0, 10_000)));
        return answers.map(({ resolvedModule }) => resolvedModule?.resolvedFileName);
      });
  }

  /** A syntax tree that belongs to no program. */
  syntaxOf(file: string, text: string): SourceFile {
    return this.#ask((api) => {
      using lease = api.createSourceFile(file, text);
      return lease.sourceFile;
    });
  }

  /** Parses the roots, and nothing that they import. While it is open, other programs find those files parsed. */
  parse(input: ProgramInput): NativeProgram {
    return this.#ask((api) => {
      this.#resolvesNothing ??= api.createModuleResolver(
        {},
        { moduleResolutions: { fallback: 'unresolved', entries: [] } },
      );
      const options = { ...input.options, noResolve: true, noLib: true, types: [] };
      return this.#create(api, { ...input, options }, this.#resolvesNothing, (snapshot) => snapshot.dispose());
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
      return this.#create(api, input, resolver, (snapshot) => {
        this.#retired?.dispose();
        this.#retired = snapshot;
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
    this.#api = this.#retired = this.#disk = this.#resolvesNothing = undefined;
  }

  #create(
    api: Native.API,
    { roots, options, overlay }: ProgramInput,
    moduleResolver: Native.ModuleResolver | undefined,
    release: (snapshot: Native.Snapshot) => void,
  ): NativeProgram {
    const snapshot = api.createSnapshot({
      createPrograms: [{ rootFiles: roots, compilerOptions: options, options: { moduleResolver } }],
      fileSystem: overlay.size > 0 ? { kind: 'layer', files: Object.fromEntries(overlay) } : undefined,
    });
    const host = {
      ask: <Result>(request: () => Result): Result => this.#ask(request),
      read: this.read,
      release: (last: Native.Snapshot): void => this.#ask(() => release(last)),
    };
    return new NativeProgram(host, snapshot, snapshot.operation.createdPrograms[0], new Set(roots), overlay);
  }

  #ask<Result>(request: (api: Native.API) => Result): Result {
    try {
      return request((this.#api ??= new this.module.API({ cwd: this.cwd })));
    } catch (error) {
      if (error instanceof ArrayshiftError) throw error;
      const cause = messageOf(error).split('\n')[0];
      throw new ArrayshiftError(`TypeScript ${this.version} stopped with an error: ${cause}. Nothing was written.`);
    }
  }
}
