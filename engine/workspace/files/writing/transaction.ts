// Writes several files as one step. Atomic-write libraries cover one file, and cannot undo the others.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { removeEmptyDirectories, removeIfEmpty } from '../../../../support/directories.js';
import { ArrayshiftError, messageOf } from '../../../../support/errors.js';
import {
  absolute,
  ancestors,
  blockersOf,
  commonDirectory,
  isInside,
  linkStatOf,
  realPath,
  relative,
  statOf,
} from '../../../../support/paths.js';
import type { FileChange } from '../../../model.js';
import { MODES } from '../../../text/content.js';
import { readBlob } from '../blobs.js';
import { headOf } from '../history.js';
import { workspaceRoot } from '../listing.js';
import { dropJournal, type Entry, hashOf, type Journal, saveJournal } from './journal.js';
import { withLock } from './lock.js';
import { recover } from './recovery.js';
import { type Attributes, isReadOnly, moveIntoPlace, writeTemporary } from './replace.js';
import { announceTrial } from './trials.js';
import { leftoversOf, undo } from './undo.js';

export interface FileWrite extends Pick<FileChange, 'modes'> {
  /** Relative to the working directory. */
  readonly file: string;
  /** What must be on disk still; absent if the file must not exist. */
  readonly expected?: Buffer;
  /** Absent if the file is to be deleted. */
  readonly bytes?: Buffer;
  /** The file whose permissions and owner a new one takes. */
  readonly movedFrom?: string;
}

type Signal = { readonly aborted: boolean };

interface Staged extends FileWrite {
  readonly target: string;
  readonly temporary: string;
  readonly attributes?: Attributes;
  readonly entry: Entry;
}

/** Afterwards either every file has its new bytes, or the tree is as it was and an error is thrown. */
export async function writeAll(cwd: string, writes: readonly FileWrite[], signal?: Signal): Promise<void> {
  if (writes.length === 0) return;
  const root = rootOf(writes, cwd);
  const keep = async (): Promise<void> => {
    const { entries } = await write(root, cwd, writes, 'writing', signal);
    dropJournal(root);
    for (const { file, after } of entries) if (!after) removeEmptyDirectories(absolute(root, file), cwd);
  };
  return withLock(root, keep, { signal });
}

/** Writes the files for as long as `use` runs, and then puts the old ones back, even if `use` has edited them. */
export function whileWritten<Result>(
  cwd: string,
  writes: readonly FileWrite[],
  signal: Signal,
  use: () => Promise<Result>,
): Promise<Result> {
  const root = rootOf(writes, cwd);
  const lend = async (): Promise<Result> => {
    if (writes.length > 0) announceTrial(root);
    const journal = await write(root, cwd, writes, 'trial', signal);
    return use().finally(() => {
      const leftovers = leftoversOf(undo(root, journal, { force: true }), root, cwd);
      if (leftovers) throw new ArrayshiftError(leftovers);
    });
  };
  return withLock(root, lend, { signal });
}

/** The workspace that is written in. It is that of the working directory, unless all the files lie elsewhere. */
function rootOf(writes: readonly FileWrite[], cwd: string): string {
  const [root, targets] = [workspaceRoot(realPath(cwd), cwd), writes.map(({ file }) => realPath(absolute(cwd, file)))];
  const common = targets.some((each) => isInside(root, each)) ? undefined : commonDirectory(targets);
  return common ? workspaceRoot(ancestors(common).find(statOf) ?? common, cwd) : root;
}

async function write(
  root: string,
  cwd: string,
  writes: readonly FileWrite[],
  phase: Journal['phase'],
  signal?: Signal,
): Promise<Journal> {
  const recovered = await recover(root, cwd);
  if (recovered) throw new ArrayshiftError(`${recovered} Run again.`);
  const staged = stageAll(writes, root, cwd);
  const entries = staged.map(({ entry }) => entry);
  let journal: Journal = { phase: 'preparing', entries: entries.map((entry) => ({ ...entry, before: undefined })) };
  try {
    saveJournal(root, journal);
    await forEach(staged, prepare, signal);
    const prepared = { phase, entries, head: headOf(root) };
    saveJournal(root, prepared);
    journal = prepared;
    await forEach(staged, commit, signal);
    return journal;
  } catch (error) {
    throw new ArrayshiftError(
      `${messageOf(error)} ${leftoversOf(undo(root, journal), root, cwd) ?? 'Nothing was written.'}`,
    );
  }
}

