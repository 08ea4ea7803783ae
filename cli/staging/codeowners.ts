// CODEOWNERS: patterns as in `.gitignore`, and the last match wins. GitLab adds sections, each with its own last match.
import fs from 'node:fs';
import picomatch from 'picomatch';
import { groupBy, unique } from '../../support/collections.js';
import { ArrayshiftError, messageOf } from '../../support/errors.js';
import { statOf } from '../../support/paths.js';
import { decode } from '../../engine/index.js';

/** In the order in which GitHub looks, and then GitLab's own. */
const LOCATIONS = ['.github/CODEOWNERS', 'CODEOWNERS', 'docs/CODEOWNERS', '.gitlab/CODEOWNERS'];
/** `[Name]`, `^[Optional]` or `[Name][2]`, with default owners. */
const SECTION = /^\s*\^?\[([^\]]+)\](?:\[\d*\])?((?:\s+\S*@\S+)*)\s*$/;

/** Takes a path from the top of the repository. */
export type OwnersOf = (file: string) => readonly string[];

export function readCodeowners(root: string): OwnersOf {
  const location = LOCATIONS.find((each) => statOf(`${root}/${each}`)?.isFile());
  if (!location)
    throw new ArrayshiftError(
      `--stage-by owner found none of ${LOCATIONS.join(', ')}. Add one, or use --stage-by directory.`,
    );
  try {
    const { text } = decode(fs.readFileSync(`${root}/${location}`));
    const hasSections = linesOf(text).some((line) => SECTION.test(line));
    const isForGitlab = location.startsWith('.gitlab') || (hasSections && !location.startsWith('.github'));
    return isForGitlab ? parseGitlabCodeowners(text) : parseCodeowners(text);
  } catch (error) {
    throw new ArrayshiftError(`${location}: ${messageOf(error)}`);
  }
}

export function parseCodeowners(text: string): OwnersOf {
  const rules = linesOf(text).flatMap((line) => {
    const [pattern, ...owners] = wordsOf(line);
    // GitHub skips a line that it cannot read.
    const isValid =
      pattern !== undefined && !/^!|^\\#|(?<!\\)\[/.test(pattern) && owners.every((owner) => owner.includes('@'));
    return isValid ? [{ matches: matcher(pattern), owners }] : [];
  });
  return (file) => rules.findLast(({ matches }) => matches(file))?.owners ?? [];
}

/** A file has the owners of every section that matches it. Sections of one name are one. */
function parseGitlabCodeowners(text: string): OwnersOf {
  const entries: { section: string; excludes: boolean; matches(file: string): boolean; owners: string[] }[] = [];
  let [section, defaults] = ['', wordsOf('')];
  for (const line of linesOf(text)) {
    const [, name, owners = ''] = SECTION.exec(line) ?? [];
    const [pattern, ...given] = wordsOf(line);
    if (name) [section, defaults] = [name.toLowerCase(), wordsOf(owners)];
    if (name || !pattern) continue;
    // Unlike on GitHub, only a leading slash ties a path to the top.
    const glob = pattern.replace(/^!/, '').replace(/^(?!\/)/, '**/');
    const own = given.filter((each) => each.includes('@'));
    entries.push({
      section,
      excludes: pattern.startsWith('!'),
      matches: matcher(glob),
      owners: own.length > 0 ? own : defaults,
    });
  }
  return (file) =>
    unique(
      [
        ...groupBy(
          entries.filter(({ matches }) => matches(file)),
          (each) => each.section,
        ).values(),
      ].flatMap((own) => (own.some(({ excludes }) => excludes) ? [] : (own.at(-1)?.owners ?? []))),
    );
}

function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/).map((line) => line.replace(/(?:^|\s)#.*/, ''));
}

function wordsOf(line: string): string[] {
  return line.match(/(?:\\.|\S)+/g) ?? [];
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
