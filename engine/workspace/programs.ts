// Opens the workspace's projects in the bundled native compiler, and keeps what they share parsed.
import type { Overlay } from '../compiler/checks.js';
import type { NativeCompiler } from '../compiler/native/compiler.js';
import { equivalentOptions } from '../compiler/native/equivalent-options.js';
import type { NativeProgram } from '../compiler/native/program.js';
import { isDependency } from '../support/paths.js';
import { Draft } from '../text/draft.js';
import type { Limits } from './files/limits.js';
import type { Sources } from './files/sources.js';
import type { Outline } from './projects/graph.js';
import { packageOf } from './projects/packages.js';
import type { Project } from './projects/project.js';

/** In characters of source. Less than this is parsed again in no time. */
const WORTH_KEEPING = 250_000;
const MOST_KEPT = 30_000_000;

export class Programs {
  /** Least recently wanted first. */
  readonly #kept = new Map<Project, { readonly program: NativeProgram; readonly size: number }>();

  constructor(
    private readonly native: NativeCompiler,
    private readonly sources: Sources,
    private readonly limits: Limits,
    private readonly listing: ReadonlySet<string>,
  ) {}

  /** What a program of these files has to read in place of the disk. */
  overlay(files: ReadonlySet<string>, draft: Draft): Map<string, string> {
    const refused = [...files].filter((file) => this.limits.isRefused(file));
    const differing = [...this.sources.offDisk, ...draft.changed.keys()];
    const members = differing.filter((file) => files.has(file));
    // A new file is in no graph. It is made in the package of the file that imports it.
    const created = differing.filter((file) => !files.has(file) && !this.listing.has(file));
    const packages = new Set(created.length > 0 ? members.map(packageOf) : []);
    const overlay = new Map<string, string>();
    for (const file of [...members, ...created.filter((each) => packages.has(packageOf(each)))]) {
      const text = draft.text(file);
      if (text !== undefined && !isDependency(file) && !file.endsWith('.json')) overlay.set(file, text);
    }
    for (const file of refused) overlay.set(file, '');
    return overlay;
  }

  /** Gives `use` a program of these files alone: syntax, and no types. */
  parse<Result>(
    project: Project,
    files: readonly string[],
    draft: Draft,
    use: (program: NativeProgram) => Result,
  ): Result {
    const program = this.#parse(project, files, this.overlay(new Set(files), draft));
    const result = use(program);
    const size = this.#sizeOf(files);
    if (size < WORTH_KEEPING || this.#kept.has(project)) program.close();
    else this.#keep(project, program, size);
    return result;
  }

  /** Keeps a project's files parsed, for the other projects that import them. */
  share(project: Project): void {
    const kept = this.#kept.get(project);
    if (kept) return this.#keep(project, kept.program, kept.size);
    const files = [...project.roots];
    const program = this.#parse(project, files, this.overlay(project.roots, new Draft(this.sources)));
    this.#keep(project, program, this.#sizeOf(files));
  }

  /** A program for questions about types. It has `strictNullChecks` on, so that `undefined` shows in them. */
  load(project: Project, { roots, redirects, files }: Outline, draft: Draft): NativeProgram {
    const options = {
      ...equivalentOptions(project),
      strictNullChecks: true,
      strictFunctionTypes: true,
      preserveSymlinks: false,
    };
    return this.native.load({ roots, options, overlay: this.overlay(files, draft) }, redirects);
  }

  #parse(project: Project, roots: readonly string[], overlay: Overlay): NativeProgram {
    return this.native.parse({ roots, options: equivalentOptions(project), overlay });
  }

  #sizeOf(files: readonly string[]): number {
    return files.reduce((sum, file) => sum + (this.sources.text(file)?.length ?? 0), 0);
  }

  #keep(project: Project, program: NativeProgram, size: number): void {
    this.#kept.delete(project);
    let total = [...this.#kept.values()].reduce((sum, each) => sum + each.size, size);
    for (const [oldest, each] of this.#kept) {
      if (total <= MOST_KEPT) break;
      each.program.close();
      this.#kept.delete(oldest);
      total -= each.size;
    }
    this.#kept.set(project, { program, size });
  }
}
