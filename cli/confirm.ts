// `--confirm`: runs the user's own command on the tree with some fixes written, and puts the tree back.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { type ExternalCheck, type FileWrite, readBlob, toWrite, whileWritten } from '../engine/index.js';
import { ArrayshiftError } from '../support/errors.js';
import { absolute } from '../support/paths.js';
import { runInShell } from '../support/shell.js';
import { interruptibly } from './interrupt.js';
import type { Progress } from './progress.js';
import { plural } from './terminal.js';

/** The command may fail before any change, as it does once a library is bumped. It must then pass with all the fixes. */
export async function confirmWith(command: string, cwd: string, progress: Progress): Promise<ExternalCheck> {
  let runs = 0;
  const check: ExternalCheck = (changes) =>
    interruptibly(async (signal) => {
      const state = changes.length > 0 ? `with ${plural(changes.length, 'file')} changed` : 'before any change';
      progress.say(`Confirming, run ${++runs}: ${command}, ${state}`);
      const writes = changes.map(toWrite);
      const failure = await whileWritten(cwd, writes, signal, () =>
        runInShell(command, { cwd, signal }).finally(() => expectUntouched(writes, cwd)),
      );
      if (signal.aborted) throw new ArrayshiftError('Interrupted. The files are as they were.');
      return failure;
    });
  const failureBefore = await check([]);
  return async (changes) => {
    const failure = changes.length > 0 ? await check(changes) : failureBefore;
    if (failure === undefined || failureBefore === undefined)
      return failure && `With this fix, \`${command}\` fails with ${failure}`;
    throw new ArrayshiftError(
      changes.length > 0
        ? `--confirm: the command fails before any change and with the verified fixes, so no fix can be singled out. Nothing was written. It last failed with ${failure}`
        : `--confirm: there is no fix to write, and the command fails before any change, with ${failure}`,
    );
  };
}

/** A file that changed again while the command ran is put back too, and that text is kept elsewhere. */
function expectUntouched(writes: readonly FileWrite[], cwd: string): void {
  const touched = writes.flatMap(({ file, bytes }) => {
    const actual = readBlob(absolute(cwd, file))?.bytes;
    return actual && !bytes?.equals(actual) ? { file, actual } : [];
  });
  if (touched.length === 0) return;
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), 'arrayshift-kept-'));
  for (const { file, actual } of touched) fs.writeFileSync(path.join(directory, encodeURIComponent(file)), actual);
  throw new ArrayshiftError(
    `--confirm: ${touched[0]?.file} changed while the command ran. The files are as they were, and the changed text is in ${directory}. Use a command that only reads the sources.`,
  );
}
