// A program in the native compiler, whose files can be swapped for other texts.
import type { Diagnostic as NativeDiagnostic, EmitOutput, Program, Snapshot } from 'typescript/sync';
import { unique } from '../../../support/collections.js';
import type { Checked, Diagnostic, Overlay } from '../checks.js';
import { DiagnosticCategory, ModuleKind, type SourceFile } from './api.mjs';
import { type Batch, remembering, type RememberingChecker } from './checker.js';
import type { Trees } from './trees.js';

/** What a program needs of the compiler that it lives in. */
export interface Host {
  /** Turns the death of the compiler into an error for the user. */
  ask<Result>(request: () => Result): Result;
  /** The text of a file that an overlay no longer covers. */
  read(file: string): string | undefined;
  readonly batch: Batch;
  readonly trees: Trees;
  release(snapshot: Snapshot): void;
}

const LIB_FILE = /typescript-[^/]*\/lib\/lib\.[^/]*$/;

export class NativeProgram implements Checked {
  #fileNames?: ReadonlySet<string>;
  readonly #trees = new Map<string, SourceFile>();

  constructor(
    private readonly host: Host,
    private snapshot: Snapshot,
    private program: Program,
    private shown: Overlay,
  ) {}

  /** Its memory lasts as long as the caller holds it. */
  get checker(): RememberingChecker {
    return remembering(this.program.getProject().checker, this.host.batch);
  }

  get fileNames(): ReadonlySet<string> {
    return (this.#fileNames ??= new Set(this.host.ask(() => this.program.getSourceFileNames())));
  }

  /** Without JSON, and the compiler's own `lib` files. */
  get sourceNames(): string[] {
    return [...this.fileNames].filter((name) => !name.endsWith('.json') && !LIB_FILE.test(name));
  }

  /** Fetches the file's syntax tree, which is dear. */
  sourceFile(file: string): SourceFile | undefined {
    return this.#trees.get(file) ?? this.sourceFiles([file]).next().value;
  }

  /** The trees of those files that are in the program. The compiler gets the next ones ready while one is being read. */
  *sourceFiles(files: readonly string[]): Generator<SourceFile, undefined> {
    const members = files.filter((file) => this.fileNames.has(file));
    const fetching = this.host.trees.fetch(unique(members.filter((file) => !this.#trees.has(file))), this.program);
    for (const file of members) {
      const tree = this.#trees.get(file) ?? this.host.ask(() => fetching.next().value);
      if (!tree) continue;
      this.#trees.set(file, tree);
      yield tree;
    }
  }

  isCommonJs(file: string): boolean {
    return this.program.getSourceFileMetadata(file)?.impliedNodeFormat === ModuleKind.CommonJS;
  }

  syntaxErrors(wanted: readonly string[]): Diagnostic[] {
    return this.#errorsIn(wanted, (files) => this.program.getSyntacticDiagnostics(files));
  }

  typeErrors(wanted: readonly string[]): Diagnostic[] {
    return this.#errorsIn(wanted, (files) => this.program.getSemanticDiagnostics(files));
  }

  errors(overlay: Overlay, wanted: readonly string[]): Diagnostic[] {
    this.show(overlay);
    const { program } = this;
    return this.#errorsIn(wanted, (files) => [
      ...program.getSyntacticDiagnostics(files),
      ...program.getSemanticDiagnostics(files),
      ...(program.getCompilerOptions().declaration ? program.getDeclarationDiagnostics(files) : []),
    ]);
  }

  javaScript(overlay: Overlay, wanted: readonly string[]): Map<string, string> {
    this.show(overlay);
    return this.#emit(wanted, (files) => this.program.getJavaScriptEmit(files));
  }

  /** The declarations of each file for which the compiler can write them without an error. */
  declarations(wanted: readonly string[]): Map<string, string> {
    return this.#emit(wanted, (files) => {
      const output = this.program.getDeclarationEmit(files);
      const failing = new Set(output.diagnostics.map(({ fileName }) => fileName));
      return { outputFiles: new Map([...output.outputFiles].filter(([, each]) => !failing.has(each.sourceFileName))) };
    });
  }

  /** The trees of the files that stay the same need not be fetched again. */
  show(overlay: Overlay): void {
    const next = this.#successor(overlay);
    this.shown = overlay;
    if (!next) return;
    this.#handOverTrees();
    this.host.ask(() => this.snapshot.dispose());
    [this.snapshot, this.program, this.#fileNames] = [next.snapshot, next.program, undefined];
  }

  /** Lends `use` the same program with other texts. This one stays open beside it. */
  beside<Result>(overlay: Overlay, use: (other: NativeProgram) => Result): Result {
    const next = this.#successor(overlay);
    if (!next) return use(this);
    const other = new NativeProgram(this.host, next.snapshot, next.program, overlay);
    const result = use(other);
    other.#handOverTrees();
    this.host.ask(() => next.snapshot.dispose());
    return result;
  }

  close(): void {
    this.#handOverTrees();
    this.host.release(this.snapshot);
  }

  #handOverTrees(): void {
    this.host.ask(() => this.host.trees.keep(this.#trees));
    this.#trees.clear();
  }

  #successor(overlay: Overlay): { snapshot: Snapshot; program: Program } | undefined {
    const files: Record<string, string> = {};
    for (const file of this.shown.keys()) if (!overlay.has(file)) files[file] = this.host.read(file) ?? '';
    for (const [file, text] of overlay) if (this.shown.get(file) !== text) files[file] = text;
    if (Object.keys(files).length === 0) return undefined;
    return this.host.ask(() => {
      const { id } = this.program;
      const snapshot = this.snapshot.update({ fileSystem: { kind: 'layer', files }, ensurePrograms: [id] });
      const program = snapshot.getProgram(id);
      if (!program) throw new Error('it lost the project');
      return { snapshot, program };
    });
  }

  #emit(
    wanted: readonly string[],
    emit: (files: readonly string[]) => Pick<EmitOutput, 'outputFiles'>,
  ): Map<string, string> {
    const files = wanted.filter((file) => this.fileNames.has(file));
    const outputs = files.length > 0 ? [...this.host.ask(() => emit(files)).outputFiles.values()] : [];
    return new Map(
      outputs.flatMap(({ sourceFileName, text }) => (sourceFileName ? [[sourceFileName, text] as const] : [])),
    );
  }

  #errorsIn(wanted: readonly string[], find: (files: readonly string[]) => readonly NativeDiagnostic[]): Diagnostic[] {
    const files = wanted.filter((file) => this.fileNames.has(file));
    if (files.length === 0) return [];
    return this.host
      .ask(() => find(files))
      .flatMap(({ fileName, pos, end, code, text, category }) =>
        fileName && category === DiagnosticCategory.Error
          ? [{ file: fileName, start: pos, end, code, message: text }]
          : [],
      );
  }
}
