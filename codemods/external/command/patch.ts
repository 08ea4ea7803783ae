// Has `git apply` apply a patch in a copy of the tree.
import fs from 'node:fs';
import type { Snapshot } from '../../../engine/codemod.js';
import { decode } from '../../../engine/text/encoding.js';
import { entries, git, type GitResult, repositoryRoot } from '../../../engine/workspace/files/git.js';
import { unique } from '../../../support/collections.js';
import { ArrayshiftError } from '../../../support/errors.js';
import { absolute, isCode, isInside, relative, someOf, statOf } from '../../../support/paths.js';
import { editsWithoutNoise } from '../noise/edits.js';
import type { Output } from '../protocol.js';
import { Checkout } from './checkout.js';

/** Runs `git apply` on the patch, with some arguments. */
type Apply = (args: readonly string[]) => GitResult;

/** How a patch may be meant: as a file in the copy, with git's settings for it. */
interface Reading {
  readonly file: string;
  readonly settings: readonly string[];
}

/** `name` is the patch's, for messages. */
export function applyPatch(bytes: Buffer, name: string, cwd: string, snapshot: Snapshot): Output {
  const checkout = new Checkout(snapshot, `${name}: git is needed to apply it`);
  const { copy } = checkout;
  try {
    const readings = readingsOf(bytes, copy.scratch.directory);
    const applyWith = ({ file, settings }: Reading, place: readonly string[] = []): Apply => {
      return (args) => git(copy.roots.copy, [...settings, 'apply', '--whitespace=nowarn', ...place, ...args, file]);
    };
    const [first] = readings;
    const { output, complaint } = applyWith(first)(['--numstat', '-p0']);
    if (!output && !applyWith(first)(['--numstat']).output)
      throw new ArrayshiftError(`${name}: ${unreadable(complaint)}`);
    const place = placeOf(applyWith(first), bytes, cwd, copy.roots);
    const ways = readings.map((reading) => applyWith(reading, place));
    if (ways.some((apply) => apply([]).output !== undefined)) return { files: checkout.outputs() };

    const done: string[] = [];
    for (const file of namesIn(applyWith(first, place))) {
      const only = `--include=${file.replace(/[\\*?[]/g, '\\$&')}`;
      if (ways.some((apply) => apply([only]).output !== undefined)) continue;
      const target = absolute(copy.roots.real, file);
      const isDone =
        ways.some((apply) => apply([only, '--reverse', '--check']).output !== undefined) ||
        differsOnlyInLayout(target, only, applyWith(first, place), checkout, snapshot);
      // Git takes a hunk with no lines after it for the end of the file, unless it is told otherwise.
      if (!isDone && ways.some((apply) => apply([only, '--unidiff-zero']).output !== undefined)) continue;
      if (!isDone) throw new ArrayshiftError(`${name}: ${whyNot(file, applyWith(first, place)([only]).complaint)}`);
      done.push(target);
    }
    const notices = done.length > 0 ? [`${name} is applied already in ${someOf(done, cwd)}.`] : [];
    return { files: checkout.outputs(), notices };
  } finally {
    copy.remove();
  }
}

/** PowerShell saves a patch as UTF-16, and ends every line with CRLF, whatever the files have. */
function readingsOf(given: Buffer, directory: string): [Reading, ...Reading[]] {
  const mark = given.toString('hex', 0, 3);
  const bytes = /^(?:fffe|feff)/.test(mark)
    ? Buffer.from(decode(given).text)
    : given.subarray(mark === 'efbbbf' ? 3 : 0);
  // A shell's `$(git diff)` drops the last line break.
  const text = bytes.toString('latin1').replace(/(?<!\n)$/, () => (bytes.includes('\r\n') ? '\r\n' : '\n'));
  const save = (name: string, content: string): string => {
    fs.writeFileSync(`${directory}/${name}`, content, 'latin1');
    return `${directory}/${name}`;
  };
  const isConverted = !/(?<!\r)\n/.test(text);
  const file = save('change.patch', isConverted ? text.replaceAll('\r\n', '\n') : text);
  return [
    { file, settings: ['-c', 'core.autocrlf=false'] },
    ...(isConverted ? [{ file: save('crlf.patch', text), settings: [] }] : []),
    // Git stores a CRLF file with LF on Windows, and writes its diffs that way.
    { file, settings: ['-c', 'core.autocrlf=true', '-c', 'core.safecrlf=false'] },
  ];
}

