// Repairs what a run left behind that was killed while it was writing.
import { ArrayshiftError } from '../../../../support/errors.js';
import { absolute, someOf, statOf } from '../../../../support/paths.js';
import { dropJournal, isComplete, readJournal, undo, type Undone } from './journal.js';
import { isLockedByAnother, withLock } from './lock.js';
import { stateFile } from './state.js';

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
    const undone = undo(root, journal);
    const rest = leftoversOf(undone, root, cwd);
    if (undone.failures.length > 0) throw new ArrayshiftError(`${KILLED} ${rest}`);
    return `${KILLED} Its changes were undone.${rest ? ` ${rest}` : ''}`;
  });
}

/** What an undo had to leave, in words. Nothing if the tree is as it was. */
export function leftoversOf({ foreign, kept, failures }: Undone, root: string, cwd: string): string | undefined {
  const named = (files: readonly string[]): string =>
    someOf(
      files.map((file) => absolute(root, file)),
      cwd,
    );
  if (failures.length > 0)
    return `Some files could not be restored, and the next run will try again: ${failures.join('; ')}`;
  if (foreign.length === 0) return undefined;
  const left = `Something else has changed ${named(foreign)} in the meantime, so that is left as it is.`;
  return kept.length > 0 ? `${left} So is the new ${named(kept)}, which it may rely on.` : left;
}
