// Asks a compiler for the errors and the JavaScript of a project in some draft. It keeps one project open at a time.
import { cached, groupBy, Recent } from '../../../support/collections.js';
import { fileCount, isDeclarationFile } from '../../../support/paths.js';
import { absentFiles, type Compiler, type Diagnostic, type Overlay, type Program } from '../../compiler/checks.js';
import type { Draft } from '../../text/draft.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Workspace } from '../../workspace/workspace.js';
import { withComponents } from './components.js';
import { withScriptChecks } from './scripts.js';

export interface CheckerOptions {
  compilerFor(project: Project): Compiler;
  /** Whether JavaScript that its project does not check must be valid, and find what it imports. */
  readonly checksScripts: boolean;
  /** `detail` says how much there is to check, and by which compiler. */
  onProgress(project: Project, detail: string): void;
}

/** By file. */
interface Answers {
  readonly errors: Map<string, readonly Diagnostic[]>;
  readonly javaScript: Map<string, string>;
  readonly declarations: Map<string, string>;
}

/** The state before the edits, the one with all of them, and a few that the search tries in between. */
const DRAFTS_KEPT = 16;

/** What compilers have said about the last few drafts. Checkers can share one. */
export class AnswerCache {
  readonly #byDraft = new Recent<string, Map<Compiler, Map<Project, Answers>>>(DRAFTS_KEPT);

  of(draft: Draft, compiler: Compiler, project: Project): Answers {
    const byCompiler = cached(this.#byDraft, draft.key, () => new Map());
    const byProject = cached(byCompiler, compiler, () => new Map());
    return cached(byProject, project, () => ({ errors: new Map(), javaScript: new Map(), declarations: new Map() }));
  }
}

const NO_CHECK = /@(?<=^[ \t]*\/\/\/?[ \t]*@)ts-nocheck/gim;

/** Whether a build shows a file's type errors. We look for them in either case. */
export function isReported(file: string, text: string, { options }: Project): boolean {
  return !options.noCheck && !(options.skipLibCheck && isDeclarationFile(file)) && text.search(NO_CHECK) < 0;
}

export class Checker {
  #opened?: { readonly project: Project; readonly absent: string; readonly program: Program };
  #lastOverlay?: { readonly project: Project; readonly draft: Draft; readonly overlay: Overlay };

  constructor(
    private readonly workspace: Workspace,
    private readonly options: CheckerOptions,
    private readonly cache: AnswerCache = new AnswerCache(),
  ) {}

  /** By file, for those that have any. */
  errors(project: Project, draft: Draft, files: readonly string[]): Map<string, readonly Diagnostic[]> {
    const known = this.cache.of(draft, this.options.compilerFor(project), project).errors;
    const unknown = files.filter((file) => !known.has(file));
    if (unknown.length > 0) {
      const found = this.#ask(project, draft, unknown, (program, overlay) => program.errors(overlay, unknown));
      const byFile = groupBy(found, ({ file }) => file);
      for (const file of unknown) known.set(file, byFile.get(file) ?? []);
    }
    return new Map(files.map((file) => [file, known.get(file) ?? []] as const).filter(([, own]) => own.length > 0));
  }

  /** Those that the project's own build would report. */
  reportedErrors(project: Project, draft: Draft, isWanted: (file: string) => boolean = () => true): Diagnostic[] {
    const { own } = this.workspace.graphOf(project);
    const files = [...own].filter(isWanted).filter((file) => {
      const text = draft.text(file);
      return text !== undefined && isReported(file, text, project) && !this.workspace.summaries.isRefused(file);
    });
    return [...this.errors(project, draft, files).values()].flat().filter(({ isUnreported }) => !isUnreported);
  }

  /** It has at least the given files. */
  javaScript(project: Project, draft: Draft, files: readonly string[]): ReadonlyMap<string, string> {
    return this.#emit('javaScript', project, draft, files);
  }

  /** The text is empty for a file whose declarations cannot be emitted. */
  declarations(project: Project, draft: Draft, files: readonly string[]): ReadonlyMap<string, string> {
    return this.#emit('declarations', project, draft, files);
  }

  close(): void {
    this.#opened?.program.close();
    this.#opened = undefined;
  }

  #emit(
    kind: 'javaScript' | 'declarations',
    project: Project,
    draft: Draft,
    files: readonly string[],
  ): Map<string, string> {
    const known = this.cache.of(draft, this.options.compilerFor(project), project)[kind];
    const unknown = files.filter((file) => !known.has(file));
    if (unknown.length === 0) return known;
    const emitted = this.#ask(project, draft, unknown, (program, overlay) => program[kind](overlay, unknown));
    for (const file of unknown) known.set(file, emitted.get(file) ?? '');
    return known;
  }

  #ask<Answer>(
    project: Project,
    draft: Draft,
    files: readonly string[],
    question: (program: Program, overlay: Overlay) => Answer,
  ): Answer {
    this.options.onProgress(project, `${fileCount(files.length)} with ${this.options.compilerFor(project).name}`);
    const overlay = this.#overlay(project, draft);
    return question(this.#open(project, overlay), overlay);
  }

  #open(project: Project, overlay: Overlay): Program {
    const absent = absentFiles(overlay).join('\0');
    if (this.#opened?.project === project && this.#opened.absent === absent) return this.#opened.program;
    this.close();
    const { workspace, options } = this;
    const { redirects, roots } = workspace.graphOf(project);
    const openIn = (compiler: Compiler, first: Overlay): Program =>
      withComponents(
        (code) => compiler.open({ setup: project, roots, redirects }, code),
        first,
        project,
        workspace.components,
      );
    const plain = openIn(options.compilerFor(project), overlay);
    const program = options.checksScripts ? withScriptChecks(plain, openIn, project, workspace) : plain;
    this.#opened = { project, absent, program };
    return program;
  }

  /** A JavaScript compiler keeps its program for as long as it is handed the same overlay. */
  #overlay(project: Project, draft: Draft): Overlay {
    if (this.#lastOverlay?.project === project && this.#lastOverlay.draft.key === draft.key)
      return this.#lastOverlay.overlay;
    const { files } = this.workspace.graphOf(project);
    const overlay = this.workspace.programs.texts(files, draft);
    for (const file of files) {
      const text = overlay.get(file) ?? draft.text(file);
      // The replacement has the same length, so that positions hold.
      if (text?.includes('@ts-nocheck')) overlay.set(file, text.replace(NO_CHECK, '_ts-nocheck'));
    }
    this.#lastOverlay = { project, draft, overlay };
    return overlay;
  }
}