/** From the top of the copy. */
function namesIn(apply: Apply, args: readonly string[] = []): string[] {
  const lines = entries(apply(['--numstat', '-z', ...args]).output);
  return unique(lines.map((line) => line.split('\t').slice(2).join('\t')));
}

/**
 * The arguments that say where the patch's paths start, and whether they have a prefix such as `a/`. Git names files from
 * the top of the repository, and other tools from where they ran.
 */
function placeOf(apply: Apply, bytes: Buffer, cwd: string, roots: Checkout['copy']['roots']): string[] {
  const top = repositoryRoot(cwd) ?? roots.real;
  const isFromGit = bytes.toString('latin1').replaceAll('\0', '').includes('diff --git ');
  const places = (isFromGit ? [top, cwd] : [cwd, top])
    .map((base) => (isInside(roots.real, base) ? relative(roots.real, base) : ''))
    .flatMap((base) => [[], ['-p0']].map((strip) => [...strip, ...(base ? [`--directory=${base}`] : [])]));
  const exists = (file: string): boolean => statOf(absolute(roots.copy, file)) !== undefined;
  // A patch that only creates files is placed by the directories that they go into.
  const fit = (place: readonly string[]): number =>
    [...namesIn(apply, place), ...namesIn(apply, [...place, '--reverse'])].reduce((sum, file) => {
      const parts = file.split('/');
      const depth = parts.findIndex((_, index) => !exists(parts.slice(0, index + 1).join('/')));
      const own = depth - (place.find((each) => each.startsWith('--directory='))?.split('/').length ?? 0);
      return sum + (depth < 0 ? 1000 : Math.max(0, own));
    }, 0);
  return places.map((place) => ({ place, fit: fit(place) })).sort((a, b) => b.fit - a.fit)[0]?.place ?? [];
}

/**
 * A file that an earlier run wrote may have lost the patch's changes to layout, or been formatted. Git can rebuild what
 * the patch makes of it, if the repository has the version that the patch names.
 */
function differsOnlyInLayout(
  file: string,
  only: string,
  apply: Apply,
  { copy }: Checkout,
  snapshot: Snapshot,
): boolean {
  const { real, copy: root } = copy.roots;
  const text = snapshot.draft.text(file);
  const objects = git(real, ['rev-parse', '--git-path', 'objects']).output?.trim();
  if (text === undefined || !isCode(file) || !objects) return false;
  fs.mkdirSync(`${root}/.git/objects/info`, { recursive: true });
  fs.writeFileSync(`${root}/.git/objects/info/alternates`, `${absolute(real, objects)}\n`);
  const isRebuilt = [`--build-fake-ancestor=${root}/.git/index`, '--cached'].every(
    (flag) => apply([only, flag]).output !== undefined,
  );
  const wanted = isRebuilt ? git(root, ['cat-file', 'blob', `:0:${relative(real, file)}`]).output : undefined;
  const { bundled } = snapshot.workspace.compilers;
  return (
    wanted !== undefined && editsWithoutNoise(file, text, wanted, (code) => bundled.syntaxOf(file, code)).length === 0
  );
}

function unreadable(complaint: string): string {
  return /no valid patches|unrecognized input|^$/i.test(complaint)
    ? 'it holds no unified diff.'
    : `git cannot read it (${complaint}).`;
}

function whyNot(file: string, complaint: string): string {
  return /invalid path|beyond a symbolic link/.test(complaint)
    ? `${file} is outside the repository.`
    : `it does not apply to ${file} (${complaint.replace(/^error: /, '')}). Make the patch again from today's files.`;
}
