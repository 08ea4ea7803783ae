// Writes several files as one step. Atomic-write libraries cover one file, and cannot undo the others.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { ArrayshiftError, messageOf } from '../../../support/errors.js';
import { absolute, ancestors, isInside, realPath, statOf } from '../../../support/paths.js';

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

interface Staged extends FileWrite {
  readonly target: string;
  readonly stats?: fs.Stats;
  readonly temporary: string;
  readonly backup: string;
}

const LONGEST_PAUSE_MILLISECONDS = 1500;

/** Afterwards either every file has its new bytes, or the tree is as it was and an error is thrown. */
export async function writeAll(
  cwd: string,
  writes: readonly FileWrite[],
  signal?: { readonly aborted: boolean },
): Promise<void> {
  const staged = writes.map((write): Staged => {
    const target = realPath(absolute(cwd, write.file));
    const stem = absolute(path.dirname(target), `.arrayshift-${randomBytes(6).toString('hex')}`);
    const stats = statOf(write.movedFrom ? absolute(cwd, write.movedFrom) : target);
    return { ...write, target, stats, temporary: `${stem}.new`, backup: `${stem}.old` };
  });
  const undo: (() => void)[] = [];
  try {
    for (const step of [prepare, commit]) {
      for (const each of staged) {
        try {
          step(each, undo);
        } catch (error) {
          throw new ArrayshiftError(`${each.file}: ${messageOf(error)}.`);
        }
        // Lets a signal handler run.
        await nextTurn();
        if (signal?.aborted) throw new ArrayshiftError('Interrupted.');
      }
    }
  } catch (error) {
    throw new ArrayshiftError(`${messageOf(error)} ${rollBack(undo)}`);
  }
  for (const { backup } of staged) fs.rmSync(backup, { force: true });
  for (const { target, bytes } of staged) if (!bytes) removeEmptyDirectories(path.dirname(target), cwd);
}

/** As git does, once a directory's last file is deleted. */
function removeEmptyDirectories(directory: string, cwd: string): void {
  for (const each of ancestors(directory)) {
    if (isInside(each, cwd) || !statOf(each) || fs.readdirSync(each).length > 0) return;
    fs.rmdirSync(each);
  }
}

function prepare(write: Staged, undo: (() => void)[]): void {
  expectUnchanged(write);
  const { bytes, stats } = write;
  if (!bytes) return;
  const directory = path.dirname(write.target);
  const created = fs.mkdirSync(directory, { recursive: true });
  if (created) undo.push(() => fs.rmSync(created, { recursive: true }));
  undo.push(() => fs.existsSync(write.temporary) && fs.rmSync(write.temporary));
  fs.writeFileSync(write.temporary, bytes, { flag: 'wx', mode: stats?.mode, flush: true });
  if (!stats) return;
  if (process.getuid?.() === 0) fs.chownSync(write.temporary, stats.uid, stats.gid);
  fs.chmodSync(write.temporary, stats.mode);
}

function commit(write: Staged, undo: (() => void)[]): void {
  expectUnchanged(write);
  const { target, temporary, backup, expected } = write;
  if (expected) {
    undo.push(() => fs.rmSync(backup, { force: true }));
    try {
      fs.linkSync(target, backup);
    } catch {
      fs.copyFileSync(target, backup);
    }
  }
  if (write.bytes) rename(temporary, target);
  else fs.rmSync(target);
  // From here on the backup is the only copy: it must be moved back, never removed.
  if (expected) undo.splice(-1, 1, () => rename(backup, target));
  else undo.push(() => fs.rmSync(target));
}

function expectUnchanged({ target, expected }: Staged): void {
  const actual = fs.existsSync(target) ? fs.readFileSync(target) : undefined;
  if (expected ? !actual?.equals(expected) : actual) throw new Error('changed on disk since it was read; run again');
}

function rollBack(undo: readonly (() => void)[]): string {
  const failures = undo.toReversed().flatMap((step) => {
    try {
      step();
      return [];
    } catch (error) {
      return [messageOf(error)];
    }
  });
  return failures.length === 0 ? 'Nothing was written.' : `Some files could not be restored: ${failures.join('; ')}`;
}

/** On Windows, a virus scanner or an indexer may hold a file for a moment. */
function rename(from: string, to: string): void {
  const passing = process.platform === 'win32' ? ['EBUSY', 'EPERM', 'EACCES'] : ['EBUSY'];
  for (let pause = 10; ; pause *= 2) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      const code = error instanceof Error && 'code' in error ? String(error.code) : '';
      if (!passing.includes(code) || pause > LONGEST_PAUSE_MILLISECONDS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}
