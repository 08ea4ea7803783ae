// Says what a rewrite would break, and what to do about it.
import type { Proposal } from '../codemod.js';
import { isNeedlessDirective } from '../verify/search/directives.js';
import { type Breakage, isDrift, JAVASCRIPT_CHANGED } from '../verify/checks/verifier.js';
import { isImport } from '../verify/search/trial.js';
import { nameOfProject } from '../workspace/projects/project.js';

/** An inferred type "cannot be named" in a declaration file. */
const UNNAMEABLE = new Set([2742, 2883, 4023, 4058, 4082]);

/** The rest of a sentence whose subject is the rewrite. */
export function harmOf(breakage: Breakage, nameOf: (start?: number) => string): string {
  const { code, start, message } = breakage;
  if (code === JAVASCRIPT_CHANGED) return `would change the JavaScript of ${nameOf()}: ${message}.`;
  if (isDrift(breakage)) return `would change a type at ${nameOf(start)}: ${message}.`;
  return `would add an error at ${nameOf(start)}: TS${code}: ${message}`;
}

export function adviceOn(breakage: Breakage, { advice, importAdvice }: Proposal, cwd: string): string {
  const { code, file, within, question } = breakage;
  if (code === JAVASCRIPT_CHANGED) return 'Make it by hand if nothing relies on that.';
  if (isNeedlessDirective(breakage))
    return 'The fix mends the error that this directive expects: remove the two together, or scan that file too.';
  const isOurs = (within && isImport(within)) || question.base.text(file) === undefined || UNNAMEABLE.has(code);
  return isOurs && importAdvice
    ? `Your code is not at fault: ${nameOfProject(question.project, cwd)} objects to what the fix adds. ${importAdvice}`
    : advice;
}
