// Repairs what a run left behind that was killed while it was writing.
import { ArrayshiftError } from '../../../../support/errors.js';
import { statOf } from '../../../../support/paths.js';
import { committedSince } from '../history.js';
import { dropJournal, isComplete, readJournal } from './journal.js';
import { isLockedByAnother, withLock } from './lock.js';
import { stateFile } from './state.js';
import { leftoversOf, undo } from './undo.js';

const KILLED = 'An earlier run was interrupted while it was writing.';

/** Says what it did, if there was anything to do. */
export async function recover(root: string, cwd: string): Promise<string | undefined> {
  if (!statOf(stateFile(root, 'journal')) || isLockedByAnother(root)) return undefined;
  return withLock(root, async () => {
    const journal = readJournal(root);
    if (!journal) return undefined;
    if (isComplete(root, journal)) {
      dropJournal(root);
      return `${KILLED} It had written all its files, and they stay.`;
    }
    const committed = journal.head === undefined ? undefined : committedSince(root, journal.head);
    const undone = undo(root, journal, { committed });
    const rest = leftoversOf(undone, root, cwd);
    if (undone.failures.length > 0) throw new ArrayshiftError(`${KILLED} ${rest}`);
    return `${KILLED} Its changes were undone.${rest ? ` ${rest}` : ''}`;
  });
}
