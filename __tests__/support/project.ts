// Temporary projects, and ways to run the product on them.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { invokeIn } from './in-process.js';
import { runTsc } from './tsc.js';

export const ROOT = path.resolve(__dirname, '../..');
export const COMMAND = path.join(ROOT, 'dist/cli/main.js');
const NATIVE_TSC = path.join(ROOT, `node_modules/@typescript/typescript-${process.platform}-${process.arch}/lib/tsc`);
const TOOLS = path.join(ROOT, '__tests__/tools/node_modules');

export const BASE_OPTIONS = {
  strict: true,
  target: 'es2022',
  lib: ['es2023'],
  module: 'nodenext',
  types: [],
  noEmit: true,
};

/** One fixable intersection, and what it becomes. */
export const ROWS = 'export type Rows = { a: 1 }[] & { b: 2 }[];\n';
export const FIXED_ROWS = 'export type Rows = Array<{ a: 1 } & { b: 2 }>;\n';
/** Compiles with `Rows` as it is, and with no rewrite of it. */
export const NEEDS_OLD_ROWS = 'export const grow = (rows: Rows) => rows.push({ a: 1 }) + rows[0].a + rows[0].b;\n';
/** Compiles with either of two fixes, and not with both. */
export const QUARREL = {
  'src/a.ts': ROWS,
  'src/b.ts': ROWS,
  'src/use.ts': `import type { Rows as A } from './a.js';
import type { Rows as B } from './b.js';
type Pushed<T extends { push(item: never): number }> = Parameters<T['push']>[0];
export const either: Pushed<A> | Pushed<B> = { b: 2 };
`,
};
export const HOLES = `const seats: (string | undefined)[] = new Array(4);
export const sit = (seat: number, name: string) => void (seats[seat] = name);
`;

export const tsconfig = (options = {}, rest = {}) =>
  JSON.stringify({ compilerOptions: { ...BASE_OPTIONS, ...options }, include: ['src'], ...rest });

const OVERRIDES = {
  FORCE_COLOR: undefined,
  NO_COLOR: undefined,
  GIT_CONFIG_GLOBAL: os.devNull,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.invalid',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.invalid',
};

/** Node would read the extra certificates at each start. */
export const ENVIRONMENT = { ...process.env, ...OVERRIDES, NODE_EXTRA_CA_CERTS: undefined };

export class TestProject {
  readonly root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'arrayshift-test-')));

  /** Has a strict tsconfig for `src` and a `package.json`, unless `files` gives them or sets them to `undefined`. */
  constructor(files = {}) {
    onTestFinished(() => fs.rmSync(this.root, { recursive: true, force: true }));
    this.write({ 'package.json': '{"type":"module"}', 'tsconfig.json': tsconfig(), ...files });
  }

  path(file) {
    return path.join(this.root, file);
  }

  write(files) {
    for (const [file, content] of Object.entries(files)) {
      if (content === undefined) continue;
      fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
      fs.writeFileSync(this.path(file), content);
    }
    return this;
  }

  read(file) {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  link(file, target) {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
    fs.symlinkSync(path.isAbsolute(target) ? target : this.path(target), this.path(file));
    return this;
  }

  /** Installs one of this repository's compilers, such as `typescript-5.9`, as the project's own. */
  withCompiler(name) {
    return this.link('node_modules/typescript', path.join(ROOT, 'node_modules', name));
  }

  /** Installs packages of `__tests__/tools`. */
  withTools(...names) {
    for (const name of names) this.link(`node_modules/${name}`, path.join(TOOLS, name));
    return this;
  }

  /** Runs a script of one of them. */
  tool(script, args, options = {}) {
    const { bytes: _, ...run } = this.exec(process.execPath, [path.join(TOOLS, script), ...args], options);
    return run;
  }

  /** Every file's bytes, without `.git`, `node_modules` and the given folders. */
  tree(...without) {
    const list = (directory) =>
      fs.readdirSync(this.path(directory), { withFileTypes: true }).flatMap((entry) => {
        const file = path.posix.join(directory, entry.name);
        if (['.git', 'node_modules', ...without].includes(entry.name)) return [];
        return entry.isDirectory() ? list(file) : [[file, fs.readFileSync(this.path(file), 'latin1')]];
      });
    return Object.fromEntries(list('.'));
  }

  exec(command, args, { cwd = '.', env = {}, input = undefined } = {}) {
    const run = spawnSync(command, args, {
      cwd: this.path(cwd),
      env: { ...ENVIRONMENT, ...env },
      input,
      maxBuffer: 2 ** 28,
    });
    return { code: run.status, bytes: run.stdout, stdout: String(run.stdout), stderr: String(run.stderr) };
  }

  /** The built command, in a process of its own. */
  spawn(args = [], options = {}) {
    return this.exec(process.execPath, [COMMAND, ...args], options);
  }

  run(args = [], { cwd = '.', env = {} } = {}) {
    return invokeIn(this.path(cwd), args, { ...OVERRIDES, ...env });
  }

  async json(args = [], options = {}) {
    return reportOf(await this.run([...args, '--format', 'json'], options));
  }

  git(...args) {
    const { code, stdout, stderr } = this.exec('git', args);
    if (code !== 0) throw new Error(`git ${args.join(' ')}: ${stderr}`);
    return stdout;
  }

  commit() {
    if (!fs.existsSync(this.path('.git'))) this.git('init', '--quiet', '--initial-branch=main');
    this.git('add', '--all');
    this.git('commit', '--quiet', '--allow-empty', '--message', 'state');
    return this;
  }

  /** Runs a real `tsc`. */
  compile(args, compiler) {
    if (compiler === 'typescript') return this.exec(NATIVE_TSC, args);
    return runTsc(path.join(ROOT, 'node_modules', compiler), this.root, args);
  }

  /** The errors that a real `tsc` reports. */
  tsc(args = ['-p', '.'], compiler = 'typescript') {
    const { stdout, stderr, code } = this.compile(
      [...args, ...(args.includes('-b') ? [] : ['--skipDefaultLibCheck'])],
      compiler,
    );
    const errors = stdout.split('\n').filter((line) => /error TS\d+/.test(line));
    if (code !== 0 && errors.length === 0) throw new Error(`tsc did not run: ${stderr}`);
    return errors;
  }
}

export const statuses = ({ findings }) => findings.map(({ file, status }) => `${file} ${status}`);

export function reportOf({ stdout, stderr, code }) {
  if (!stdout) throw new Error(`exit ${code}: ${stderr}`);
  return { ...JSON.parse(stdout), code, stderr };
}
