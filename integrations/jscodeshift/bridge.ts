// The part that runs under jscodeshift's Babel hook, which cannot load the compilers. It hands the work to a thread.
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { API, FileInfo, Options as JscodeshiftOptions, Transform } from 'jscodeshift';
import type { Batch, FileResult, InputFile, Options, Reply } from './protocol.js';
import { inTurn, isForkedWorker } from './turns.js';

export type Api = Partial<API>;

/** jscodeshift's `Transform`. Its test utilities give no `report`, and for bare source no `path`. */
export type JscodeshiftTransform = (
  file: Pick<FileInfo, 'source'> & Partial<FileInfo>,
  api: Api,
  options?: JscodeshiftOptions,
) => Promise<string | undefined>;

interface Call {
  readonly file: InputFile;
  readonly options: Options;
  resolve(result: FileResult): void;
  reject(error: unknown): void;
}

/** jscodeshift reads a chunk of files at once. Calls that come within this time are verified together. */
const QUIET_MILLISECONDS = 50;

export function bridge(transform: string, threadScript: string): JscodeshiftTransform {
  const waiting: Call[] = [];
  let thread: Worker | undefined;
  let isDraining = false;

  async function ask(batch: Batch): Promise<readonly FileResult[]> {
    const worker = (thread ??= new Worker(threadScript, { resourceLimits: { stackSizeMb: 4 } }));
    const answered = new AbortController();
    const { signal } = answered;
    worker.ref();
    try {
      worker.postMessage(batch);
      const exit = once(worker, 'exit', { signal }).then(([code]) =>
        Promise.reject(new Error(`its thread exited with code ${code}`)),
      );
      const [reply]: Reply[] = await Promise.race([once(worker, 'message', { signal }), exit]);
      if (typeof reply !== 'object') throw new Error(reply);
      return reply;
    } catch (error) {
      void worker.terminate();
      thread = undefined;
      throw error;
    } finally {
      answered.abort();
      worker.unref();
    }
  }

  async function serve(calls: readonly Call[], options: Options): Promise<void> {
    const files = calls.map(({ file: { path, source } }) => ({ path, source }));
    const results = await ask({ transform, files, options: plainValues(options) });
    calls.forEach((call, index) => call.resolve(results[index] ?? { reports: [], error: 'no result came back' }));
    if (!options['dry'] && isForkedWorker)
      await written(files.map(({ path, source }, index) => ({ path, source, output: results[index]?.output })));
  }

  async function drain(): Promise<void> {
    isDraining = true;
    for (let [first] = waiting; first; [first] = waiting) {
      for (let count = 0; count !== waiting.length; await delay(QUIET_MILLISECONDS)) count = waiting.length;
      const { options } = first;
      const firstOther = waiting.findIndex((call) => call.options !== options);
      const calls = waiting.splice(0, firstOther < 0 ? waiting.length : firstOther);
      try {
        await (options['dry'] ? serve(calls, options) : inTurn(() => serve(calls, options)));
      } catch (error) {
        for (const call of calls)
          call.reject(error instanceof Error ? new Error(`arrayshift: ${error.message}`) : error);
      }
    }
    isDraining = false;
  }

  const entry: JscodeshiftTransform = async ({ path, source }, api, given = {}) => {
    // jscodeshift looks at this very object again before it writes.
    if (meantDry(given)) given['dry'] = true;
    // The test utilities write nothing, so the shared module is not written either.
    const options = path === undefined || (api.stats && !api.report) ? { ...given, dry: true } : given;
    const file = { path, source };
    const {
      output,
      reports,
      notes = [],
      error,
    } = await new Promise<FileResult>((resolve, reject) => {
      waiting.push({ file, options, resolve, reject });
      if (!isDraining) void drain();
    });
    // jscodeshift puts a file's name before each report.
    for (const note of api.report && !given['silent'] ? notes : []) process.stdout.write(`arrayshift: ${note}\n`);
    for (const report of reports) api.report?.(report);
    // jscodeshift prints the stack, and this is no place in our code that a user should look at.
    if (error !== undefined) throw Object.assign(new Error(`arrayshift: ${error}`), { stack: '' });
    return output;
  };
  return entry satisfies Transform;
}

/** jscodeshift knows only `--dry`. It passes `--dry-run` on as one of ours, and reads `--dry=true` as false. */
function meantDry(options: Options): boolean {
  if ([options['dry-run'], options['dryRun']].some((value) => value !== undefined && value !== false)) return true;
  return (commandLine ??= readCommandLine()).includes('--dry=true');
}

let commandLine: readonly string[] | undefined;

/** A forked worker is not told jscodeshift's arguments. Linux shows them; elsewhere they stay unknown. */
function readCommandLine(): readonly string[] {
  const parent = `/proc/${process.ppid}/cmdline`;
  return isForkedWorker && fs.existsSync(parent) ? fs.readFileSync(parent, 'utf8').split('\0') : process.argv;
}

/** A parser object, for one, cannot be sent to a thread. */
function plainValues(options: Options): Options {
  const isPlain = (value: unknown): boolean => (Array.isArray(value) ? value.every(isPlain) : Object(value) !== value);
  return Object.fromEntries(Object.entries(options).filter(([, value]) => isPlain(value)));
}

/** Waits until jscodeshift has written the results, so that the next worker's turn starts from them. */
async function written(files: readonly (InputFile & { output: string | undefined })[]): Promise<void> {
  const isPending = ({ path, source, output }: (typeof files)[number]): boolean =>
    path !== undefined &&
    output !== undefined &&
    output !== source &&
    fs.existsSync(path) &&
    fs.readFileSync(path, 'utf8') === source;
  // A write that fails never shows. jscodeshift reports it, and the wait ends by itself.
  for (let tries = 0; tries < 500 && files.some(isPending); tries++) await delay(20);
}
