import { constants } from 'node:os';

/** While files are written, a signal asks for a roll-back instead of ending the process on the spot. */
export async function interruptibly<Result>(write: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
  const abort = (signal: (typeof signals)[number]): void => {
    process.exitCode = 128 + constants.signals[signal];
    controller.abort();
  };
  for (const signal of signals) process.on(signal, abort);
  try {
    return await write(controller.signal);
  } finally {
    for (const signal of signals) process.off(signal, abort);
  }
}
