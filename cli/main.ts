#!/usr/bin/env node
import v8 from 'node:v8';
import { CommanderError } from 'commander';
import { ArrayshiftError } from '../engine/support/errors.js';
import { LATE_OPTIMISATION } from '../engine/support/v8-flags.js';
import { runCommand } from './command.js';
import { readFlags } from './flags.js';
import { printError } from './terminal.js';

for (const flag of LATE_OPTIMISATION) v8.setFlagsFromString(flag);

// A reader such as `head` may leave early. That is no failure, and must not cut a write short.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout) printError(`standard output: ${error.message}`);
    process.once('exit', () => (process.exitCode = 2));
  });
}

async function main(): Promise<void> {
  try {
    process.exitCode = await runCommand(readFlags(process.argv.slice(2)));
  } catch (error) {
    if (error instanceof CommanderError) return void (process.exitCode = error.exitCode === 0 ? 0 : 2);
    // The operating system's errors name the file and the cause already.
    if (error instanceof ArrayshiftError || (error instanceof Error && 'syscall' in error)) printError(error.message);
    else console.error('arrayshift: this is a bug in arrayshift; please report it.\n', error);
    process.exitCode ??= 2;
  }
}

void main();
