// What is known of a user's codemod without loading it.
import path from 'node:path';

export const CODEMOD_PREFIX = 'codemod/';

export function codemodName(file: string): string {
  return path.basename(file, path.extname(file));
}

export function codemodRule(file: string): string {
  return CODEMOD_PREFIX + codemodName(file);
}

/** The argument of `--codemod` that means a patch on standard input. */
export const STANDARD_INPUT = '-';
