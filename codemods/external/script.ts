// Runs a jscodeshift transform or a ts-morph script, and collects what it makes of the files.
import os from 'node:os';
import type { Snapshot } from '../../engine/codemod.js';
import { groupBy } from '../../support/collections.js';
import { ArrayshiftError, messageOf } from '../../support/errors.js';
import { fileCount, shown } from '../../support/paths.js';
import { projectInput } from './project-input.js';
import type { Output, ScriptOptions, Reply, Request } from './protocol.js';
import { Worker } from './worker.js';

export interface Script {
  readonly file: string;
  readonly options: ScriptOptions;
  readonly cwd: string;
}

/** Starting a process takes about as long as transforming this many files. */
const FILES_PER_WORKER = 10;

export async function runScript(script: Script, files: readonly string[], snapshot: Snapshot): Promise<Output> {
  const { file, options, cwd } = script;
  const name = shown(cwd, file);
  const workers: Worker[] = [];
  const ask = async (worker: Worker, request: Request, failure: string): Promise<Reply> => {
    const reply = await worker.ask(request).catch((error: unknown) => {
      throw new ArrayshiftError(`${name}: ${failure}: ${messageOf(error)}.`);
    });
    if (reply.error === undefined || request.kind === 'transform') return reply;
    throw new ArrayshiftError(`${name}: ${failure}: ${reply.error}`);
  };
  const start = async (): Promise<{ worker: Worker; takes: Reply['takes'] }> => {
    const worker = new Worker(cwd);
    workers.push(worker);
    return { worker, takes: (await ask(worker, { kind: 'load', file, options }, 'could not be loaded')).takes };
  };

  try {
    snapshot.onProgress(file, fileCount(files.length));
    const { worker: first, takes } = await start();
    if (takes === 'migrate') {
      const project = projectInput(files, snapshot);
      return { files: (await ask(first, { kind: 'migrate', project }, 'failed')).outputs ?? [] };
    }
    const replies = new Map<string, Reply>(files.map((each) => [each, {}]));
    const waiting = files.values();
    const running = new Set<string>();
    // The file that has been running longest is named, so that one on which the codemod hangs stays in view.
    const showOldest = (): void => [...running].slice(0, 1).forEach((each) => snapshot.onProgress(each));
    const work = async (worker: Worker): Promise<void> => {
      for (const each of waiting) {
        running.add(each);
        showOldest();
        const request = { kind: 'transform', file: each, text: snapshot.draft.text(each) ?? '' } as const;
        replies.set(each, await ask(worker, request, `failed on ${shown(cwd, each)}`));
        running.delete(each);
      }
      showOldest();
    };
    const count = Math.min(processesAllowedBy(options), Math.ceil(files.length / FILES_PER_WORKER));
    const others = Array.from({ length: count - 1 }, async () => work((await start()).worker));
    await Promise.all([work(first), ...others]);
    return outputOf(replies, name, cwd);
  } finally {
    for (const worker of workers) worker.close();
  }
}

/** As jscodeshift's flags of the same names say. A transform that keeps state from file to file needs one process. */
function processesAllowedBy({ runInBand, 'run-in-band': dashed, cpus }: ScriptOptions): number {
  return runInBand || dashed ? 1 : Math.min(os.availableParallelism(), Math.max(1, Number(cpus) || Infinity));
}

function outputOf(replies: ReadonlyMap<string, Reply>, name: string, cwd: string): Output {
  const all = [...replies];
  const stats = groupBy(
    all.flatMap(([, reply]) => reply.stats ?? []),
    ([label]) => label,
  );
  return {
    isPerFile: true,
    files: all.flatMap(([, { outputs = [] }]) => outputs),
    errors: new Map(
      all.flatMap(([file, { error }]) => (error === undefined ? [] : [[file, `${name} failed: ${error}`] as const])),
    ),
    notices: [
      ...all.flatMap(([file, { reports = [] }]) =>
        reports.map((report) => `${name} reports on ${shown(cwd, file)}: ${report}`),
      ),
      ...[...stats].map(
        ([label, own]) => `${name} counted ${label}: ${own.reduce((sum, [, count]) => sum + count, 0)}`,
      ),
    ],
  };
}
