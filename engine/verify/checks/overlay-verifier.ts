// Verifies a change in the projects as they were loaded, with the edited texts laid over them.
import { cached, groupBy } from '../../../support/collections.js';
import { isDeclarationFile, isVirtual } from '../../../support/paths.js';
import type { Diagnostic } from '../../compiler/checks.js';
import { javaScriptDifference } from '../../compiler/javascript.js';
import { Draft } from '../../text/draft.js';
import { editsByFile } from '../../text/edits.js';
import type { Graph } from '../../workspace/projects/graph.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Workspace } from '../../workspace/workspace.js';
import { dependencyFinder, filesToCheck } from '../impact/affected.js';
import { projectsToCheck } from '../impact/projects.js';
import type { Change, Regression } from './change.js';
import { type Checker, isReported } from './checker.js';
import { withSameDeclarations } from './declarations.js';
import { isInBorrowedSource, newErrors } from './errors.js';
import type { Verifier } from './verifier.js';
import { VueProps } from './vue-props.js';

export interface OverlayOptions {
  readonly comparesJavaScript: boolean;
  readonly isFromOutside: boolean;
  isPreliminary(project: Project): boolean;
  /** Takes the projects that are checked, and the errors that they had already. */
  readonly oldErrors: Map<Project, Set<Diagnostic>>;
}

/** Checking fewer importers is quicker than finding out whether they need it. */
const FEWEST_IMPORTERS = 20;

export class OverlayVerifier implements Verifier {
  readonly #props: VueProps;
  /** By project, drafts and files. */
  readonly #contained = new Map<Project, Map<string, string[]>>();
  readonly #finders = new Map<Graph, (files: readonly string[]) => string[]>();

  constructor(
    private readonly workspace: Workspace,
    private readonly checker: Checker,
    private readonly options: OverlayOptions,
  ) {
    this.#props = new VueProps(workspace.components);
  }

  projectsFor(files: readonly string[]): Project[] {
    return projectsToCheck(files, this.workspace);
  }

