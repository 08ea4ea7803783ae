// GitHub's CODEOWNERS: patterns as in `.gitignore`, without `!` or `[…]`, and the last match wins.
import fs from 'node:fs';
import picomatch from 'picomatch';
import { ArrayshiftError, messageOf } from '../../engine/support/errors.js';
import { statOf } from '../../engine/support/paths.js';
import { decode } from '../../engine/text/encoding.js';

/** In the order in which GitHub looks. */
const LOCATIONS = ['.github/CODEOWNERS', 'CODEOWNERS', 'docs/CODEOWNERS'];

/** Takes a path from the top of the repository. */
export type OwnersOf = (file: string) => readonly string[];

export function readCodeowners(root: string): OwnersOf {
  const location = LOCATIONS.find((each) => statOf(`${root}/${each}`)?.isFile());
  if (!location)
    throw new ArrayshiftError(
      `--stage-by owner found none of ${LOCATIONS.join(', ')}. Add one, or use --stage-by directory.`,
    );
  try {
    return parseCodeowners(decode(fs.readFileSync(`${root}/${location}`)).text);
  } catch (error) {
    throw new ArrayshiftError(`${location}: ${messageOf(error)}`);
  }
}

export function parseCodeowners(text: string): OwnersOf {
  const rules = text.split(/\r\n?|\n/).flatMap((line) => {
    const [pattern, ...owners] = line.replace(/(?:^|\s)#.*/, '').match(/(?:\\.|\S)+/g) ?? [];
    // GitHub skips a line that it cannot read.
    const isValid =
      pattern !== undefined && !/^!|^\\#|(?<!\\)\[/.test(pattern) && owners.every((owner) => owner.includes('@'));
    return isValid ? [{ matches: matcher(pattern), owners }] : [];
  });
  return (file) => rules.findLast(({ matches }) => matches(file))?.owners ?? [];
}

function matcher(pattern: string): (file: string) => boolean {
  const isAnchored = pattern.slice(0, -1).includes('/');
  const body = pattern
    .replace(/^\/|\/$/g, '')
    .replace(/\\(.)|[^\w/*?.-]/gu, (all, escaped?: string) =>
      /[ -~]/.test(escaped ?? all) ? `\\${escaped ?? all}` : all,
    );
  const glob = body === '' ? '**' : isAnchored ? body : `**/${body}`;
  // Unlike in `.gitignore`, `docs/*` stops at the files directly in `docs`.
  const globs = pattern.endsWith('/') ? [`${glob}/**/*`] : pattern.endsWith('/*') ? [glob] : [glob, `${glob}/**`];
  return picomatch(globs, { dot: true });
}
