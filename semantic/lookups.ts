// What can be looked up about the code of a project and its workspace.
import type { Diagnostic } from '../engine/compiler/checks.js';
import type { ts } from '../engine/compiler/ts.js';
import type { Range } from '../engine/text/edits.js';
import type { Project } from '../engine/workspace/projects/project.js';

/** Picks some of the names in a file, by syntax only. */
export type NamePicker = (file: ts.SourceFile) => ReadonlySet<string>;

export interface Lookups {
  /** Always has `strictNullChecks` on, so that `undefined` shows in types. `project.options` has the truth. */
  readonly checker: ts.Checker;
  readonly project: Project;
  /** Whether unsafe rewrites are tried in this run. */
  readonly unsafe: boolean;
  /** Whether a fix may change a node: its file is scanned, and no comment says to ignore it. */
  isEditable(node: ts.Node): boolean;
  /** All of the workspace. */
  readonly projects: readonly Project[];
  /** Whether a project compiles a file of this one. It takes a program, so ask only about those that matter. */
  compiles(project: Project, file: string): boolean;
  /** The files that may have this name, among them those of dependent projects that can see `declaredIn`. */
  filesMentioning(name: string, declaredIn: ts.SourceFile): readonly ts.SourceFile[];
  /** Of those, the ones that can mean by `name` a type that is declared there. */
  filesNamingType(name: string, declaredIn: ts.SourceFile): readonly ts.SourceFile[];
  /** The files of the workspace for which `pick` gives this name. What it gives is kept until the file changes. */
  filesWhere(pick: NamePicker, name: string): readonly string[];
  /** The trees of those of the files that are in this project, or in a dependent one and can see `declaredIn`. */
  treesOf(files: readonly string[], declaredIn: ts.SourceFile): readonly ts.SourceFile[];
  /** The specifiers that lead to a module, or to one that may export something of it. */
  importsOf(module: ts.SourceFile): readonly ts.Node[];
  /** The code around a node: its whole file, or one script of a component. */
  scriptAround(node: ts.Node): Range;
  /** Whether the project's compiler takes a file for a CommonJS module. */
  isCommonJs(file: ts.SourceFile): boolean;
  /** The compiler's errors. It takes a full check of the file. */
  errorsIn(file: ts.SourceFile): readonly Diagnostic[];
  /** Whether a file's package is never published, so that all its users are in the workspace. */
  isPrivate(file: string): boolean;
  /** Whether code outside the workspace can depend on the type that a node is part of. */
  isPublished(node: ts.Node): boolean;
  /** The text of any file, with the fixes so far. */
  read(file: string): string | undefined;
  /** The syntax tree of that text. The checker cannot be asked about it. */
  parse(file: string): ts.SourceFile;
}
