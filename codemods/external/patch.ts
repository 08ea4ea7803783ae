// Reads a unified diff, from git or any other tool, as the texts that it would give.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { applyPatch, parsePatch, type StructuredPatch } from 'diff';
import type { Snapshot } from '../../engine/codemod.js';
import { decode, encode, UTF8 } from '../../engine/text/encoding.js';
import { repositoryRoot } from '../../engine/workspace/files/git.js';
import { ArrayshiftError, messageOf } from '../../support/errors.js';
import { absolute, isInside, realPath, shown, statOf } from '../../support/paths.js';
import type { FileOutput } from './protocol.js';

const NO_FILE = '/dev/null';
const PLAIN_MODES = [undefined, '100644', '100755'];
/** `git format-patch` signs a mail with a line that would read as one more removal. */
const MAIL_SIGNATURE = /^-- \r?\n(?=\d.*(?:\r?\n)+(?:From |$(?![^])))/gm;

/** A patch is bytes, in the encodings of its files. So it and they are read one character to a byte. */
export function readPatch(patchFile: string, cwd: string, { workspace, draft }: Snapshot): FileOutput[] {
  const root = repositoryRoot(cwd) ?? workspace.root;
  const outputs = new Map<string, FileOutput>();
  const textOf = (file: string): string | undefined => (outputs.has(file) ? outputs.get(file)?.text : draft.text(file));
  const refuse = (cause: string): never => {
    throw new ArrayshiftError(`${shown(cwd, patchFile)}: ${cause}`);
  };
  const entries = parse(patchFile, refuse);
  const base = baseOf(entries, root, cwd);
  const locate = (name: string): string => {
    const file = realPath(absolute(base, name));
    const isOurs = isInside(root, file) && !file.toLowerCase().split('/').includes('.git');
    return isOurs ? file : refuse(`${name} is outside the repository.`);
  };

  for (const { from, to, patch } of entries) {
    const name = to ?? from ?? '';
    const [source, target] = [from && locate(from), to && locate(to)];
    if (patch.isBinary) refuse(`the change to ${name} is binary, which cannot be verified.`);
    const changesMode = from && to && patch.oldMode !== patch.newMode;
    if (changesMode || ![patch.oldMode, patch.newMode].every((mode) => PLAIN_MODES.includes(mode)))
      refuse(`it changes the mode of ${name}, or a link or a submodule there. Only the texts of files can change.`);
    const before = source
      ? (textOf(source) ?? refuse(`${from} ${workspace.sources.failure(source) ?? 'is deleted.'}`))
      : '';
    if (target && target !== source && (textOf(target) !== undefined || workspace.sources.isUnreadable(target)))
      refuse(`it creates ${to}, which exists.`);
    const bytes = source ? encode(before, draft.content(source)?.format.encoding ?? UTF8).toString('latin1') : '';
    const after = applyPatch(bytes, patch);
    if (after === false || (!target && after !== ''))
      return refuse(`it does not apply to ${name}. Make the patch again from today's files.`);
    const isMove = source && target && source !== target && !patch.isCopy;
    if (source && (!target || isMove)) outputs.set(source, { file: source });
    const movedFrom = isMove ? source : outputs.get(target ?? '')?.movedFrom;
    if (target) outputs.set(target, { file: target, text: decode(Buffer.from(after, 'latin1')).text, movedFrom });
  }
  return [...outputs.values()];
}

/** One file's part of a patch. A file that is created has no `from`, and one that is deleted no `to`. */
interface FilePatch {
  readonly from?: string;
  readonly to?: string;
  readonly patch: StructuredPatch;
}

function parse(patchFile: string, refuse: (cause: string) => never): FilePatch[] {
  let patches: StructuredPatch[];
  try {
    const text = fs.readFileSync(patchFile, 'latin1').replace(MAIL_SIGNATURE, '');
    patches = parsePatch(text.replace(/^GIT binary patch$/gm, 'Binary files a and b differ'));
  } catch (error) {
    return refuse(messageOf(error));
  }
  const named = patches.filter(({ oldFileName, newFileName }) => oldFileName && newFileName);
  if (named.length === 0) return refuse('it holds no unified diff.');
  return named.map((patch) => {
    const [from, to] = [patch.isCreate ? NO_FILE : patch.oldFileName, patch.isDelete ? NO_FILE : patch.newFileName].map(
      (name = NO_FILE) => (name === NO_FILE ? undefined : asUtf8(name)),
    );
    const hasPrefixes = (from?.startsWith('a/') ?? true) && (to?.startsWith('b/') ?? true);
    const [old, current] = [from, to].map((name) => (hasPrefixes ? name?.slice(2) : name));
    // `diff -u a.ts.orig a.ts` names two files, and means the second.
    return { from: old && current && !patch.isRename && !patch.isCopy ? current : old, to: current, patch };
  });
}

/** A name that git has quoted comes decoded already. */
function asUtf8(name: string): string {
  const bytes = Buffer.from(name, 'latin1');
  return bytes.toString('latin1') === name && isUtf8(bytes) ? bytes.toString() : name;
}

/** Git names files from the top of the repository, and other tools from where they ran. */
function baseOf(entries: readonly FilePatch[], root: string, cwd: string): string {
  const fits = (directory: string): boolean => entries.some(({ from }) => from && statOf(absolute(directory, from)));
  const order = entries.some(({ patch }) => patch.isGit) ? [root, cwd] : [cwd, root];
  return order.find(fits) ?? order[0] ?? root;
}
