// Keeps a run that only reads from taking another run's trial for the code. Under `--confirm`, fixes are in the tree
// for as long as the user's command runs, and may never land.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { ArrayshiftError } from '../../../../support/errors.js';
import { statOf } from '../../../../support/paths.js';
import { readJournal } from './journal.js';
import { isLockedByAnother } from './lock.js';
import { stateFile } from './state.js';

/** Leaves a mark that outlasts the trial. */
export function announceTrial(root: string): void {
  fs.writeFileSync(stateFile(root, 'trial'), randomUUID());
}

/** Throws if a trial is in the tree. Gives a function that throws if one has been there since. */
export function watchForTrials(root: string): () => void {
  const file = stateFile(root, 'trial');
  const lastTrial = (): string => (statOf(file) ? fs.readFileSync(file, 'utf8') : '');
  const known = lastTrial();
  const expectNone = (): void => {
    const journal = readJournal(root);
    const isInTree = journal?.phase === 'trial' && journal.entries.length > 0;
    if (isInTree && !isLockedByAnother(root))
      throw new ArrayshiftError(
        `An interrupted run of --confirm has left its trial in ${root}. A run without --untrusted puts the files back.`,
      );
    if (isInTree || lastTrial() !== known)
      throw new ArrayshiftError(
        `Another run of arrayshift is trying out fixes in ${root} for --confirm. Run again once it has ended.`,
      );
  };
  expectNone();
  return expectNone;
}
