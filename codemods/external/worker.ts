// A child process that runs a user's codemod, so that what it prints, an exit and an endless loop all stay over there.
import { type ChildProcess, fork } from 'node:child_process';
import { onExit } from 'signal-exit';
import { ownFile } from '../../support/installation.js';
import type { Reply, Request } from './protocol.js';

export class Worker {
  readonly #child: ChildProcess;
  readonly #ended: Promise<never>;
  readonly #stopWatching: () => void;

  constructor(cwd: string) {
    const child = fork(ownFile('dist/codemods/external/worker/main.js'), {
      cwd,
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    for (const stream of [child.stdout, child.stderr])
      stream?.on('data', (chunk: Buffer) => process.stderr.write(chunk));
    this.#child = child;
    this.#ended = new Promise((_, reject) => {
      child.on('error', reject);
      child.on('exit', (code, signal) => reject(new Error(`its process ended with ${signal ?? `exit code ${code}`}`)));
    });
    this.#ended.catch(() => {
      // Whoever is asking hears of it.
    });
    this.#stopWatching = onExit(() => void child.kill('SIGKILL'));
  }

  /** One request at a time. It throws if the process ends. */
  ask(request: Request): Promise<Reply> {
    // The codemod may send messages of its own, as it could to jscodeshift.
    const reply = new Promise<Reply>((resolve) => {
      const listen = (message: { readonly reply?: Reply } | null): void => {
        if (!message?.reply) return;
        this.#child.off('message', listen);
        resolve(message.reply);
      };
      this.#child.on('message', listen);
    });
    this.#child.send(request, () => {
      // It fails only if the process has ended, which says more.
    });
    return Promise.race([this.#ended, reply]);
  }

  close(): void {
    this.#stopWatching();
    this.#child.kill('SIGKILL');
  }
}
