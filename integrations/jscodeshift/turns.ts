// jscodeshift's workers write side by side. Two fixes that compile apart may not compile together, so they take turns.
import os from 'node:os';
import path from 'node:path';

/** Not just any forked process: a test runner has those too. */
export const isForkedWorker: boolean =
  process.send !== undefined && /jscodeshift[\\/](?:src|dist)[\\/]Worker\.js$/.test(process.argv[1] ?? '');

export async function inTurn(work: () => Promise<void>): Promise<void> {
  if (!isForkedWorker) return work();
  // Loaded late, since the Babel hook compiles whatever is loaded.
  const { lock }: typeof import('proper-lockfile') = require('proper-lockfile');
  const release = await lock(path.join(os.tmpdir(), `arrayshift-run-${process.ppid}`), {
    realpath: false,
    stale: 60_000,
    retries: { retries: 100_000, factor: 1, minTimeout: 100, maxTimeout: 100 },
  });
  try {
    await work();
  } finally {
    await release();
  }
}
