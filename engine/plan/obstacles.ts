// Says what a rewrite would break, and what to do about it.
import type { Proposal } from '../codemod.js';
import { isNeedlessDirective } from '../verify/search/directives.js';
import type { Regression } from '../verify/checks/change.js';
import { nameOfProject } from '../workspace/projects/project.js';

/** An inferred type "cannot be named" in a declaration file. */
const UNNAMEABLE = new Set([2742, 2883, 4023, 4058, 4082]);

/** The rest of a sentence whose subject is the rewrite. */
export function describeRegression(regression: Regression, nameOf: (start?: number) => string): string {
  const { kind, start, message } = regression;
  if (kind === 'javascript') return `would change the JavaScript of ${nameOf()}: ${message}.`;
  if (kind === 'meaning') return `would change a type at ${nameOf(start)}: ${message}.`;
  return `would add an error at ${nameOf(start)}: ${reasonOf(regression)}`;
}

/** An error's code and words. */
export function reasonOf({ code, message }: Regression): string {
  return code ? `TS${code}: ${message}` : message;
}

/** Only the place and the compiler's code. */
export function briefly({ kind, code, start }: Regression, nameOf: (start?: number) => string): string {
  return kind === 'javascript' ? `the JavaScript of ${nameOf()}` : `${nameOf(start)}${code ? ` (TS${code})` : ''}`;
}

export function adviceOn(regression: Regression, { advice, importAdvice }: Proposal, cwd: string): string {
  const { kind, code = 0, file, within, change } = regression;
  if (kind === 'javascript') return 'Make it by hand if nothing relies on that.';
  if (isNeedlessDirective(regression))
    return 'The fix mends the error that this directive expects: remove the two together, or scan that file too.';
  const isOurs = within?.isImport || change.base.text(file) === undefined || UNNAMEABLE.has(code);
  return isOurs && importAdvice
    ? `Your code is not at fault: ${nameOfProject(change.project, cwd)} objects to what the fix adds. ${importAdvice}`
    : advice;
}
