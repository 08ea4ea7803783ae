// The files that are scanned, but left as they are.
import type { Diagnostic } from '../compiler/checks.js';
import type { Compilers } from '../compiler/compilers.js';
import type { NativeProgram } from '../compiler/native/program.js';
import { groupBy } from '../../support/collections.js';
import type { Draft } from '../text/draft.js';
import { placeFinder } from '../text/lines.js';
import type { Project } from '../workspace/projects/project.js';
import type { Workspace } from '../workspace/workspace.js';
import { ignoresWholeFile } from './suppressions.js';

/** A file that is to stay as it is: because it says so, or for an `error`. */
export interface Skipped {
  readonly error?: string;
  /** Whether the error fails the run even in a file that no project compiles. */
  readonly isFatal?: boolean;
}

export function filesToSkip(
  files: readonly string[],
  project: Project,
  draft: Draft,
  workspace: Workspace,
): Map<string, Skipped> {
  const { programs, compilers, components } = workspace;
  const skipped = new Map<string, Skipped>();
  const errors = programs.withSyntax(project, files, draft, (program) =>
    syntaxErrorsIn(files, project, program, compilers),
  );
  for (const { file, start, message } of errors) {
    const { line, column } = placeFinder(draft.text(file) ?? '')(start);
    skipped.set(file, { error: `syntax error at ${line}:${column}: ${message} The file was skipped.` });
  }
  for (const file of files) {
    const text = draft.text(file) ?? '';
    if (ignoresWholeFile(text, () => programs.treeOf(file, components.codeOf(file, text)))) skipped.set(file, {});
  }
  return skipped;
}

/** The first of each file. Syntax that only TypeScript 7 has dropped, such as `assert` on an import, is no error. */
export function syntaxErrorsIn(
  files: readonly string[],
  project: Project,
  program: NativeProgram,
  compilers: Compilers,
): Diagnostic[] {
  return [...groupBy(program.syntaxErrors(files), ({ file }) => file).keys()].flatMap(
    (file) => compilers.classicFor(project).syntaxError(file, program.sourceFile(file)?.text ?? '') ?? [],
  );
}
