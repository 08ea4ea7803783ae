// The snapshot that every program is made from. A program finds the files that it holds read and parsed.
import type * as Native from 'typescript/sync';
import { ownFile } from '../../../support/installation.js';
import type { Foretell } from './checker.js';

export interface Files {
  readonly roots: readonly string[];
  readonly options: Native.RawCompilerOptions;
}

type Program = Native.CreateSnapshotProgramParams;

export class Base {
  #snapshot: Native.Snapshot;
  /** The programs that the compiler is at work on. */
  #pending: Program[] = [];
  readonly #ids = new WeakMap<Program, Native.SyntheticProjectId>();
  readonly #libraries = new Set<string>();
  readonly #resolvesNothing: Native.ModuleResolver;

  constructor(
    api: Native.API,
    private readonly foretell: Foretell,
  ) {
    this.#snapshot = api.createSnapshot();
    this.#resolvesNothing = api.createModuleResolver(
      {},
      { moduleResolutions: { fallback: 'unresolved', entries: [] } },
    );
  }

  get snapshot(): Native.Snapshot {
    this.#settle();
    return this.#snapshot;
  }

  /** A program of the roots, and nothing that they import. */
  alone({ roots, options }: Files, noLib: boolean = true): Program {
    const compilerOptions = { ...options, noResolve: true, noLib, types: [] };
    return { rootFiles: roots, compilerOptions, options: { moduleResolver: this.#resolvesNothing } };
  }

  /** Gives what lets each of them go. */
  keep(inputs: readonly Files[]): (() => void)[] {
    const programs = inputs.map((each) => this.alone(each));
    // Those of the first are all but sure to be needed.
    this.#add([...programs, ...this.#newLibraries(inputs[0]?.options)]);
    return programs.map((program) => () => {
      const { snapshot } = this;
      const id = this.#ids.get(program);
      if (id) this.#replace(snapshot.update({ removePrograms: [id] }));
    });
  }

  keepLibraries(options: Native.RawCompilerOptions): void {
    this.#add(this.#newLibraries(options));
  }

  /** A program loads its `lib` files only if it has a root. Any file will do. */
  #newLibraries({ lib, target, noLib }: Native.RawCompilerOptions = { noLib: true }): Program[] {
    const key = JSON.stringify(lib ?? [target]);
    if (noLib || this.#libraries.has(key)) return [];
    this.#libraries.add(key);
    return [this.alone({ roots: [ownFile('sparse-array.ts')], options: { lib, target } }, false)];
  }

  #add(programs: Program[]): void {
    if (programs.length === 0) return;
    this.foretell(this.snapshot.update.gen({ createPrograms: programs }));
    this.#pending = programs;
  }

  #settle(): void {
    const programs = this.#pending;
    if (programs.length === 0) return;
    this.#pending = [];
    const next = this.#snapshot.update({ createPrograms: programs });
    for (const [index, program] of programs.entries()) {
      const created = next.operation.createdPrograms[index];
      if (created) this.#ids.set(program, created.id);
    }
    this.#replace(next);
  }

  #replace(next: Native.Snapshot): void {
    this.#snapshot.dispose();
    this.#snapshot = next;
  }
}
