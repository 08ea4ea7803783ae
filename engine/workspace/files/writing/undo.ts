// Puts back the files of a journal, and leaves alone what anybody else has done to them since.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { removeEmptyDirectories, removeIfEmpty } from '../../../../support/directories.js';
import { messageOf } from '../../../../support/errors.js';
import { absolute, ancestors, isInside, linkStatOf, someOf } from '../../../../support/paths.js';
import { readBlob } from '../blobs.js';
import { dropJournal, type Entry, hashOf, type Journal } from './journal.js';
import { moveIntoPlace, writeTemporary } from './replace.js';

/** What an undo had to leave. */
export interface Undone {
  /** Files that something else has changed, moved or committed in the meantime. */
  readonly foreign: readonly string[];
  /** New files, which those may rely on. */
  readonly kept: readonly string[];
  /** The directory that holds the old bytes of the files that were written and are not put back. */
  readonly backup?: string;
  readonly failures: readonly string[];
}

export interface UndoOptions {
  /** Whether to put back a file that has been edited since, too. One that has gone is never made again. */
  readonly force?: boolean;
  /** Files to leave as they are. */
  readonly committed?: ReadonlySet<string>;
}

/** The journal stays if a file cannot be put back. */
export function undo(root: string, { phase, entries }: Journal, options: UndoOptions = {}): Undone {
  const states = (phase === 'preparing' ? [] : entries).map((entry) => ({
    entry,
    state: stateOf(root, entry, options),
  }));
  const entriesIn = (wanted: State): Entry[] => states.flatMap(({ entry, state }) => (state === wanted ? entry : []));
  const [own, overwritten] = [entriesIn('written'), entriesIn('overwritten')];
  const changed = entriesIn('changed');
  const hasForeign = changed.length + overwritten.length > 0;
  const kept = own.filter(({ before, isBlocked }) => before === undefined && !isBlocked && hasForeign);

  const failures: string[] = [];
  const attempt = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      failures.push(messageOf(error));
    }
  };
  // The temporary files go first, since the disk may be full.
  for (const { temporary } of entries) attempt(() => remove(absolute(root, temporary)));
  for (const entry of own.toReversed())
    if (!kept.includes(entry) && (entry.before !== undefined || failures.length === 0))
      attempt(() => void (restore(root, entry) || overwritten.push(entry)));
  for (const { file, newDirectory } of entries)
    if (newDirectory) attempt(() => removeEmptyDirectories(absolute(root, file), absolute(root, newDirectory, '..')));
  const backup = backUp(overwritten);
  if (failures.length === 0) dropJournal(root);
  const namesOf = (some: readonly Entry[]): string[] => some.map(({ file }) => file);
  return { foreign: namesOf([...changed, ...overwritten]), kept: namesOf(kept), backup, failures };
}

/** What an undo had to leave, in words. Nothing if the tree is as it was. */
export function leftoversOf(
  { foreign, kept, backup, failures }: Undone,
  root: string,
  cwd: string,
): string | undefined {
  const named = (files: readonly string[]): string =>
    someOf(
      files.map((file) => absolute(root, file)),
      cwd,
    );
  if (failures.length > 0)
    return `Some files could not be restored, and the next run will try again: ${failures.join('; ')}`;
  if (foreign.length === 0) return undefined;
  return [
    `Something else has changed ${named(foreign)} in the meantime, so that is left as it is.`,
    ...(kept.length > 0 ? [`So is the new ${named(kept)}, which it may rely on.`] : []),
    ...(backup ? [`What was there before the run is in ${backup}.`] : []),
  ].join(' ');
}

/** Something else has `changed` a file before the write reached it, or `overwritten` it afterwards. */
type State = 'old' | 'written' | 'changed' | 'overwritten';

function stateOf(root: string, entry: Entry, { force, committed }: UndoOptions): State {
  const { file, temporary, before, after, modes } = entry;
  const blob = readBlob(absolute(root, file));
  if (blob?.bytes.toString('base64') === before && (!modes || blob?.mode === modes.before)) return 'old';
  const isReached = after === undefined ? !blob || force : !linkStatOf(absolute(root, temporary));
  if (!isReached) return 'changed';
  // A file that is written in place is empty for a moment.
  const isOurs = hashOf(blob?.bytes) === after || blob?.bytes.length === 0 || (force && blob !== undefined);
  return isOurs && !committed?.has(file) ? 'written' : 'overwritten';
}

/** Returns false if a file or a directory of somebody else is in the way. */
function restore(root: string, { file, temporary, before, attributes, modes }: Entry): boolean {
  const [target, copy] = [absolute(root, file), absolute(root, `${temporary}.old`)];
  if (before === undefined) return (remove(target), true);
  const parents = ancestors(path.dirname(target)).filter((each) => isInside(root, each));
  if (!removeIfEmpty(target) || parents.some((each) => linkStatOf(each)?.isFile())) return false;
  fs.mkdirSync(path.dirname(target), { recursive: true });
  remove(copy);
  writeTemporary(copy, Buffer.from(before, 'base64'), attributes, modes?.before);
  moveIntoPlace(copy, target);
  return true;
}

function remove(file: string): void {
  if (linkStatOf(file)) fs.unlinkSync(file);
}

function backUp(entries: readonly Entry[]): string | undefined {
  let directory: string | undefined;
  for (const { file, before } of entries) {
    if (before === undefined) continue;
    directory ??= fs.mkdtempSync(path.join(os.tmpdir(), 'arrayshift-kept-'));
    fs.writeFileSync(path.join(directory, encodeURIComponent(file)), Buffer.from(before, 'base64'));
  }
  return directory;
}
