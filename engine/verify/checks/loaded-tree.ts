// A draft, written to a copy of the tree and loaded from there as a plain run would load it. What its methods take and
// give has the paths of the real tree.
import { cached, groupBy, unique } from '../../../support/collections.js';
import { isCode, isComponent, isJavaScript, onDisk } from '../../../support/paths.js';
import type { Compiler, Diagnostic } from '../../compiler/checks.js';
import { Draft } from '../../text/draft.js';
import type { TreeCopy } from '../../workspace/copy/tree-copy.js';
import { Sources } from '../../workspace/files/sources.js';
import type { Project } from '../../workspace/projects/project.js';
import { Workspace } from '../../workspace/workspace.js';
import { configErrors, importErrors, isUnbuilt } from './build-errors.js';
import { Checker, type CheckerOptions, isReported } from './checker.js';
import { isInBorrowedSource } from './errors.js';

export class LoadedTree {
  readonly #workspace: Workspace;
  readonly #asItIs: Draft;
  readonly #checkers = new Map<boolean, Checker>();
  readonly #configErrors = new Map<Compiler, Map<Project, Diagnostic[]>>();

  constructor(
    private readonly copy: TreeCopy,
    readonly draft: Draft,
    private readonly real: Workspace,
    private readonly onProgress: CheckerOptions['onProgress'],
  ) {
    copy.checkOut(draft);
    const changed = [...draft.changed.keys()].map(onDisk);
    const gone = new Set([...draft.changed.keys()].filter((file) => !draft.has(file)).map(onDisk));
    const inCopy = (files: readonly string[]): string[] =>
      unique(files)
        .filter((file) => !gone.has(file))
        .map((file) => copy.toCopy(file));
    const listing = { ...real.checkout, root: copy.roots.copy, files: inCopy([...real.checkout.files, ...changed]) };
    const sources = new Sources();
    const compilers = real.compilers.forCopy(copy.roots.copy, (file) => sources.text(file));
    try {
      this.#workspace = new Workspace(listing, sources, compilers, {
        extraFiles: inCopy([
          ...real.options.extraFiles,
          ...changed.filter((file) => isCode(file) || isComponent(file)),
        ]),
        chosenConfig: inCopy(real.options.chosenConfig ? [real.options.chosenConfig] : [])[0],
        summarise: (file, text) => real.summaries.ofText(copy.toReal(file), text),
      });
    } catch (error) {
      compilers.close();
      throw error;
    }
    this.#asItIs = new Draft(sources);
  }

  get projects(): readonly Project[] {
    return this.#workspace.projects;
  }

  /** Equal for the same project in two trees. */
  keyOf({ loose, configFile, directory, roots }: Project): string {
    const kind = !loose ? 'configured' : [...roots].some(isJavaScript) ? 'scripts' : 'loose';
    return [kind, this.copy.toReal(configFile ?? directory)].join('\0');
  }

  toReal(file: string): string {
    return this.copy.toReal(file);
  }

  homeOf(file: string): Project | undefined {
    return this.#workspace.homeOf(this.copy.toCopy(file));
  }

  sees(project: Project, file: string): boolean {
    return this.#workspace.graphOf(project).files.has(this.copy.toCopy(file));
  }

  owns(project: Project, file: string): boolean {
    return this.#workspace.graphOf(project).own.has(this.copy.toCopy(file));
  }

  isReported(project: Project, file: string): boolean {
    return isReported(file, this.draft.text(file) ?? '', project);
  }

  /** Why the project's compiler will not take its config. */
  refusalOf(project: Project): string | undefined {
    const { refusal } = this.#workspace.compilers.choiceFor(project);
    return refusal && this.copy.withRealPaths(`${refusal.by} refuses it: ${refusal.reason}`);
  }

  /** By file: in the given ones, or else in all that the project answers for, and in its config. */
  errors(project: Project, isPreliminary: boolean, only?: readonly string[]): Map<string, Diagnostic[]> {
    const workspace = this.#workspace;
    const wanted = only && new Set(only.map((file) => this.copy.toCopy(file)));
    const files = [...workspace.graphOf(project).own].filter(
      (file) => (wanted?.has(file) ?? true) && !workspace.summaries.isRefused(file),
    );
    const compiler = workspace.compilers.compilerFor(project, isPreliminary);
    const asksForConfig = !only || only.some((file) => !isCode(file));
    const ofConfig = (): Diagnostic[] =>
      cached(
        cached(this.#configErrors, compiler, () => new Map()),
        project,
        () => configErrors(project, compiler, workspace),
      );
    const ofFiles = [...this.#checker(isPreliminary).errors(project, this.#asItIs, files).values()].flat();
    const errors = [
      ...ofFiles.filter((error) => !isInBorrowedSource(error, project)),
      ...files.flatMap((file) =>
        importErrors(file, project, workspace, (specifier) => this.#wasTraced(file, specifier)),
      ),
      ...(asksForConfig ? ofConfig() : []),
    ];
    return groupBy(
      errors.map((error) => this.#toReal(error)),
      ({ file }) => file,
    );
  }

  reportedErrors(project: Project): Diagnostic[] {
    return this.#checker(false)
      .reportedErrors(project, this.#asItIs)
      .map((error) => this.#toReal(error));
  }

  close(): void {
    for (const checker of this.#checkers.values()) checker.close();
    this.#workspace.compilers.close();
  }

  /** Whether an import in a file of the copy would have led to its source without a guess, before the change. */
  #wasTraced(importer: string, specifier: string): boolean {
    const file = this.copy.toReal(importer);
    const project = this.real.homeOf(file) ?? this.real.projectsSeeing(file)[0];
    const [found] = project ? this.real.graphOf(project).resolve(file, [specifier]) : [];
    return !found || !isUnbuilt(found, this.real);
  }

  #checker(isPreliminary: boolean): Checker {
    const { copy } = this;
    const options: CheckerOptions = {
      compilerFor: (project) => this.#workspace.compilers.compilerFor(project, isPreliminary),
      checksScripts: true,
      onProgress: (project, detail) => {
        const [configFile, directory] = [
          project.configFile && copy.toReal(project.configFile),
          copy.toReal(project.directory),
        ];
        this.onProgress({ ...project, configFile, directory }, detail);
      },
    };
    return cached(this.#checkers, isPreliminary, () => new Checker(this.#workspace, options));
  }

  #toReal(error: Diagnostic): Diagnostic {
    const { copy } = this;
    return {
      ...error,
      file: copy.toReal(error.file),
      message: copy.withRealPaths(error.message),
      details: error.details?.map((line) => copy.withRealPaths(line)),
    };
  }
}
