#!/usr/bin/env node
import { invoke } from './invocation.js';
import { printError } from './terminal.js';

// A reader such as `head` may leave early. That is no failure, and must not cut a write short.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout) printError(`standard output: ${error.message}`);
    process.once('exit', () => (process.exitCode = 2));
  });
}

void invoke(process.argv.slice(2));
