// `--confirm`: runs the user's own command on the tree with some fixes written, and puts the tree back.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { type ExternalCheck, type FileWrite, readBlob, toWrite, whileWritten } from '../engine/index.js';
import { ArrayshiftError } from '../support/errors.js';
import { absolute } from '../support/paths.js';
import { interruptibly } from './interrupt.js';
import type { Progress } from './progress.js';
import { plural } from './terminal.js';

const OUTPUT_KEPT = 2000;
const LINES_QUOTED = 10;

/** It throws if the command fails on the tree as it is, since it could then confirm nothing. */
export async function confirmWith(command: string, cwd: string, progress: Progress): Promise<ExternalCheck> {
  let runs = 0;
  const check: ExternalCheck = (changes) =>
    interruptibly(async (signal) => {
      const state = changes.length > 0 ? `with ${plural(changes.length, 'file')} changed` : 'before any change';
      progress.say(`Confirming, run ${++runs}: ${command}, ${state}`);
      const writes = changes.map(toWrite);
      const failure = await whileWritten(cwd, writes, signal, () =>
        run(command, cwd, signal).finally(() => expectUntouched(writes, cwd)),
      );
      if (signal.aborted) throw new ArrayshiftError('Interrupted. The files are as they were.');
      return failure;
    });
  const failure = await check([]);
  if (failure !== undefined)
    throw new ArrayshiftError(`--confirm: the command fails before any change, with ${failure}`);
  return async (changes) => {
    const found = await check(changes);
    return found && `With this fix, \`${command}\` fails with ${found}`;
  };
}

/** Gives how it ended and the end of its output, or nothing if it passed. */
function run(command: string, cwd: string, signal: AbortSignal): Promise<string | undefined> {
  // In a process group of its own, all that it starts can be stopped with it.
  const detached = process.platform !== 'win32';
  const child = spawn(command, { cwd, shell: true, detached, stdio: ['ignore', 'pipe', 'pipe'] });
  const stop = (): void => {
    try {
      if (child.pid) process.kill(detached ? -child.pid : child.pid, 'SIGKILL');
    } catch {
      // It has ended already.
    }
  };
  signal.addEventListener('abort', stop);
  // What it leaves running would hold its output open.
  child.on('exit', stop);
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (chunk: string) => (output = (output + chunk).slice(-OUTPUT_KEPT)));
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (code, ending) => {
      const lines = stripVTControlCharacters(output)
        .split(/[\r\n]+/)
        .map((line) => line.trim())
        .filter(Boolean);
      const quote = lines.length > 0 ? `: ${lines.slice(-LINES_QUOTED).join(' | ')}` : '.';
      resolve(code === 0 ? undefined : `${ending ?? `exit code ${code}`}${quote}`);
    });
  });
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
