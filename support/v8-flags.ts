import os from 'node:os';

/**
 * V8 optimises on threads of its own. With few cores, those take from the compilers more time than they save, so it is
 * told to wait for hotter code. Only the V8 of Node 20 has this flag.
 */
export const LATE_OPTIMISATION: readonly string[] =
  process.versions.v8.startsWith('11.3.') && os.availableParallelism() <= 2 ? ['--interrupt-budget=500000'] : [];
