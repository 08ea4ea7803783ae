import { CommanderError } from 'commander';
import { ArrayshiftError } from '../support/errors.js';
import { runCommand } from './command.js';
import { readFlags } from './flags.js';
import { printError } from './terminal.js';

/** Does what the arguments say, reports any failure, and sets the exit code. */
export async function invoke(args: readonly string[]): Promise<void> {
  try {
    process.exitCode = await runCommand(readFlags(args));
  } catch (error) {
    if (error instanceof CommanderError) return void (process.exitCode = error.exitCode === 0 ? 0 : 2);
    // The operating system's errors name the file and the cause already.
    if (error instanceof ArrayshiftError || (error instanceof Error && 'syscall' in error)) printError(error.message);
    else console.error('arrayshift: this is a bug in arrayshift; please report it.\n', error);
    process.exitCode ??= 2;
  }
}
