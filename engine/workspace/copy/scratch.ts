// A temporary directory that is removed however this process ends. A signal handler could not promise that: it never
// sees SIGKILL, and it would put off Ctrl-C for as long as a compiler works. So a second process watches this one.
import { type ChildProcess, spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ownFile } from '../../../support/installation.js';
import { realPath } from '../../../support/paths.js';

export const SCRATCH_PREFIX = 'arrayshift-copy-';

export class Scratch {
  readonly directory = realPath(fs.mkdtempSync(path.join(os.tmpdir(), SCRATCH_PREFIX)));
  readonly #watchdog: ChildProcess;

  constructor() {
    this.#watchdog = spawn(process.execPath, [ownFile('dist/engine/workspace/copy/watchdog.js'), this.directory], {
      cwd: os.tmpdir(),
      detached: true,
      env: {},
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    for (const each of [this.#watchdog, this.#watchdog.stdin])
      each?.on('error', () => {
        // The directory is still removed when the run ends in the usual way.
      });
  }

  /** Has a process group ended too, if this process is killed. */
  adopt(group: number): void {
    this.#watchdog.stdin?.write(`${group}\n`);
  }

  remove(): void {
    try {
      fs.rmSync(this.directory, { recursive: true, force: true, maxRetries: 3 });
      this.#watchdog.kill('SIGKILL');
    } catch {
      // The watchdog tries harder.
      this.#watchdog.stdin?.end();
    }
  }
}
