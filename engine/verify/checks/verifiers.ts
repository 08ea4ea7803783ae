// Makes the verifiers of one run. They share what the compilers have said, and the copies of the tree.
import { unique } from '../../../support/collections.js';
import type { Compiler, Diagnostic } from '../../compiler/checks.js';
import type { Options } from '../../compiler/setup.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Change } from './change.js';
import { AnswerCache, Checker, type CheckerOptions } from './checker.js';
import { FreshVerifier } from './fresh-verifier.js';
import { LoadedTrees } from './loaded-trees.js';
import { type OverlayOptions, OverlayVerifier } from './overlay-verifier.js';
import type { Verifier } from './verifier.js';

/** What a change has to meet, beside adding no error. */
export interface Standard {
  readonly keepsJavaScript: boolean;
  /** Whether it comes from somebody else's codemod, which may edit anything. */
  readonly isFromOutside?: boolean;
  /** Whether the resulting tree has to be loaded afresh. */
  readonly isFresh?: boolean;
}

export class Verifiers {
  /** The projects that have been checked, and the errors that they had already. */
  readonly oldErrors = new Map<Project, Set<Diagnostic>>();
  readonly #caches = { own: new AnswerCache(), outside: new AnswerCache() };
  readonly #trees: LoadedTrees;

  constructor(
    private readonly workspace: Workspace,
    public onProgress: CheckerOptions['onProgress'] = () => undefined,
  ) {
    this.#trees = new LoadedTrees(workspace, (project, detail) => this.onProgress(project, detail));
  }

  /** It asks the compiler whose verdict counts. */
  final(standard: Standard): Verifier {
    return this.preliminary(standard, () => true);
  }

  /** It asks a quicker compiler where there is one, unless a project `needsFinal`. */
  preliminary(standard: Standard, needsFinal: (project: Project) => boolean): Verifier {
    const { workspace } = this;
    const hasQuicker = (project: Project): boolean => workspace.compilers.choiceFor(project).preliminary !== undefined;
    const [whole] = standard.isFresh ? workspace.projects : [];
    const isPreliminary = (project: Project): boolean =>
      !needsFinal(whole ?? project) && (whole ? workspace.projects : [project]).some(hasQuicker);
    const compilerFor = (project: Project): Compiler =>
      workspace.compilers.compilerFor(project, isPreliminary(project));
    const options = { ...this.#optionsFor(standard), isPreliminary };
    const overlay = this.#overlay(compilerFor, options);
    return whole ? new FreshVerifier(workspace, this.#trees, overlay, options) : overlay;
  }

  /** It asks the bundled compiler, with these options over each project's own. */
  withOptions(compilerOptions: Options): Verifier {
    const compiler = this.workspace.compilers.bundledWith(compilerOptions);
    return this.#overlay(() => compiler, { ...this.#optionsFor({ keepsJavaScript: false }), oldErrors: new Map() });
  }

  /** The files whose JavaScript some edits alter. Each is emitted by the project that owns it. */
  javaScriptChanges({ base, edits }: Omit<Change, 'project'>): string[] {
    const { workspace } = this;
    const quickest = (project: Project): Compiler => workspace.compilers.compilerFor(project, true);
    const verifier = this.#overlay(quickest, this.#optionsFor({ keepsJavaScript: true, isFromOutside: true }));
    const files = unique(edits.map(({ file }) => file));
    const projects = unique(files.flatMap((file) => workspace.homeOf(file) ?? workspace.projectsSeeing(file)));
    const changes = projects.flatMap((project) => verifier.javaScriptChanges({ project, base, edits }));
    verifier.close();
    return unique(changes.map(({ file }) => file));
  }

  close(): void {
    this.#trees.close();
  }

  #optionsFor({ keepsJavaScript, isFromOutside = false }: Standard): OverlayOptions {
    const { oldErrors } = this;
    return { comparesJavaScript: keepsJavaScript, isFromOutside, isPreliminary: () => false, oldErrors };
  }

  #overlay(compilerFor: CheckerOptions['compilerFor'], options: OverlayOptions): OverlayVerifier {
    const { workspace, onProgress } = this;
    const checksScripts = options.isFromOutside;
    const cache = checksScripts ? this.#caches.outside : this.#caches.own;
    return new OverlayVerifier(
      workspace,
      new Checker(workspace, { compilerFor, checksScripts, onProgress }, cache),
      options,
    );
  }
}
