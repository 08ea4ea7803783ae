// The script of a thread that reports on a long run. The main thread cannot: it waits for compilers without a pause.
import fs from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';

const { seconds, started }: { readonly seconds: number; readonly started: number } = workerData;
let activity = '';

parentPort?.on('message', (latest: string) => (activity = latest));
setInterval(() => {
  try {
    // A thread's `process.stderr` goes through the main thread.
    fs.writeSync(2, `arrayshift: ${activity} (${Math.round((Date.now() - started) / 1000)} s)\n`);
  } catch {
    // Nobody is reading, or not right now.
  }
}, seconds * 1000);
