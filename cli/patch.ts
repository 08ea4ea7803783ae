// Writes changes as git patches. A patch is bytes, so that it fits files in any encoding.
import { deflateSync } from 'node:zlib';
import { structuredPatch } from 'diff';
import { encode, type FileChange, type Finding, MODES } from '../engine/index.js';
import type { Repository } from './repository.js';
import { type Colors, printable } from './terminal.js';

interface Contents {
  readonly path: string;
  readonly before?: Buffer;
  /** Absent for a deleted file. */
  readonly after?: Buffer;
  readonly modes: Required<NonNullable<FileChange['modes']>>;
}

export function gitPatch(change: FileChange, repository: Repository): Buffer {
  const parts = partsOf(contentsOf(change, repository));
  return Buffer.concat(parts.map((each) => (isBinary(each) ? binaryPatch(each, repository) : textPatch(each))));
}

/** `git am` strips carriage returns from mail, so only a binary patch carries them through both it and `git apply`. */
export function mailSafePatch(change: FileChange, repository: Repository): { bytes: Buffer; isBinary: boolean } {
  const parts = partsOf(contentsOf(change, repository));
  const text = parts.some(isBinary) ? undefined : Buffer.concat(parts.map(textPatch));
  return text && !text.includes('\r')
    ? { bytes: text, isBinary: false }
    : { bytes: Buffer.concat(parts.map((each) => binaryPatch(each, repository))), isBinary: true };
}

/** To git, a file that becomes a symlink, or the other way round, is deleted and created. */
function partsOf(contents: Contents): Contents[] {
  const { before, after, modes } = contents;
  const changesKind = before && after && (modes.before === MODES.link) !== (modes.after === MODES.link);
  return changesKind
    ? [
        { ...contents, after: undefined },
        { ...contents, before: undefined },
      ]
    : [contents];
}

function isBinary({ before, after }: Contents): boolean {
  return [before, after].some((bytes) => bytes?.includes(0));
}

/** For reading on a terminal. */
export function readableDiff(change: FileChange, colors: Colors): string {
  const { file, before, after, isDeleted, modes } = change;
  const header = [
    ...(modes?.before && modes.after && modes.before !== modes.after
      ? [`old mode ${modes.before}`, `new mode ${modes.after}`]
      : []),
    `--- ${before === undefined ? '/dev/null' : `a/${file}`}`,
    `+++ ${isDeleted ? '/dev/null' : `b/${file}`}`,
  ].map((line) => colors.bold(printable(line)));
  if (change.isBinary) return [...header, 'Binary file (--format diff has its bytes)'].join('\n');
  const painters: Record<string, (line: string) => string> = { '+': colors.green, '-': colors.red, '@': colors.cyan };
  const body = hunks(before ?? '', after).map((line) =>
    (painters[line.charAt(0)] ?? String)(printable(line.replace(/\r$/, ''))),
  );
  return [...header, ...body].join('\n');
}

/** `findings` tell it from a file that a user's codemod creates. */
export function isSharedModule({ file, before, movedFrom }: FileChange, findings: readonly Finding[]): boolean {
  return before === undefined && !movedFrom && !findings.some((finding) => finding.file === file);
}

/** For reading, with the shared module in one line. */
export function briefDiff(change: FileChange, findings: readonly Finding[], colors: Colors): string {
  const note = `New file: ${printable(change.file)} (types only; --format diff shows it)`;
  return isSharedModule(change, findings) ? colors.green(note) : readableDiff(change, colors);
}

/** Git applies a patch to the form in which it stores a file. Which form that is, its hash tells. */
function contentsOf(change: FileChange, repository: Repository): Contents {
  const { file, before, after, encoding, oldEncoding, isDeleted } = change;
  const path = repository.pathOf(file);
  const modes = { before: change.modes?.before ?? MODES.plain, after: change.modes?.after ?? MODES.plain };
  const asItIs = (text: string): Buffer => encode(text, encoding);
  if (before === undefined) return { path, modes, after: asItIs(after) };
  if (oldEncoding) return { path, modes, before: encode(before, oldEncoding), after: asItIs(after) };
  const isWide = encoding.charset.startsWith('utf-16');
  const encoders = [
    asItIs,
    ...(isWide ? [(text: string) => Buffer.from(text), (text: string) => Buffer.from(`\uFEFF${text}`)] : []),
    ...(encoding.charset === 'legacy'
      ? [(text: string) => Buffer.from(text), ...recoders(repository.encodingOf(file))]
      : []),
  ];
  const endings = before.includes('\r\n') ? [String, (text: string) => text.replaceAll('\r\n', '\n')] : [String];
  const forms = encoders.flatMap((toBytes) => endings.map((convert) => (text: string) => toBytes(convert(text))));
  const mayBeConverted = forms.length > 1 && !change.isBinary;
  const stored = (mayBeConverted && forms.find((form) => repository.stores(file, form(before)))) || asItIs;
  return { path, modes, before: stored(before), after: isDeleted ? undefined : stored(after) };
}

