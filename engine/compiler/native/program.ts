// A program in the native compiler, whose files can be swapped for other texts.
import type { Diagnostic as NativeDiagnostic, Program as ApiProgram, Snapshot } from 'typescript/sync';
import { type Program, type Diagnostic, ELIDED, type Overlay } from '../checks.js';
import { DiagnosticCategory, ModuleKind, type SourceFile } from './api.mjs';
import { type AskAll, remembering, type RememberingChecker } from './checker.js';

/** What a program needs of the compiler that it lives in. */
export interface Host {
  /** Turns the death of the compiler into an error for the user. */
  ask<Result>(request: () => Result): Result;
  /** The text of a file that an overlay no longer covers. */
  read(file: string): string | undefined;
  /** Whether a tree of the file has been fetched and is kept. */
  hasTreeOf(file: string): boolean;
  readonly batch: AskAll;
  release(snapshot: Snapshot): void;
}

const LIB_FILE = /typescript-[^/]*\/lib\/lib\.[^/]*$/;

export class NativeProgram implements Program {
  #fileNames?: ReadonlySet<string>;
  readonly #trees = new Map<string, SourceFile | undefined>();

  constructor(
    private readonly host: Host,
    private snapshot: Snapshot,
    private program: ApiProgram,
    private overlay: Overlay,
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

  sourceFile(file: string): SourceFile | undefined {
    return this.#trees.get(file) ?? this.sourceFiles([file])[0];
  }

  /** The trees of those files that are in the program. Fetching one is slow. */
  sourceFiles(files: readonly string[]): SourceFile[] {
    const { host, program } = this;
    const unknown = files.filter((file) => this.fileNames.has(file) && !this.#trees.has(file));
    const kept = unknown.filter(host.hasTreeOf);
    // A module's symbol names the tree that the program has. If that is the kept one, the client does not fetch it again.
    if (kept.length > 0) host.ask(() => program.getProject().checker.getSymbolOfSourceFile(kept));
    for (const file of unknown)
      this.#trees.set(
        file,
        host.ask(() => program.getSourceFile(file)),
      );
    return files.flatMap((file) => this.#trees.get(file) ?? []);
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
    this.update(overlay);
    const { program } = this;
    return this.#errorsIn(wanted, (files) => [
      ...program.getSyntacticDiagnostics(files),
      ...program.getSemanticDiagnostics(files),
      ...(program.getCompilerOptions().declaration ? program.getDeclarationDiagnostics(files) : []),
    ]);
  }

  javaScript(overlay: Overlay, wanted: readonly string[]): Map<string, string> {
    this.update(overlay);
    const files = wanted.filter((file) => this.fileNames.has(file));
    const outputs = files.length > 0 ? this.host.ask(() => this.program.getJavaScriptEmit(files)).outputFiles : [];
    return new Map(
      [...outputs.values()].flatMap(({ sourceFileName, text }) =>
        sourceFileName ? [[sourceFileName, text] as const] : [],
      ),
    );
  }

  declarations(overlay: Overlay, wanted: readonly string[]): Map<string, string> {
    this.update(overlay);
    const files = wanted.filter((file) => this.fileNames.has(file));
    if (files.length === 0) return new Map();
    const { outputFiles, diagnostics } = this.host.ask(() => this.program.getDeclarationEmit(files));
    const isSound = (file: string): boolean => diagnostics.every(({ fileName }) => fileName && fileName !== file);
    return new Map(
      [...outputFiles.values()].flatMap(({ sourceFileName, text }) =>
        sourceFileName && isSound(sourceFileName) && !text.includes(ELIDED) ? [[sourceFileName, text] as const] : [],
      ),
    );
  }

  /** Swaps in other texts. The trees of the files that stay the same need not be fetched again. */
  update(overlay: Overlay): void {
    const next = this.#successor(overlay);
    this.overlay = overlay;
    if (!next) return;
    this.host.ask(() => this.snapshot.dispose());
    [this.snapshot, this.program, this.#fileNames] = [next.snapshot, next.program, undefined];
    this.#trees.clear();
  }

  /** Lends `use` the same program with other texts. This one stays open beside it. */
  withOverlay<Result>(overlay: Overlay, use: (other: NativeProgram) => Result): Result {
    const next = this.#successor(overlay);
    if (!next) return use(this);
    const other = new NativeProgram(this.host, next.snapshot, next.program, overlay);
    const result = use(other);
    this.host.ask(() => next.snapshot.dispose());
    return result;
  }

  close(): void {
    this.host.release(this.snapshot);
  }

  #successor(overlay: Overlay): { snapshot: Snapshot; program: ApiProgram } | undefined {
    const files: Record<string, string> = {};
    for (const file of this.overlay.keys()) if (!overlay.has(file)) files[file] = this.host.read(file) ?? '';
    for (const [file, text] of overlay) if (text !== null && this.overlay.get(file) !== text) files[file] = text;
    if (Object.keys(files).length === 0) return undefined;
    return this.host.ask(() => {
      const { id } = this.program;
      const snapshot = this.snapshot.update({ fileSystem: { kind: 'layer', files }, ensurePrograms: [id] });
      const program = snapshot.getProgram(id);
      if (!program) throw new Error('it lost the project');
      return { snapshot, program };
    });
  }

  #errorsIn(wanted: readonly string[], find: (files: readonly string[]) => readonly NativeDiagnostic[]): Diagnostic[] {
    const files = wanted.filter((file) => this.fileNames.has(file));
    if (files.length === 0) return [];
    return this.host
      .ask(() => find(files))
      .flatMap(({ fileName, pos, end, code, text, category, messageChain }) =>
        fileName && category === DiagnosticCategory.Error
          ? [{ file: fileName, start: pos, end, code, message: text, details: linesOf(messageChain) }]
          : [],
      );
  }
}

function linesOf(chain: readonly NativeDiagnostic[] = []): string[] {
  return chain.flatMap(({ text, messageChain }) => [text, ...linesOf(messageChain)]);
}
