import { absolute, isDependency, isInside, isTypeScript, statOf } from '../../support/paths.js';
import { entries, git, readGlob } from '../../engine/index.js';
import type { Report } from '../report.js';
import { printable } from '../terminal.js';

export function formatLeftOut({ plan: { leftOut, scannedFiles, cwd }, flags }: Report): string {
  const tops = (flags.paths.length > 0 ? flags.paths : ['.']).map((each) =>
    statOf(absolute(cwd, each)) ? absolute(cwd, each) : readGlob(each, cwd).base,
  );
  // An ignored directory takes one line: nobody has looked into it.
  const ignored = entries(
    git(cwd, ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory']).output,
  )
    .filter((entry) => (entry.endsWith('/') || isTypeScript(entry)) && !isDependency(`/${entry}`))
    .filter((entry) => !scannedFiles.includes(entry) && tops.some((top) => isInside(top, absolute(cwd, entry))))
    .map((entry) => ({ file: entry, reason: 'git ignores it' }));
  return [...leftOut, ...ignored]
    .map(({ file, reason }) => `${printable(`Left out ${file}: ${reason.replace(/\.$/, '')}.`)}\n`)
    .join('');
}
