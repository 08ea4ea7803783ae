// Asks a compiler which errors a change adds, and whose JavaScript it changes.
import { cached, groupBy } from '../../../support/collections.js';
import { isDeclarationFile, isVirtual } from '../../../support/paths.js';
import type { Compiler, Diagnostic, Overlay, Program } from '../../compiler/checks.js';
import type { Draft } from '../../text/draft.js';
import { editsByFile } from '../../text/edits.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Workspace } from '../../workspace/workspace.js';
import { filesToCheck } from '../impact/affected.js';
import type { Change, Regression } from './change.js';
import { withComponents } from './components.js';
import { newErrors } from './errors.js';
import { javaScriptDifference } from './javascript.js';
import { VueProps } from './vue-props.js';

export interface VerifierOptions {
  compilerFor(project: Project): Compiler;
  readonly comparesJavaScript: boolean;
  onProgress(project: Project): void;
}

/** What a project's files gave before the edits. It is asked for once, and only where it is needed. */
interface Before {
  readonly errors: Map<string, readonly Diagnostic[]>;
  readonly javaScript: Map<string, string>;
}

const NO_CHECK = /@(?<=^[ \t]*\/\/\/?[ \t]*@)ts-nocheck/gim;

/** It keeps one project open at a time. */
export class Verifier {
  /** The projects that it has checked, and the errors that they had already. */
  readonly oldErrors = new Map<Project, Diagnostic[]>();
  readonly #before = new WeakMap<Draft, Map<Project, Before>>();
  readonly #props: VueProps;
  #opened?: { readonly project: Project; readonly program: Program };

  constructor(
    private readonly workspace: Workspace,
    private readonly options: VerifierOptions,
  ) {
    this.#props = new VueProps(workspace.components);
  }

  /** In the given files, or else in all that the change can affect. */
  regressions(change: Change, only?: readonly string[]): Regression[] {
    const { project, base } = change;
    const edited = base.with(change.edits);
    const files = only ?? filesToCheck(project, base, edited, this.workspace);
    if (files.length === 0) return [];
    this.options.onProgress(project);
    const edits = editsByFile(change.edits);
    const compared = this.options.comparesJavaScript ? files : [];
    const emitting = compared.filter((file) => this.#mayEmitDifferently(project, file, base, edits.has(file)));

    const overlay = this.#overlay(project, edited);
    const program = this.#open(project, overlay);
    const errors = groupBy(program.errors(overlay, files), ({ file }) => file);
    const javaScript = program.javaScript(overlay, emitting);
    const before = this.#stateBefore(change, program, [...errors.keys()], emitting);

    const differences = [
      ...emitting.map((file) => ({
        file,
        message: javaScriptDifference(before.javaScript.get(file) ?? '', javaScript.get(file) ?? '', (code) =>
          this.workspace.compilers.bundled.syntaxOf(`${file}.jsx`, code),
        ),
      })),
      ...compared.filter(isVirtual).map((file) => ({ file, message: this.#props.differenceIn(file, base, edited) })),
    ];
    return [
      ...[...errors].flatMap(([file, own]) =>
        newErrors(before.errors.get(file) ?? [], own, edits.get(file) ?? [], change),
      ),
      ...differences.flatMap(({ file, message }): Regression[] =>
        message ? [{ kind: 'javascript', file, start: 0, end: 0, message, change }] : [],
      ),
    ];
  }

  close(): void {
    this.#opened?.program.close();
    this.#opened = undefined;
  }

  /** A file without errors after a change has no new ones, so a healthy project is checked only once. */
  #stateBefore({ project, base }: Change, program: Program, failing: string[], emitting: string[]): Before {
    const before = cached(
      cached(this.#before, base, () => new Map()),
      project,
      () => ({ errors: new Map(), javaScript: new Map() }),
    );
    const oldErrors = cached(this.oldErrors, project, () => []);
    const unchecked = failing.filter((file) => !before.errors.has(file));
    const unemitted = emitting.filter((file) => !before.javaScript.has(file));
    if (unchecked.length + unemitted.length === 0) return before;

    const overlay = this.#overlay(project, base);
    const found = program.errors(overlay, unchecked);
    const errors = groupBy(found, ({ file }) => file);
    for (const file of unchecked) before.errors.set(file, errors.get(file) ?? []);
    for (const error of found) oldErrors.push(error);
    const javaScript = program.javaScript(overlay, unemitted);
    for (const file of unemitted) before.javaScript.set(file, javaScript.get(file) ?? '');
    return before;
  }

  #open(project: Project, overlay: Overlay): Program {
    if (this.#opened?.project === project) return this.#opened.program;
    this.close();
    const { redirects, roots } = this.workspace.graphOf(project);
    const open = (first: Overlay): Program =>
      this.options.compilerFor(project).open({ setup: project, roots, redirects }, first);
    this.#opened = { project, program: withComponents(open, overlay, project, this.workspace.components) };
    return this.#opened.program;
  }

  /** Decorator metadata spells out types at run time, also those that come from another file. */
  #mayEmitDifferently({ options }: Project, file: string, base: Draft, isEdited: boolean): boolean {
    const text = base.text(file);
    if (text === undefined || isDeclarationFile(file)) return false;
    return (
      isEdited || (options.emitDecoratorMetadata === true && this.workspace.summaries.ofText(file, text).hasDecorators)
    );
  }

  #overlay(project: Project, draft: Draft): Overlay {
    const { files } = this.workspace.graphOf(project);
    const overlay = this.workspace.programs.texts(files, draft);
    for (const file of files) {
      const text = overlay.get(file) ?? draft.text(file);
      // The replacement has the same length, so that positions hold.
      if (text?.includes('@ts-nocheck')) overlay.set(file, text.replace(NO_CHECK, '_ts-nocheck'));
    }
    return overlay;
  }
}
