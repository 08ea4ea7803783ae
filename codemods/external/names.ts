// What is known of a user's codemod without loading it.
import { createHash } from 'node:crypto';
import path from 'node:path';

export const CODEMOD_PREFIX = 'codemod/';

/** The argument of `--codemod` that means a patch on standard input. */
export const STANDARD_INPUT = '-';

/** A codemod's file, or a shell command. */
export type Source = { readonly file: string } | { readonly command: string };

export interface Names {
  readonly id: string;
  /** The id that its findings have in baselines of earlier releases, if that is another. */
  readonly formerId?: string;
  /** For a sentence. */
  readonly name: string;
}

const LONGEST_NAME = 70;
const BUILD_FOLDERS = new Set(['build', 'cjs', 'dist', 'esm', 'lib', 'out', 'src']);

/** A command is known by a hash of its words, so that each has its own entries in a baseline. */
export function namesOf(source: Source): Names {
  if ('command' in source) {
    const words = source.command.trim().replace(/\s+/g, ' ');
    const name = words.length > LONGEST_NAME ? `${words.slice(0, 22)}...${words.slice(25 - LONGEST_NAME)}` : words;
    return { id: `${CODEMOD_PREFIX}exec-${createHash('sha256').update(words).digest('hex').slice(0, 8)}`, name };
  }
  const { dir, name: stem } = path.parse(source.file === STANDARD_INPUT ? 'stdin' : source.file);
  const folder = stem === 'index' ? dir.split(/[\\/]/).findLast((each) => !BUILD_FOLDERS.has(each)) : undefined;
  const name = folder || stem;
  return { id: CODEMOD_PREFIX + name, name, ...(name !== stem && { formerId: CODEMOD_PREFIX + stem }) };
}