  dependenciesOf(file: string, project: Project): string[] {
    const graph = this.workspace.graphOf(project);
    return cached(this.#finders, graph, () => dependencyFinder(graph, this.workspace))([file]);
  }

  affectedBy(project: Project, before: Draft, after: Draft): string[] {
    return filesToCheck(project, before, after, this.workspace, this.containedIn(project, before, after));
  }

  /** A project sees a file of another through the declarations that the other emits. */
  containedIn(project: Project, before: Draft, after: Draft): ReadonlySet<string> {
    const { workspace, checker } = this;
    const { files, own } = workspace.graphOf(project);
    const changed = after.differencesFrom(before).filter((file) => files.has(file));
    const importers =
      filesToCheck(project, before, after, workspace).length - changed.filter((file) => own.has(file)).length;
    // The answer about another project's file serves all the projects that use it.
    const isWorthAsking =
      importers >= (changed.every((file) => own.has(file)) ? Math.max(FEWEST_IMPORTERS, changed.length) : 1);
    const byProject = groupBy(isWorthAsking ? changed : [], (file) =>
      own.has(file) ? project : workspace.homeOf(file),
    );
    const sameIn = (home: Project, some: readonly string[]): string[] =>
      cached(
        cached(this.#contained, home, () => new Map()),
        [before.key, after.key, ...some].join(),
        () => withSameDeclarations(some, home, [before, after], checker, workspace),
      );
    return new Set([...byProject].flatMap(([home, some]) => (home ? sameIn(home, some) : [])));
  }

  regressions(change: Change, only?: readonly string[]): Regression[] {
    const { project, base } = change;
    const edited = base.with(change.edits);
    const files = only ?? this.affectedBy(project, base, edited);
    if (files.length === 0) return [];
    const emitting = this.options.comparesJavaScript ? files.filter(this.#mayEmitDifferently(change, edited)) : [];
    // Both questions about one draft come before those about the other, so that a compiler loads each once.
    const errors = this.checker.errors(project, edited, files);
    this.checker.javaScript(project, edited, emitting);
    const added = this.#newErrors(errors, change, edited);
    return this.options.comparesJavaScript ? [...added, ...this.#differences(change, edited, files)] : added;
  }

  /** A regression for each file whose JavaScript a change alters. */
  javaScriptChanges(change: Change): Regression[] {
    const edited = change.base.with(change.edits);
    return this.#differences(change, edited, this.affectedBy(change.project, change.base, edited));
  }

  /** A file that the draft does not affect has the errors that it had. */
  errors(projects: readonly Project[], draft: Draft): Diagnostic[] {
    const original = new Draft(this.workspace.sources);
    return projects.flatMap((project) => {
      const affected = new Set(this.affectedBy(project, original, draft));
      return [
        ...this.checker.reportedErrors(project, draft, (file) => affected.has(file)),
        ...this.checker.reportedErrors(project, original, (file) => !affected.has(file)),
      ];
    });
  }

  isPreliminary(project: Project): boolean {
    return this.options.isPreliminary(project);
  }

  close(): void {
    this.checker.close();
  }

  /** A file without errors after a change has no new ones, so a healthy project is checked only once. */
  #newErrors(errors: ReadonlyMap<string, readonly Diagnostic[]>, change: Change, edited: Draft): Regression[] {
    const { project, base } = change;
    const oldNameOf = (file: string): string => edited.originIn(base, file) ?? file;
    const oldErrors = this.checker.errors(project, base, [...errors.keys()].map(oldNameOf));
    const known = cached(this.options.oldErrors, project, () => new Set());
    for (const error of [...oldErrors.values()].flat()) known.add(error);
    const edits = editsByFile(change.edits);
    return [...errors].flatMap(([file, own]) => {
      const old = oldNameOf(file);
      const isLetOut =
        !isReported(old, base.text(old) ?? '', project) && isReported(file, edited.text(file) ?? '', project);
      const before = isLetOut ? [] : (oldErrors.get(old) ?? []);
      const after = own.filter((error) => !isInBorrowedSource(error, project));
      return newErrors(
        { file, before, after, edits: edits.get(file) ?? [] },
        { change, edited, comparesWords: this.options.isFromOutside },
      );
    });
  }

  #differences(change: Change, edited: Draft, files: readonly string[]): Regression[] {
    const { project, base } = change;
    const emitting = files.filter(this.#mayEmitDifferently(change, edited));
    const [after, before] = [edited, base].map((draft) => this.checker.javaScript(project, draft, emitting));
    const differences = [
      ...emitting.map((file) => ({
        file,
        message: javaScriptDifference(before?.get(file) ?? '', after?.get(file) ?? '', (code) =>
          this.workspace.compilers.bundled.syntaxOf(`${file}.jsx`, code),
        ),
      })),
      ...files.filter(isVirtual).map((file) => ({ file, message: this.#props.differenceIn(file, base, edited) })),
    ];
    return differences.flatMap(({ file, message }): Regression[] =>
      message ? [{ kind: 'javascript', file, start: 0, end: 0, message, change }] : [],
    );
  }

  /** Decorator metadata spells out the types of other files at run time, and a `const enum` is inlined in its users. */
  #mayEmitDifferently({ project, base, edits }: Change, edited: Draft): (file: string) => boolean {
    const { summaries } = this.workspace;
    const { files } = this.workspace.graphOf(project);
    const changed = new Set(edits.map(({ file }) => file).filter((file) => files.has(file)));
    const hasConstEnums = [...changed].some((file) => summaries.ofText(file, base.text(file)).hasConstEnums);
    const hasMetadata = (file: string): boolean =>
      project.options.emitDecoratorMetadata === true && summaries.ofText(file, base.text(file)).hasDecorators;
    const exists = (file: string): boolean => files.has(file) && (base.text(file) ?? edited.text(file)) !== undefined;
    return (file) =>
      exists(file) && !isDeclarationFile(file) && (changed.has(file) || hasConstEnums || hasMetadata(file));
  }
}
