import { Worker } from 'node:worker_threads';
import type { Phase } from '../engine/index.js';
import { ownFile } from '../support/installation.js';
import { isCode } from '../support/paths.js';
import { printable } from './terminal.js';

const ACTIVITIES: Record<Phase, string> = {
  discover: 'Finding files',
  parse: 'Reading',
  copy: 'Preparing',
  exec: 'Running',
  analyse: 'Analysing',
  verify: 'Verifying',
  stage: 'Verifying the stages in',
};

/** On a terminal, one line that is rewritten as the run goes on. Elsewhere, a new line every so many seconds. */
export class Progress {
  readonly #isTerminal = process.stderr.isTTY && process.env['TERM'] !== 'dumb';
  #heartbeat?: Worker;

  #current?: { readonly activity: string; readonly since: number };

  /** With `isLogged`, each activity gets a line of its own once it has ended, with its time. */
  constructor(
    private readonly seconds: number = 10,
    private readonly isLogged: boolean = false,
  ) {}

  show(phase: Phase, subject: string, detail?: string): void {
    // The files that a codemod goes through count as its own time.
    if (this.isLogged && phase === 'analyse' && isCode(subject) && !detail) return;
    this.say(`${ACTIVITIES[phase]} ${subject}${detail ? `: ${detail}` : ''}`);
  }

  say(text: string): void {
    const activity = printable(text).trimEnd();
    if (this.isLogged) return this.#log(activity);
    if (this.#isTerminal) return this.#write(`${activity.slice(0, (process.stderr.columns || 80) - 5)}...`);
    this.#heartbeat ??= new Worker(ownFile('dist/cli/heartbeat.js'), {
      workerData: { seconds: this.seconds, started: Date.now() },
      // What the user preloads is meant for the main thread.
      execArgv: [],
      env: {},
    }).on('error', () => {
      // A run does not fail for want of progress lines.
    });
    this.#heartbeat.postMessage(activity);
  }

  /** Until the next `show`. */
  clear(): void {
    if (this.isLogged) return this.#log(undefined);
    if (this.#isTerminal) this.#write('');
    void this.#heartbeat?.terminate();
    this.#heartbeat = undefined;
  }

  #log(activity: string | undefined): void {
    const [last, now] = [this.#current, performance.now()];
    if (last?.activity === activity) return;
    if (last)
      process.stderr.write(`arrayshift: ${((now - last.since) / 1000).toFixed(2).padStart(7)} s  ${last.activity}\n`);
    this.#current = activity === undefined ? undefined : { activity, since: now };
  }

  #write(line: string): void {
    process.stderr.write(`\r\u001b[K${line}`);
  }
}
