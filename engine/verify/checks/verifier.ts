// Asks a compiler which errors a change adds, and whose JavaScript it changes.
import { cached, groupBy } from '../../../support/collections.js';
import { isDeclarationFile, isVirtual } from '../../../support/paths.js';
import { absentFiles, type Compiler, type Diagnostic, type Overlay, type Program } from '../../compiler/checks.js';
import { wordEdits } from '../../text/diff.js';
import type { Draft } from '../../text/draft.js';
import { editsByFile } from '../../text/edits.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Workspace } from '../../workspace/workspace.js';
import { filesToCheck } from '../impact/affected.js';
import type { Change, Regression } from './change.js';
import { withComponents } from './components.js';
import { newErrors } from './errors.js';
import { javaScriptDifference } from '../../compiler/javascript.js';
import { VueProps } from './vue-props.js';

export interface VerifierOptions {
  compilerFor(project: Project): Compiler;
  readonly comparesJavaScript: boolean;
  /** `detail` says how much there is to check, and by which compiler. */
  onProgress(project: Project, detail: string): void;
}

/** What a project's files gave before the edits. It is asked for once, and only where it is needed. */
interface Before {
  readonly errors: Map<string, readonly Diagnostic[]>;
  readonly javaScript: Map<string, string>;
}

type Checks = Readonly<Record<'errors' | 'javaScript', boolean>>;

const NO_CHECK = /@(?<=^[ \t]*\/\/\/?[ \t]*@)ts-nocheck/gim;

/** It keeps one project open at a time. */
export class Verifier {
  /** The projects that it has checked, and the errors that they had already. */
  readonly oldErrors = new Map<Project, Diagnostic[]>();
  readonly #before = new WeakMap<Draft, Map<Project, Before>>();
  readonly #props: VueProps;
  #opened?: { readonly project: Project; readonly absent: string; readonly program: Program };

  constructor(
    private readonly workspace: Workspace,
    private readonly options: VerifierOptions,
  ) {
    this.#props = new VueProps(workspace.components);
  }

  /** In the given files, or else in all that the change can affect. */
  regressions(change: Change, only?: readonly string[]): Regression[] {
    return this.#compare(change, only, { errors: true, javaScript: this.options.comparesJavaScript });
  }

  /** The files whose JavaScript a change alters. */
  javaScriptChanges(change: Change): string[] {
    return this.#compare(change, undefined, { errors: false, javaScript: true }).map(({ file }) => file);
  }

  close(): void {
    this.#opened?.program.close();
    this.#opened = undefined;
  }

  #compare(change: Change, only: readonly string[] | undefined, checks: Checks): Regression[] {
    const { project, base } = change;
    const edited = base.with(change.edits);
    const files = only ?? filesToCheck(project, base, edited, this.workspace);
    if (files.length === 0) return [];
    const count = files.length === 1 ? '1 file' : `${files.length} files`;
    this.options.onProgress(project, `${count} with ${this.options.compilerFor(project).name}`);

    const edits = editsByFile(change.edits);
    const compared = checks.javaScript ? files : [];
    const emitting = compared.filter(this.#mayEmitDifferently(change, edited));
    const overlay = this.#overlay(project, edited);
    const program = this.#open(project, overlay);
    const errors = groupBy(checks.errors ? program.errors(overlay, files) : [], ({ file }) => file);
    const javaScript = program.javaScript(overlay, emitting);
    const oldNameOf = (file: string): string => edited.originIn(base, file) ?? file;
    const before = this.#stateBefore(change, [...errors.keys()].map(oldNameOf), emitting);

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
      ...[...errors].flatMap(([file, own]) => {
        const old = before.errors.get(oldNameOf(file)) ?? [];
        if (oldNameOf(file) === file) return newErrors(old, own, edits.get(file) ?? [], change);
        const sinceMove = wordEdits(file, base.text(oldNameOf(file)) ?? '', edited.text(file) ?? '');
        return newErrors(old, own, sinceMove, change).map((each) => ({ ...each, start: 0, end: 0 }));
      }),
      ...differences.flatMap(({ file, message }): Regression[] =>
        message ? [{ kind: 'javascript', file, start: 0, end: 0, message, change }] : [],
      ),
    ];
  }

  /** A file without errors after a change has no new ones, so a healthy project is checked only once. */
  #stateBefore({ project, base }: Change, failing: string[], emitting: string[]): Before {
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
    const program = this.#open(project, overlay);
    const found = program.errors(overlay, unchecked);
    const errors = groupBy(found, ({ file }) => file);
    for (const file of unchecked) before.errors.set(file, errors.get(file) ?? []);
    for (const error of found) oldErrors.push(error);
    const javaScript = program.javaScript(overlay, unemitted);
    for (const file of unemitted) before.javaScript.set(file, javaScript.get(file) ?? '');
    return before;
  }

  #open(project: Project, overlay: Overlay): Program {
    const absent = absentFiles(overlay).join('\0');
    if (this.#opened?.project === project && this.#opened.absent === absent) return this.#opened.program;
    this.close();
    const { redirects, roots } = this.workspace.graphOf(project);
    const open = (first: Overlay): Program =>
      this.options.compilerFor(project).open({ setup: project, roots, redirects }, first);
    this.#opened = { project, absent, program: withComponents(open, overlay, project, this.workspace.components) };
    return this.#opened.program;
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
