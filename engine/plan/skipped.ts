// The files that are scanned, but left as they are.
import type { Diagnostic } from '../compiler/checks.js';
import type { Compilers } from '../compiler/compilers.js';
import type { NativeProgram } from '../compiler/native/program.js';
import { groupBy } from '../../support/collections.js';
import type { Draft } from '../text/draft.js';
import { placeFinder } from '../text/lines.js';
import type { Project } from '../workspace/projects/project.js';
import { hasSuppressions, Suppressions } from './suppressions.js';

/** A file that is to stay as it is: because it says so, or for an `error`. */
export interface Skipped {
  readonly error?: string;
}

export function filesToSkip(
  files: readonly string[],
  project: Project,
  program: NativeProgram,
  draft: Draft,
  compilers: Compilers,
): Map<string, Skipped> {
  const skipped = new Map<string, Skipped>();
  for (const { file, start, message } of syntaxErrorsIn(files, project, program, compilers)) {
    const { line, column } = placeFinder(draft.text(file) ?? '')(start);
    skipped.set(file, { error: `syntax error at ${line}:${column}: ${message} The file was skipped.` });
  }
  for (const name of files.filter((file) => hasSuppressions(draft.text(file) ?? ''))) {
    const file = program.sourceFile(name);
    if (file && new Suppressions(file).wholeFile) skipped.set(name, {});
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
