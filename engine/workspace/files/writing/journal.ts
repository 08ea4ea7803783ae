// The record of a write that is under way. With it the write can be undone, by its own run or by the next.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ArrayshiftError, messageOf } from '../../../../support/errors.js';
import { absolute, ancestors, isInside, statOf } from '../../../../support/paths.js';
import { type Attributes, moveIntoPlace, writeTemporary } from './replace.js';
import { stateFile } from './state.js';

/** Paths start from the workspace's root. */
export interface Entry {
  readonly file: string;
  /** It is beside the file until it takes its place. */
  readonly temporary: string;
  /** The old bytes, in base 64. Absent for a new file. */
  readonly before?: string;
  /** The hash of the new bytes. Absent for a file that is deleted. */
  readonly after?: string;
  readonly attributes?: Attributes;
  /** The outermost directory that is made for it. */
  readonly newDirectory?: string;
}

export interface Journal {
  /** While `preparing`, only temporary files are written. A `trial` is undone even if it is complete. */
  readonly phase: 'preparing' | 'writing' | 'trial';
  readonly entries: readonly Entry[];
}

/** What an undo had to leave. */
export interface Undone {
  /** Files that something else has changed in the meantime. */
  readonly foreign: readonly string[];
  /** New files, which those may rely on. */
  readonly kept: readonly string[];
  readonly failures: readonly string[];
}

export function hashOf(bytes: Buffer | undefined): string | undefined {
  return bytes && createHash('sha256').update(bytes).digest('hex');
}

export function bytesOf(file: string): Buffer | undefined {
  return fs.existsSync(file) ? fs.readFileSync(file) : undefined;
}

export function saveJournal(root: string, journal: Journal): void {
  const file = stateFile(root, 'journal');
  fs.writeFileSync(`${file}.next`, JSON.stringify(journal), { mode: 0o600, flush: true });
  fs.renameSync(`${file}.next`, file);
}

export function readJournal(root: string): Journal | undefined {
  const file = stateFile(root, 'journal');
  try {
    return statOf(file) && JSON.parse(fs.readFileSync(file, 'utf8'));
  } catch (error) {
    throw new ArrayshiftError(
      `${file}: the record of an interrupted run cannot be read: ${messageOf(error)}. Check your files, and delete it.`,
    );
  }
}

export function dropJournal(root: string): void {
  for (const suffix of ['', '.next']) fs.rmSync(stateFile(root, 'journal') + suffix, { force: true });
}

/** Whether the write has reached an entry's file. */
function isWritten(root: string, { file, temporary, after }: Entry): boolean {
  return !fs.existsSync(absolute(root, after === undefined ? file : temporary));
}

/** Whether every file has its new bytes. */
export function isComplete(root: string, { phase, entries }: Journal): boolean {
  return phase === 'writing' && entries.every(({ file, after }) => hashOf(bytesOf(absolute(root, file))) === after);
}

/** Puts back what is still as the write left it, or with `force` all that it wrote. The journal stays if that fails. */
export function undo(root: string, { phase, entries }: Journal, force: boolean = false): Undone {
  const states = (phase === 'preparing' ? [] : entries).map((entry) => {
    const bytes = bytesOf(absolute(root, entry.file));
    const isOld = bytes?.toString('base64') === entry.before;
    // A file that is written in place is empty for a moment.
    const isNew = hashOf(bytes) === entry.after || bytes?.length === 0;
    return { entry, isOld, isOwn: !isOld && isWritten(root, entry) && (isNew || force) };
  });
  const foreign = states.filter(({ isOld, isOwn }) => !isOld && !isOwn).map(({ entry }) => entry.file);
  const own = states.filter(({ isOwn }) => isOwn).map(({ entry }) => entry);
  const kept = own.filter(({ before }) => before === undefined && foreign.length > 0);

  const failures: string[] = [];
  const attempt = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      failures.push(messageOf(error));
    }
  };
  // The temporary files go first, since the disk may be full.
  for (const { temporary } of entries) attempt(() => fs.rmSync(absolute(root, temporary), { force: true }));
  for (const entry of own.toReversed())
    if (!kept.includes(entry) && (entry.before !== undefined || failures.length === 0))
      attempt(() => restore(root, entry));
  for (const { file, newDirectory } of entries)
    if (newDirectory) attempt(() => removeEmptyDirectories(absolute(root, file), absolute(root, newDirectory, '..')));
  if (failures.length === 0) dropJournal(root);
  return { foreign, kept: kept.map(({ file }) => file), failures };
}

function restore(root: string, { file, temporary, before, attributes }: Entry): void {
  const [target, copy] = [absolute(root, file), absolute(root, `${temporary}.old`)];
  if (before === undefined) return fs.rmSync(target, { force: true });
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.rmSync(copy, { force: true });
  writeTemporary(copy, Buffer.from(before, 'base64'), attributes);
  moveIntoPlace(copy, target);
}

/** Those above a file that is gone, up to `boundary`. Git does the same. */
export function removeEmptyDirectories(file: string, boundary: string): void {
  for (const each of ancestors(path.dirname(file)).filter(
    (directory) => !isInside(directory, boundary) && statOf(directory),
  )) {
    if (fs.readdirSync(each).length > 0) return;
    fs.rmdirSync(each);
  }
}
