// Writes several files as one step. Atomic-write libraries cover one file, and cannot undo the others.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { ArrayshiftError, messageOf } from '../../../../support/errors.js';
import {
  absolute,
  ancestors,
  commonDirectory,
  isInside,
  realPath,
  relative,
  statOf,
} from '../../../../support/paths.js';
import { workspaceRoot } from '../listing.js';
import {
  bytesOf,
  dropJournal,
  type Entry,
  hashOf,
  type Journal,
  removeEmptyDirectories,
  saveJournal,
  undo,
} from './journal.js';
import { withLock } from './lock.js';
import { leftoversOf, recover } from './recovery.js';
import { isReadOnly, moveIntoPlace, writeTemporary } from './replace.js';

export interface FileWrite {
  /** Relative to the working directory. */
  readonly file: string;
  /** What must be on disk still; absent if the file must not exist. */
  readonly expected?: Buffer;
  /** Absent if the file is to be deleted. */
  readonly bytes?: Buffer;
  /** The file whose mode and owner a new one takes. */
  readonly movedFrom?: string;
}

type Signal = { readonly aborted: boolean };

interface Staged extends FileWrite {
  readonly target: string;
  readonly temporary: string;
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

/** Writes the files for as long as `use` runs, and then puts the old ones back, whatever `use` has made of them. */
export function whileWritten<Result>(
  cwd: string,
  writes: readonly FileWrite[],
  signal: Signal,
  use: () => Promise<Result>,
): Promise<Result> {
  const root = rootOf(writes, cwd);
  const lend = async (): Promise<Result> => {
    const journal = await write(root, cwd, writes, 'trial', signal);
    return use().finally(() => {
      const leftovers = leftoversOf(undo(root, journal, true), root, cwd);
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
  // No file is in place before a new one that it imports, and none is deleted while an old one imports it.
  const rank = ({ expected, bytes }: FileWrite): number => (!expected ? 0 : bytes ? 1 : 2);
  const staged = writes.toSorted((a, b) => rank(a) - rank(b)).map((each) => stage(each, root, cwd));
  const entries = staged.map(({ entry }) => entry);
  let journal: Journal = { phase: 'preparing', entries: entries.map((entry) => ({ ...entry, before: undefined })) };
  try {
    saveJournal(root, journal);
    await forEach(staged, prepare, signal);
    saveJournal(root, { phase, entries });
    journal = { phase, entries };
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
      const actual = bytesOf(each.target);
      if (each.expected ? !actual?.equals(each.expected) : actual)
        throw new Error('changed on disk since it was read; run again');
      step(each);
    } catch (error) {
      throw new ArrayshiftError(`${each.file}: ${messageOf(error)}.`);
    }
    // Lets a signal handler run.
    await nextTurn();
    if (signal?.aborted) throw new ArrayshiftError('Interrupted.');
  }
}

function stage(given: FileWrite, root: string, cwd: string): Staged {
  const target = realPath(absolute(cwd, given.file));
  const temporary = absolute(target, '..', `.arrayshift-${randomBytes(6).toString('hex')}.new`);
  const stats = statOf(given.movedFrom ? absolute(cwd, given.movedFrom) : target);
  const newDirectory = ancestors(path.dirname(target)).findLast((each) => !statOf(each));
  const entry = {
    file: relative(root, target),
    temporary: relative(root, temporary),
    before: given.expected?.toString('base64'),
    after: hashOf(given.bytes),
    attributes: stats && { mode: stats.mode, uid: stats.uid, gid: stats.gid },
    newDirectory: newDirectory && relative(root, newDirectory),
  };
  return { ...given, target, temporary, entry };
}

function prepare({ target, temporary, bytes, entry }: Staged): void {
  if (isReadOnly(target)) throw new Error('is read-only');
  if (!bytes) return;
  fs.mkdirSync(path.dirname(target), { recursive: true });
  writeTemporary(temporary, bytes, entry.attributes);
}

function commit({ target, temporary, bytes }: Staged): void {
  if (bytes) moveIntoPlace(temporary, target);
  else fs.rmSync(target);
}
