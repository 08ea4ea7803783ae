// Opens the workspace's projects in the bundled native compiler.
import { absentFiles } from '../compiler/checks.js';
import type { NativeCompiler } from '../compiler/native/compiler.js';
import { equivalentOptions } from '../compiler/native/equivalent-options.js';
import type { NativeProgram } from '../compiler/native/program.js';
import type { ts } from '../compiler/ts.js';
import { cached } from '../../support/collections.js';
import { isDependency } from '../../support/paths.js';
import type { Draft } from '../text/draft.js';
import type { Components } from './components/components.js';
import type { Sources } from './files/sources.js';
import type { ProgramFiles } from './projects/graph.js';
import type { Packages } from './projects/packages.js';
import type { Project } from './projects/project.js';
import type { Summaries } from './projects/summaries.js';

/** Options under which `undefined` shows in types, whatever the project says. */
const FOR_TYPES = { strictNullChecks: true, strictFunctionTypes: true, preserveSymlinks: false };

interface Idle {
  readonly programFiles: ProgramFiles;
  readonly absent: string;
  readonly program: NativeProgram;
}

export class Programs {
  /** With the very string that each was asked for, which compares far sooner than the tree's copy. */
  readonly #trees = new Map<string, { readonly text: string; readonly tree: ts.SourceFile }>();
  /** The last program that was lent. */
  #idle?: Idle;

  constructor(
    private readonly native: NativeCompiler,
    private readonly sources: Sources,
    private readonly summaries: Summaries,
    private readonly listing: ReadonlySet<string>,
    private readonly components: Components,
    private readonly packages: Packages,
  ) {}

  /** What a program of these files has to read in place of the disk. */
  overlay(files: ReadonlySet<string>, draft: Draft): Map<string, string | null> {
    return new Map(
      [...this.texts(files, draft)].map(([file, text]) => [
        file,
        text === null ? null : this.components.codeOf(file, text),
      ]),
    );
  }

  /** The same, with the components as they are written. */
  texts(files: ReadonlySet<string>, draft: Draft): Map<string, string | null> {
    const refused = [...files].filter((file) => this.summaries.isRefused(file));
    const differing = [...this.sources.offDisk, ...draft.changed.keys()];
    const members = differing.filter((file) => files.has(file));
    const virtualNames = this.components.all.filter((name) => files.has(name));
    // A new file is in no graph. It is made in the package of the file that imports it.
    const created = differing.filter((file) => !files.has(file) && !this.listing.has(file));
    const packages = new Set(created.length > 0 ? members.map(this.packages.of) : []);
    const overlay = new Map<string, string | null>();
    for (const file of [
      ...members,
      ...virtualNames,
      ...created.filter((each) => packages.has(this.packages.of(each))),
    ]) {
      const text = draft.text(file);
      if (text !== undefined && !isDependency(file) && !file.endsWith('.json')) overlay.set(file, text);
    }
    for (const file of files) if (draft.text(file) === undefined) overlay.set(file, null);
    for (const file of refused) overlay.set(file, '');
    return overlay;
  }

  /** A syntax tree that belongs to no program. It is fetched once, however many projects hold the file. */
  treeOf(file: string, text: string): ts.SourceFile {
    if (this.#trees.get(file)?.text !== text) this.#trees.delete(file);
    return cached(this.#trees, file, () => ({ text, tree: this.native.syntaxOf(file, text) })).tree;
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

  /** Lends `use` a program for questions about types. The last one is lent again if it has the same files. */
  withTypes<Result>(
    project: Project,
    programFiles: ProgramFiles,
    draft: Draft,
    use: (program: NativeProgram) => Result,
  ): Result {
    const { roots, redirects, files } = programFiles;
    const overlay = this.overlay(files, draft);
    const idle = this.#idle;
    this.#idle = undefined;
    const absent = absentFiles(overlay).join('\0');
    const isSame = idle?.programFiles.roots === roots && idle.programFiles.redirects === redirects;
    const same = isSame && idle.absent === absent ? idle.program : undefined;
    if (!same) idle?.program.close();
    const options = { ...equivalentOptions(project), ...FOR_TYPES };
    const program = same ?? this.native.load({ roots, options, overlay }, redirects);
    program.update(overlay);
    const result = use(program);
    this.#keep({ programFiles, absent, program });
    return result;
  }

  /** `use` may have borrowed another program meanwhile. */
  #keep(idle: Idle): void {
    this.#idle?.program.close();
    this.#idle = idle;
  }
}
