// A thread of the process behind `RemoteCompiler`. It takes in requests while the compiler is busy, so no sender waits.
import { parentPort } from 'node:worker_threads';
import { MessageReader } from '../messages.js';

const INPUT = 3;

const reader = new MessageReader(INPUT);
try {
  for (;;) parentPort?.postMessage(reader.read().payload.toString());
} catch {
  // The other side has gone, and a check may have minutes to run.
  process.kill(process.pid, 'SIGKILL');
}