async function forEach(staged: readonly Staged[], step: (write: Staged) => void, signal?: Signal): Promise<void> {
  for (const each of staged) {
    try {
      step(each);
    } catch (error) {
      throw new ArrayshiftError(`${each.file}: ${messageOf(error)}.`);
    }
    // Lets a signal handler run.
    await nextTurn();
    if (signal?.aborted) throw new ArrayshiftError('Interrupted.');
  }
}

/** In the order of writing. */
function stageAll(writes: readonly FileWrite[], root: string, cwd: string): Staged[] {
  const pathsOf = (some: readonly FileWrite[]): string[] => some.map(({ file }) => absolute(realPath(cwd), file));
  const blockers = blockersOf(
    pathsOf(writes.filter(({ expected }) => !expected)),
    pathsOf(writes.filter(({ bytes }) => !bytes)),
  );
  // No file is in place before a new one that it imports, and none is deleted while an old one imports it.
  const rank = ({ expected, bytes, entry }: Staged): number => (entry.isBlocked ? 3 : !expected ? 0 : bytes ? 1 : 2);
  return writes.map((each) => stage(each, blockers, root, realPath(cwd))).sort((a, b) => rank(a) - rank(b));
}

function stage(given: FileWrite, blockers: ReadonlyMap<string, readonly string[]>, root: string, cwd: string): Staged {
  const { file, expected, bytes, modes, movedFrom } = given;
  const named = absolute(cwd, file);
  const inTheWay = blockers.get(named);
  const target = inTheWay || modes?.before === MODES.link ? named : realPath(named);
  const parents = ancestors(path.dirname(target));
  const newDirectory = parents.findLast((each) => !statOf(each) || inTheWay?.includes(each));
  const beside = (inTheWay && newDirectory) || target;
  const temporary = absolute(beside, '..', `.arrayshift-${randomBytes(6).toString('hex')}.new`);
  const entry = {
    file: relative(root, target),
    temporary: relative(root, temporary),
    before: expected?.toString('base64'),
    after: hashOf(bytes),
    modes,
    attributes: attributesOf(target),
    newDirectory: newDirectory && relative(root, newDirectory),
    isBlocked: inTheWay !== undefined,
  };
  const attributes = movedFrom ? attributesOf(absolute(cwd, movedFrom)) : entry.attributes;
  return { ...given, target, temporary, attributes, entry };
}

function attributesOf(file: string): Attributes | undefined {
  const stats = linkStatOf(file);
  return stats?.isFile() ? { mode: stats.mode, uid: stats.uid, gid: stats.gid } : undefined;
}

function expectUnchanged({ target, expected }: Staged): void {
  if (expected ? !readBlob(target)?.bytes.equals(expected) : linkStatOf(target))
    throw new Error('changed on disk since it was read; run again');
}

function prepare(staged: Staged): void {
  const { target, temporary, bytes, attributes, modes, entry } = staged;
  if (!entry.isBlocked) expectUnchanged(staged);
  if (isReadOnly(target)) throw new Error('is read-only');
  if (!bytes) return;
  fs.mkdirSync(path.dirname(temporary), { recursive: true });
  writeTemporary(temporary, bytes, attributes, modes?.after);
}

function commit(staged: Staged): void {
  const { target, temporary, bytes, entry } = staged;
  if (entry.isBlocked && !removeIfEmpty(target)) throw new Error('is a directory that holds other files');
  expectUnchanged(staged);
  if (!bytes) return fs.unlinkSync(target);
  fs.mkdirSync(path.dirname(target), { recursive: true });
  moveIntoPlace(temporary, target);
}
