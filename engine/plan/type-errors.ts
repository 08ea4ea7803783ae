// Counts the errors of the projects in scope before and after the plan, and lists those that remain.
import { cached, compareText, groupBy } from '../../support/collections.js';
import { shown, withShortPaths } from '../../support/paths.js';
import { type Diagnostic, wholeMessage } from '../compiler/checks.js';
import type { Place, TypeErrors } from '../model.js';
import type { Edit } from '../text/edits.js';
import { placeFinder } from '../text/lines.js';
import { allRegressions, type Verifier } from '../verify/checks/verifier.js';
import type { Project } from '../workspace/projects/project.js';
import type { Run } from './run.js';

export function typeErrorsOf(edits: readonly Edit[], verifier: Verifier, run: Run): Omit<TypeErrors, 'suppressed'> {
  const { original, cwd } = run;
  const draft = original.with(edits);
  // An allowed error may lie in another project, or be one that no compiler reports.
  const added = (run.allowErrors ? allRegressions(verifier, { base: original, edits }) : []).map((each) => ({
    ...each,
    ...each.written,
    code: each.code ?? 0,
  }));
  const after = distinct([...verifier.errors(countedProjects(run), draft), ...added]);
  const places = new Map<string, (position: number) => Place>();
  const remaining = after.map((error) => ({
    file: shown(cwd, error.file),
    ...cached(places, error.file, () => placeFinder(draft.text(error.file) ?? ''))(error.start),
    code: error.code,
    message: withShortPaths(wholeMessage(error), cwd),
  }));
  return {
    before: countErrorsBefore(verifier, run),
    after: after.length,
    remaining: remaining.sort((a, b) => compareText(a.file, b.file) || a.line - b.line || a.column - b.column),
    added: distinct(added).length,
  };
}

export function countErrorsBefore(verifier: Verifier, run: Run): number {
  return distinct(verifier.errors(countedProjects(run), run.original)).length;
}

/** Nobody builds the files that a tsconfig leaves out, so they count only where there is no other. */
function countedProjects({ files, workspace }: Run): Project[] {
  const inScope = [...files.keys()].filter((each) => !workspace.compilers.choiceFor(each).unknownLib);
  return inScope.some(({ loose }) => !loose) ? inScope.filter(({ loose }) => !loose) : inScope;
}

/** Several projects may compile one file. */
function distinct(errors: readonly Diagnostic[]): Diagnostic[] {
  const same = groupBy(errors, ({ file, start, code, message }) => [file, start, code, message].join('\0'));
  return [...same.values()].flatMap((each) => each.slice(0, 1));
}
