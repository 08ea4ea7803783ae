// Which version of TypeScript a project would get, where it is not installed.
import fs from 'node:fs';
import { MODES, toContent } from '../../text/content.js';
import { ancestors, statOf } from '../../../support/paths.js';
import { dependenciesIn } from './packages.js';

/** Each lockfile's way to write the versions of the package. Parsing megabytes of YAML for one number would be slow. */
const LOCKED_VERSIONS: Readonly<Record<string, RegExp>> = {
  'package-lock.json': /[/"]typescript": \{\s*"version": "(\d[^"]*)"/g,
  'npm-shrinkwrap.json': /[/"]typescript": \{\s*"version": "(\d[^"]*)"/g,
  'pnpm-lock.yaml': /^ {2}'?\/?typescript[@/](\d[^:'(\s]*)/gm,
  'yarn.lock': /^"?typescript@.*:\s+version:? "?(\d[^"\s]*)/gm,
  'bun.lock': /\["typescript@(\d[^"]*)"/g,
};

/** The one in the lockfile, or else the lowest that the nearest `package.json` with TypeScript in it allows. */
export function declaredTypeScript(directory: string): string | undefined {
  const directories = ancestors(directory);
  const [, declared] =
    directories.flatMap((each) => dependenciesIn(each)).find(([name]) => name === 'typescript') ?? [];
  if (typeof declared !== 'string') return undefined;
  const semver: typeof import('semver') = require('semver');
  const range = semver.validRange(declared.replace(/^npm:typescript@/, ''));
  // Other packages may have brought other versions into the lockfile.
  const locked = semver.maxSatisfying(directories.map(lockedIn).find(({ length }) => length > 0) ?? [], range ?? '*', {
    includePrerelease: true,
  });
  const lowest = range ? semver.minVersion(range) : undefined;
  return locked ?? (lowest?.major ? lowest.version : undefined);
}

function lockedIn(directory: string): string[] {
  return Object.entries(LOCKED_VERSIONS).flatMap(([name, pattern]) => {
    const file = `${directory}/${name}`;
    const text = statOf(file)?.isFile() ? toContent({ bytes: fs.readFileSync(file), mode: MODES.plain }).text : '';
    return Array.from(text.matchAll(pattern), ([, version = '']) => version);
  });
}
