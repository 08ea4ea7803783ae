// Holds a workspace and its running compilers, and can make several plans with them.
import type { Codemods } from '../codemod.js';
import { Compilers } from '../compiler/compilers.js';
import type { Plan, RunOptions } from '../model.js';
import { Draft } from '../text/draft.js';
import type { Edit } from '../text/edits.js';
import { allRegressions } from '../verify/checks/verifier.js';
import { Verifiers } from '../verify/checks/verifiers.js';
import type { Listing } from '../workspace/files/listing.js';
import { Sources } from '../workspace/files/sources.js';
import { findConfigFile, type Targets } from '../workspace/files/targets.js';
import { Watch } from '../workspace/watch.js';
import { Workspace } from '../workspace/workspace.js';
import { type EngineOptions, planIn } from './plan.js';

export class Planner {
  readonly #workspace: Workspace;

  /** `files` join the workspace even if git ignores them. */
  constructor(
    private readonly cwd: string,
    listing: Listing,
    files: readonly string[],
    private readonly options: Pick<RunOptions, 'project' | 'compiler' | 'untrusted'>,
    /** Texts to read in place of the disk. */
    unsaved: ReadonlyMap<string, string> = new Map(),
  ) {
    const sources = new Sources();
    sources.setUnsaved(unsaved);
    const compilers = new Compilers(cwd, (file) => sources.text(file), options);
    try {
      this.#workspace = new Workspace(listing, sources, compilers, {
        extraFiles: files,
        chosenConfig: findConfigFile(cwd, options.project),
      });
    } catch (error) {
      compilers.close();
      throw error;
    }
  }

  get root(): string {
    return this.#workspace.root;
  }

  get fileCount(): number {
    return this.#workspace.listing.size;
  }

  /** Its methods change or tell which text is read for a file. */
  get sources(): Pick<Sources, 'get' | 'isUnreadable' | 'isUnsaved' | 'setUnsaved' | 'refresh'> {
    return this.#workspace.sources;
  }

  has(file: string): boolean {
    return this.#workspace.listing.has(file);
  }

  /** Starts to watch for the changes that take a new planner. */
  watch(): Watch {
    return new Watch(this.#workspace);
  }

  plan(targets: Targets, codemods: Codemods, options: EngineOptions = {}): Promise<Plan> {
    this.#workspace.catchUp();
    return planIn(this.#workspace, targets, codemods, { ...this.options, ...options, cwd: this.cwd });
  }

  /** Whether edits of one file add no error and change no JavaScript. */
  compiles(file: string, replacements: readonly Omit<Edit, 'file'>[]): boolean {
    const workspace = this.#workspace;
    workspace.catchUp();
    const name = workspace.components.virtualNameOf(file) ?? file;
    const [base, edits] = [new Draft(workspace.sources), replacements.map((each) => ({ ...each, file: name }))];
    const verifier = new Verifiers(workspace).final({ keepsJavaScript: true });
    const compiles = allRegressions(verifier, { base, edits }).length === 0;
    verifier.close();
    return compiles;
  }

  close(): void {
    this.#workspace.compilers.close();
  }
}
