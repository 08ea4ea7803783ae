// The record of a write that is under way. With it the write can be undone, by its own run or by the next.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { ArrayshiftError, messageOf } from '../../../../support/errors.js';
import { absolute, statOf } from '../../../../support/paths.js';
import type { FileChange } from '../../../model.js';
import { readBlob } from '../blobs.js';
import type { Attributes } from './replace.js';
import { stateFile } from './state.js';

/** Paths start from the workspace's root. */
export interface Entry extends Pick<FileChange, 'modes'> {
  readonly file: string;
  /** It is near the file until it takes its place. */
  readonly temporary: string;
  /** The old bytes, in base 64. Absent for a new file. */
  readonly before?: string;
  /** The hash of the new bytes. Absent for a file that is deleted. */
  readonly after?: string;
  /** Those of the old file. */
  readonly attributes?: Attributes;
  /** The outermost directory that is made for it. */
  readonly newDirectory?: string;
  /** Whether it is a new file that can be made only once a deleted one is out of its way. */
  readonly isBlocked?: boolean;
}

export interface Journal {
  /** While `preparing`, only temporary files are written. A `trial` is undone even if it is complete. */
  readonly phase: 'preparing' | 'writing' | 'trial';
  readonly entries: readonly Entry[];
  /** The commit that was checked out. It is empty if there was none. */
  readonly head?: string;
}

export function hashOf(bytes: Buffer | undefined): string | undefined {
  return bytes && createHash('sha256').update(bytes).digest('hex');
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

/** Whether every file has its new bytes and mode. */
export function isComplete(root: string, { phase, entries }: Journal): boolean {
  const isNew = ({ file, after, modes }: Entry): boolean => {
    const blob = readBlob(absolute(root, file));
    return hashOf(blob?.bytes) === after && (!modes || blob?.mode === modes.after);
  };
  return phase === 'writing' && entries.every(isNew);
}
