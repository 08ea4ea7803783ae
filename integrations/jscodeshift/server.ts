// The part that runs in our thread: it plans each batch of files, with a planner that lasts as long as the worker.
import { randomUUID } from 'node:crypto';
import os from 'node:os';
import { parentPort } from 'node:worker_threads';
import {
  apply,
  type Codemods,
  encode,
  excluder,
  type Finding,
  listFiles,
  type Plan,
  Planner,
  type RunOptions,
  targetsOf,
  workspaceRoot,
} from '../../engine/index.js';
import { groupBy } from '../../support/collections.js';
import { ArrayshiftError, messageOf } from '../../support/errors.js';
import {
  absolute,
  commonDirectory,
  isDependency,
  isInside,
  isTypeScript,
  realPath,
  relative,
  statOf,
} from '../../support/paths.js';
import type { Batch, FileResult, InputFile, Reply } from './protocol.js';

export type Configure = (
  batch: Batch,
  cwd: string,
) => Promise<{ readonly options: RunOptions; readonly codemods: Codemods }>;

const NOT_UTF8 =
  'left alone: it is not UTF-8, so jscodeshift would damage it. The arrayshift command keeps its encoding.';

export function serveBatches(configure: Configure): void {
  const server = new Server(configure);
  const reply = (message: Reply): void => parentPort?.postMessage(message);
  parentPort?.on('message', (batch: Batch) => {
    server.serve(batch).then(reply, (error: unknown) => {
      server.close();
      reply(
        error instanceof Error && !(error instanceof ArrayshiftError)
          ? (error.stack ?? error.message)
          : messageOf(error),
      );
    });
  });
}

class Server {
  readonly #cwd = realPath(process.cwd());
  readonly #told = new Set<string>();
  #open?: { readonly planner: Planner; readonly settings: string };

  constructor(private readonly configure: Configure) {}

  async serve(batch: Batch): Promise<FileResult[]> {
    const cwd = this.#cwd;
    const { options, codemods } = await this.configure(batch, cwd);
    const [bare] = batch.files.filter(({ path }) => path === undefined);
    if (bare) return [await this.#serveBare(bare.source, options, codemods)];
    const isExcluded = excluder(cwd, options.ignore ?? []);
    const inputs = batch.files.map((input) => ({ ...input, file: realPath(absolute(cwd, input.path ?? '')) }));
    const wanted = inputs.filter(({ file }) => isTypeScript(file) && !isDependency(file) && !isExcluded(file));
    if (wanted.length === 0) return inputs.map(() => ({ reports: [] }));

    const planner = this.#plannerFor(
      wanted.map(({ file }) => file),
      options,
    );
    const ours = wanted.filter(({ file }) => planner.has(file));
    const damaged = adopt(ours, planner);
    const files = [...new Set(ours.map(({ file }) => file))].filter((file) => !damaged.has(file));
    const plan = await planner.plan(targetsOf(files, cwd), codemods, {
      ...options,
      isDryRun: Boolean(batch.options['dry']),
    });
    // jscodeshift cannot create a file, and the files that it is about to write import this one.
    if (!batch.options['dry']) await apply({ cwd, changes: plan.changes.filter(({ before }) => before === undefined) });

    const resultOf = this.#results(plan, Boolean(batch.options['dry']));
    return inputs.map(({ file, source }) => {
      if (damaged.has(file)) return { reports: [NOT_UTF8] };
      return files.includes(file) ? resultOf(relative(cwd, file), source) : { reports: [] };
    });
  }

  close(): void {
    this.#open?.planner.close();
    this.#open = undefined;
  }