/** From a code page, which is read one character to a byte, to UTF-8. Nothing if Node does not know it. */
function recoders(label: string | undefined): ((text: string) => Buffer)[] {
  try {
    const decoder = new TextDecoder(label);
    return [(text) => Buffer.from(decoder.decode(Buffer.from(text, 'latin1')))];
  } catch {
    return [];
  }
}

function hunks(before: string, after: string): string[] {
  const span = (start: number, length: number): string => `${length === 0 ? start - 1 : start},${length}`;
  return structuredPatch('', '', before, after, '', '', { context: 3 }).hunks.flatMap((hunk) => [
    `@@ -${span(hunk.oldStart, hunk.oldLines)} +${span(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
}

function opening({ path, before, after, modes }: Contents): string[] {
  return [
    `diff --git ${quote(`a/${path}`)} ${quote(`b/${path}`)}`,
    ...(before ? [] : [`new file mode ${modes.after}`]),
    ...(after ? [] : [`deleted file mode ${modes.before}`]),
    ...(before && after && modes.before !== modes.after ? [`old mode ${modes.before}`, `new mode ${modes.after}`] : []),
  ];
}

function textPatch(contents: Contents): Buffer {
  const { path, before, after } = contents;
  const name = (side: string): string => quote(`${side}/${path}`) + (path.includes(' ') ? '\t' : '');
  const body = hunks(before?.toString('latin1') ?? '', after?.toString('latin1') ?? '');
  const names = [`--- ${before ? name('a') : '/dev/null'}`, `+++ ${after ? name('b') : '/dev/null'}`];
  // An empty file that comes or goes has only the opening.
  const lines = [...opening(contents), ...(body.length > 0 ? names : []), ...body];
  return Buffer.from(`${lines.join('\n')}\n`, 'latin1');
}

function binaryPatch(contents: Contents, repository: Repository): Buffer {
  const { before, after } = contents;
  const empty = Buffer.alloc(0);
  const id = (bytes?: Buffer): string => (bytes ? repository.idOf(bytes) : repository.idOf(empty).replace(/./g, '0'));
  const literal = (bytes: Buffer): string[] => [`literal ${bytes.length}`, ...base85Lines(deflateSync(bytes)), ''];
  const index = `index ${id(before)}..${id(after)}`;
  const lines = [
    ...opening(contents),
    index,
    'GIT binary patch',
    ...literal(after ?? empty),
    ...literal(before ?? empty),
  ];
  return Buffer.from(`${lines.join('\n')}\n`);
}

const UPPER = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const LINE_LENGTHS = UPPER + UPPER.toLowerCase();
const DIGITS = `0123456789${LINE_LENGTHS}!#$%&()*+-;<=>?@^_\`{|}~`;

/** Git's own base 85: a letter for the line's length in bytes, then five digits for every four bytes. */
function base85Lines(bytes: Buffer): string[] {
  const lines: string[] = [];
  for (let start = 0; start < bytes.length; start += LINE_LENGTHS.length) {
    const chunk = bytes.subarray(start, start + LINE_LENGTHS.length);
    const padded = Buffer.concat([chunk], Math.ceil(chunk.length / 4) * 4);
    let line = LINE_LENGTHS.charAt(chunk.length - 1);
    for (let offset = 0; offset < padded.length; offset += 4) {
      const word = padded.readUInt32BE(offset);
      for (let power = 4; power >= 0; power--) line += DIGITS.charAt(Math.floor(word / 85 ** power) % 85);
    }
    lines.push(line);
  }
  return lines;
}

/** Git puts a name with unusual bytes in quotes, with those bytes in octal. */
function quote(name: string): string {
  const bytes = Buffer.from(name).toString('latin1');
  const escaped = bytes.replace(/[^ -~]|["\\]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`);
  return escaped === bytes ? name : `"${escaped}"`;
}
