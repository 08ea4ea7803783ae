// Runs a user's command in a copy of the tree. What differs afterwards is its change.
import fs from 'node:fs';
import { onExit } from 'signal-exit';
import type { Snapshot } from '../../../engine/codemod.js';
import { ArrayshiftError } from '../../../support/errors.js';
import { runInShell } from '../../../support/shell.js';
import type { Output } from '../protocol.js';
import { Checkout } from './checkout.js';
import { environmentIn } from './environment.js';

export async function runCommand(command: string, cwd: string, snapshot: Snapshot): Promise<Output> {
  snapshot.onActivity(`a copy of the tree for \`${command}\``, 'copy');
  const checkout = new Checkout(snapshot, '--exec needs git to make its copy of the tree');
  const { copy } = checkout;
  const controller = new AbortController();
  const stopWatching = onExit(() => {
    controller.abort();
    copy.remove();
  });
  try {
    fs.mkdirSync(copy.toCopy(cwd), { recursive: true });
    snapshot.onActivity(`\`${command}\``, 'exec');
    const failure = await runInShell(command, {
      cwd: copy.toCopy(cwd),
      env: environmentIn(copy, cwd),
      signal: controller.signal,
      onStart: (group) => copy.scratch.adopt(group),
      onOutput: (chunk) => void process.stderr.write(copy.withRealPaths(chunk)),
    });
    if (failure !== undefined)
      throw new ArrayshiftError(
        `--exec: nothing was written, since \`${command}\` failed with ${copy.withRealPaths(failure)}`,
      );
    snapshot.onActivity(`the changes of \`${command}\``, 'copy');
    return { files: checkout.outputs() };
  } finally {
    stopWatching();
    copy.remove();
  }
}
