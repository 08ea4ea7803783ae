// Opens the workspace's projects in the bundled native compiler.
import type { NativeCompiler } from '../compiler/native/compiler.js';
import { equivalentOptions } from '../compiler/native/equivalent-options.js';
import type { NativeProgram } from '../compiler/native/program.js';
import type { ts } from '../compiler/ts.js';
import { cached } from '../../support/collections.js';
import { isDependency } from '../../support/paths.js';
import { Draft } from '../text/draft.js';
import type { Components } from './components/components.js';
import type { Sources } from './files/sources.js';
import { MOST_KEPT, Parsed } from './parsed.js';
import type { Outline } from './projects/graph.js';
import type { Packages } from './projects/packages.js';
import type { Project } from './projects/project.js';
import type { Summaries } from './projects/summaries.js';

/** What a program costs for each of its files, beside the tree, in bytes of source. */
const COST_OF_AN_ENTRY = 100;

/** Options under which `undefined` shows in types, and all that an importer can see shows in declarations. */
const REVEALING = {
  strictNullChecks: true,
  strictFunctionTypes: true,
  preserveSymlinks: false,
  declarationMap: false,
  isolatedDeclarations: false,
  stripInternal: false,
};

interface Idle {
  readonly outline: Outline;
  readonly program: NativeProgram;
}

export class Programs {
  readonly parsed: Parsed;
  /** With the very string that each was asked for, which compares far sooner than the tree's copy. */
  readonly #trees = new Map<string, { readonly text: string; readonly tree: ts.SourceFile }>();
  #idle?: Idle;
  /** Programs that were opened for their list of files. They have no checker yet, and so are small. */
  readonly #waiting = new Map<Project, Idle>();
  /** The dependencies that those hold parsed. */
  readonly #pinned = new Set<string>();
  #waitingSize = 0;

  constructor(
    private readonly native: NativeCompiler,
    private readonly sources: Sources,
    private readonly summaries: Summaries,
    private readonly listing: ReadonlySet<string>,
    private readonly components: Components,
    private readonly packages: Packages,
  ) {
    this.parsed = new Parsed(native, sources);
  }

  /** What a program of these files has to read in place of the disk. */
  overlay(files: ReadonlySet<string>, draft: Draft): Map<string, string> {
    return new Map([...this.texts(files, draft)].map(([file, text]) => [file, this.components.codeOf(file, text)]));
  }

  /** The same, with the components as they are written. */
  texts(files: ReadonlySet<string>, draft: Draft): Map<string, string> {
    const refused = [...files].filter((file) => this.summaries.isRefused(file));
    const differing = [...this.sources.offDisk, ...draft.changed.keys()];
    const members = differing.filter((file) => files.has(file));
    const standIns = this.components.all.filter((name) => files.has(name));
    // A new file is in no graph. It is made in the package of the file that imports it.
    const created = differing.filter((file) => !files.has(file) && !this.listing.has(file));
    const packages = new Set(created.length > 0 ? members.map(this.packages.of) : []);
    const overlay = new Map<string, string>();
    for (const file of [...members, ...standIns, ...created.filter((each) => packages.has(this.packages.of(each)))]) {
      const text = draft.text(file);
      if (text !== undefined && !isDependency(file) && !file.endsWith('.json')) overlay.set(file, text);
    }
    for (const file of refused) overlay.set(file, '');
    return overlay;
  }

  /** A syntax tree that belongs to no program. It is fetched once, however many projects hold the file. */
  treeOf(file: string, text: string): ts.SourceFile {
    if (this.#trees.get(file)?.text !== text) this.#trees.delete(file);
    return cached(this.#trees, file, () => ({ text, tree: this.native.syntaxOf(file, text) })).tree;
  }

  /** Has the compiler start on such a tree. */
  foreseeTree(file: string, text: string): void {
    if (this.#trees.get(file)?.text !== text) this.native.foreseeSyntax(file, text);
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

  /** The source files of a project's program, dependencies included. The program waits for `withTypes` if there is room. */
  list(project: Project, outline: Outline): string[] {
    const program = this.#open(project, outline, new Draft(this.sources));
    const names = program.sourceNames;
    const fresh = names.filter((name) => !outline.files.has(name) && !this.#pinned.has(name));
    this.#waitingSize += fresh.reduce(
      (sum, name) => sum + this.parsed.sizeOfFile(name),
      names.length * COST_OF_AN_ENTRY,
    );
    if (this.#waitingSize > MOST_KEPT / 2 || this.parsed.hasOverflowed) this.#rest({ outline, program });
    else {
      for (const name of fresh) this.#pinned.add(name);
      this.#waiting.set(project, { outline, program });
    }
    return names;
  }

  /** Lends `use` a program for questions about types. The last one is lent again if it has the same outline. */
  withTypes<Result>(project: Project, outline: Outline, draft: Draft, use: (program: NativeProgram) => Result): Result {
    const program = this.#open(project, outline, draft);
    const result = use(program);
    this.#rest({ outline, program });
    return result;
  }

  #open(project: Project, { roots, redirects, files }: Outline, draft: Draft): NativeProgram {
    const overlay = this.overlay(files, draft);
    const idle = [this.#waiting.get(project), this.#idle];
    const same = idle.find((each) => each?.outline.roots === roots && each.outline.redirects === redirects);
    this.#idle = undefined;
    this.#waiting.delete(project);
    if (!same) this.parsed.keep([project]);
    if (this.parsed.hasOverflowed) {
      idle.push(...this.#waiting.values());
      this.#waiting.clear();
    }
    for (const each of idle) if (each !== same) each?.program.close();
    const program =
      same?.program ??
      this.native.load({ roots, options: { ...equivalentOptions(project), ...REVEALING }, overlay }, redirects);
    program.show(overlay);
    return program;
  }

  #rest(idle: Idle): void {
    this.#idle?.program.close();
    this.#idle = idle;
  }
}
