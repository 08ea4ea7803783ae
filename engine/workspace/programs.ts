// Opens the workspace's projects in the bundled native compiler, and keeps what they share parsed.
import path from 'node:path';
import type { NativeCompiler } from '../compiler/native/compiler.js';
import { equivalentOptions } from '../compiler/native/equivalent-options.js';
import type { NativeProgram } from '../compiler/native/program.js';
import type { ts } from '../compiler/ts.js';
import { cached } from '../support/collections.js';
import { isDependency, isStandIn } from '../support/paths.js';
import type { Draft } from '../text/draft.js';
import type { Components } from './components/components.js';
import type { Limits } from './files/limits.js';
import { MAX_BYTES, type Sources } from './files/sources.js';
import type { Outline } from './projects/graph.js';
import { packageOf } from './projects/packages.js';
import type { Project } from './projects/project.js';

/** In bytes of source. */
const MOST_KEPT = 30_000_000;
/** Any tree takes the memory of so many bytes more. */
const COST_OF_A_FILE = 1500;

/** Options under which `undefined` shows in types, and all that an importer can see shows in declarations. */
const REVEALING = {
  strictNullChecks: true,
  strictFunctionTypes: true,
  preserveSymlinks: false,
  declarationMap: false,
  isolatedDeclarations: false,
  stripInternal: false,
};

/** The files of a project that can be parsed as they are on disk. */
interface Weight {
  readonly roots: readonly string[];
  readonly size: number;
}

interface Idle {
  readonly outline: Outline;
  readonly program: NativeProgram;
}

export class Programs {
  /** What lets each of them go, least recently wanted first. */
  readonly #kept = new Map<Project, (() => void) | undefined>();
  readonly #weights = new Map<Project, Weight>();
  readonly #trees = new Map<string, ts.SourceFile>();
  readonly #packages = new Map<string, string>();
  #idle?: Idle;

  constructor(
    private readonly native: NativeCompiler,
    private readonly sources: Sources,
    private readonly limits: Limits,
    private readonly listing: ReadonlySet<string>,
    private readonly components: Components,
  ) {}

  /** What a program of these files has to read in place of the disk. */
  overlay(files: ReadonlySet<string>, draft: Draft): Map<string, string> {
    return new Map([...this.texts(files, draft)].map(([file, text]) => [file, this.components.codeOf(file, text)]));
  }

  /** The same, with the components as they are written. */
  texts(files: ReadonlySet<string>, draft: Draft): Map<string, string> {
    const refused = [...files].filter((file) => this.limits.isRefused(file));
    const differing = [...this.sources.offDisk, ...draft.changed.keys()];
    const members = differing.filter((file) => files.has(file));
    const standIns = this.components.all.filter((name) => files.has(name));
    // A new file is in no graph. It is made in the package of the file that imports it.
    const created = differing.filter((file) => !files.has(file) && !this.listing.has(file));
    const packages = new Set(created.length > 0 ? members.map(this.#packageOf) : []);
    const overlay = new Map<string, string>();
    for (const file of [...members, ...standIns, ...created.filter((each) => packages.has(this.#packageOf(each)))]) {
      const text = draft.text(file);
      if (text !== undefined && !isDependency(file) && !file.endsWith('.json')) overlay.set(file, text);
    }
    for (const file of refused) overlay.set(file, '');
    return overlay;
  }

  /** A syntax tree that belongs to no program. It is fetched once, however many projects hold the file. */
  treeOf(file: string, text: string): ts.SourceFile {
    if (this.#trees.get(file)?.text !== text) this.#trees.delete(file);
    return cached(this.#trees, file, () => this.native.syntaxOf(file, text));
  }

  /** Lends `use` a program of these files alone: syntax, and no types. */
  withSyntax<Result>(
    project: Project,
    roots: readonly string[],
    draft: Draft,
    use: (program: NativeProgram) => Result,
  ): Result {
    const program = this.native.parse({
      roots,
      options: equivalentOptions(project),
      overlay: this.overlay(new Set(roots), draft),
    });
    const result = use(program);
    program.close();
    return result;
  }

  /** Has the compiler start on as many of these projects as can stay parsed. */
  parseAhead(projects: readonly Project[]): void {
    let total = 0;
    this.share(projects.filter((project) => (total += this.#weigh(project).size) <= MOST_KEPT));
  }

  /** Keeps the projects' files parsed, for all programs that hold them. */
  share(projects: readonly Project[]): void {
    const fresh = projects.filter((project) => !this.#kept.has(project));
    let total = [...this.#kept.keys(), ...fresh].reduce((sum, each) => sum + this.#weigh(each).size, 0);
    for (const [oldest, release] of this.#kept) {
      if (total <= MOST_KEPT) break;
      if (projects.includes(oldest)) continue;
      release?.();
      this.#kept.delete(oldest);
      total -= this.#weigh(oldest).size;
    }
    const releases = this.native.keep(
      fresh.map((project) => ({ roots: this.#weigh(project).roots, options: equivalentOptions(project) })),
    );
    for (const project of projects) {
      const release = this.#kept.get(project) ?? releases[fresh.indexOf(project)];
      this.#kept.delete(project);
      this.#kept.set(project, release);
    }
  }

  /** Lends `use` a program for questions about types. The last one is lent again if it has the same outline. */
  withTypes<Result>(project: Project, outline: Outline, draft: Draft, use: (program: NativeProgram) => Result): Result {
    const { roots, redirects, files } = outline;
    const overlay = this.overlay(files, draft);
    const last = this.#idle;
    this.#idle = undefined;
    const isSame = last?.outline.roots === roots && last.outline.redirects === redirects;
    if (!isSame) this.share([project]);
    if (!isSame) last?.program.close();
    const program = isSame
      ? last.program
      : this.native.load({ roots, options: { ...equivalentOptions(project), ...REVEALING }, overlay }, redirects);
    program.show(overlay);
    const result = use(program);
    this.#rest({ outline, program });
    return result;
  }

  readonly #packageOf = (file: string): string =>
    cached(this.#packages, path.dirname(file), () => packageOf(file) ?? '');

  #rest(idle: Idle): void {
    this.#idle?.program.close();
    this.#idle = idle;
  }

  #weigh(project: Project): Weight {
    return cached(this.#weights, project, () => {
      const files = [...project.roots]
        .map((file) => ({ file, size: this.sources.bytesOnDisk(file) }))
        .filter(({ file, size }) => !isStandIn(file) && size <= MAX_BYTES);
      return {
        roots: files.map(({ file }) => file),
        size: files.reduce((sum, { size }) => sum + size + COST_OF_A_FILE, 0),
      };
    });
  }
}