  /** In a directory that does not exist. Source that does not parse is tried as JSX. */
  async #serveBare(
    source: string,
    options: RunOptions,
    codemods: Codemods,
    name: string = 'input.ts',
  ): Promise<FileResult> {
    const directory = absolute(realPath(os.tmpdir()), `arrayshift-${randomUUID()}`);
    const file = `${directory}/${name}`;
    const planner = new Planner(
      this.#cwd,
      listFiles(directory),
      [file],
      { ...options, project: undefined },
      new Map([[file, source]]),
    );
    const plan = await planner
      .plan({ ...targetsOf([file], directory), named: new Set([file]) }, codemods, { unsafe: options.unsafe })
      .finally(() => planner.close());
    if (plan.errors.length > 0 && name === 'input.ts' && /<\/|\/>/.test(source))
      return this.#serveBare(source, options, codemods, 'input.tsx');
    return this.#results(plan, true)(relative(this.#cwd, file), source);
  }

  #plannerFor(files: readonly string[], options: RunOptions): Planner {
    const settings = JSON.stringify(options);
    const unsaved = files.filter((file) => !statOf(file));
    const known = this.#open?.settings === settings ? this.#open.planner : undefined;
    if (known && unsaved.length === 0 && files.every((file) => isInside(known.root, file))) {
      known.sources.refresh();
      return known;
    }
    this.close();
    const checkout = listFiles(workspaceRoot(commonDirectory(files) ?? this.#cwd, this.#cwd));
    const listed = checkout.files.filter(isTypeScript).map(realPath);
    const planner = new Planner(this.#cwd, checkout, [...listed, ...unsaved], options);
    this.#open = { planner, settings };
    return planner;
  }

  #results(plan: Plan, isDry: boolean): (file: string, source: string) => FileResult {
    const findings = groupBy(plan.findings, ({ file }) => file);
    const changes = new Map(plan.changes.map((change) => [change.file, change]));
    const [scanned, generated] = [new Set(plan.scannedFiles), new Set(plan.generatedFiles)];
    const created = plan.changes
      .filter(({ before }) => before === undefined)
      .map(({ file }) => `${isDry ? 'would create' : 'created'} ${file}`);
    const news = [...plan.notices, ...plan.compilers.map((name) => `verified by ${name}`), ...created].filter(
      (notice) => !this.#told.has(notice),
    );
    for (const notice of news) this.#told.add(notice);

    return (file, source) => {
      if (generated.has(file))
        return { reports: ['left alone: it is generated. Name it to the arrayshift command to fix it anyway.'] };
      if (!scanned.has(file)) {
        const error =
          plan.errors.find((each) => each.file === file) ?? plan.errors.find((each) => each.file.endsWith('.json'));
        const reason = plan.leftOut.find((each) => each.file === file)?.reason ?? 'it is in no project';
        return error
          ? { reports: [], error: `${error.file}: ${error.message}` }
          : { reports: [`left alone: ${reason}`] };
      }
      const change = changes.get(file);
      const output = change ? encode(change.after, change.encoding).toString() : source;
      return { output, notes: news.splice(0), reports: (findings.get(file) ?? []).flatMap(describe) };
    };
  }
}

/** Makes jscodeshift's texts the planner's. Returns the files that did not survive its decoding. */
function adopt(inputs: readonly (InputFile & { file: string })[], { sources }: Planner): Set<string> {
  const isDamaged = (file: string): boolean => (sources.get(file)?.encoding.charset ?? 'utf-8') !== 'utf-8';
  const sound = inputs.filter(({ file }) => !isDamaged(file) && !sources.isUnreadable(file));
  sources.setUnsaved(new Map(sound.map(({ file, source }) => [file, source])));
  return new Set(inputs.map(({ file }) => file).filter(isDamaged));
}

function describe({ line, column, status, rule, message, repairs }: Finding): string[] {
  if (status === 'fixed' && !repairs) return [];
  const hints = {
    fixed: '',
    'needs-unsafe': ' Pass --unsafe=true, or run `npx arrayshift --unsafe`.',
    rejected: ' If it needs a fix in another file too, `npx arrayshift` makes both at once.',
    manual: ` See \`npx arrayshift --explain ${rule}\`.`,
  };
  return [`${line}:${column} ${status} ${rule}: ${message}${hints[status]}`];
}
