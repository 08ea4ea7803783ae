// A user's jscodeshift transform, ts-morph script or patch goes through the same verification as our rules.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { apply, plan } from '../index.js';
import { BUNDLER, projectWith, replacing, script } from './support/codemods.js';
import { COMMAND, FIXED_ROWS, ROWS, statuses, TestProject, tsconfig } from './support/project.js';

const MOD = ['--codemod', 'mod.js'];

describe('loading', () => {
  const body =
    "(file, { j }, { to }) => j(file.source).find(j.Identifier, { name: 'a' }).forEach(({ node }) => { node.name = to; }).toSource()";
  test.for([
    ['mod.cjs', `module.exports = ${body};`],
    ['mod.cjs', `Object.defineProperty(exports, '__esModule', { value: true }); exports.default = ${body};`],
    ['mod.mjs', `await 0; export default async ${body};`],
    ['mod.ts', `import type { Transform } from 'jscodeshift'; const t: Transform = ${body}; export default t;`],
    ['mod.cjs', `require('jscodeshift'); module.exports = ${body};`],
    ['flow/mod.js', `const name: ?string = null; export default ${body};`],
  ])('%s: %s', async ([name, code]) => {
    const project = projectWith({ [name]: code, 'flow/package.json': '{}', 'src/a.d.ts': 'export const a: number;\n' });
    const run = await project.run(['--codemod', name, '--codemod-option', 'to=b', '--write']);
    expect([run.stderr, project.read('src/a.d.ts'), project.read(name)]).toEqual([
      '',
      'export const b: number;\n',
      code,
    ]);
  });

  test.for([
    [undefined, /mod\.js: no such codemod/],
    ['export default (', /mod\.js: could not be loaded: /],
    ['export const a = 1;', /mod\.js: could not be loaded: it exports neither/],
    ['export default () => process.exit(0);', /mod\.js: failed on src\/a\.ts: its process ended with exit code 0/],
    ['export default () => ({});', /src\/a\.ts: mod\.js failed: it returned something else than a string/],
    [script('throw new Error("no class")'), /mod\.js: failed: no class/],
  ])('%s is an error', async ([code, message]) => {
    const run = await projectWith({ 'mod.js': code, 'src/a.ts': ROWS }).run([...MOD, '--write']);
    expect([run.code, run.stderr]).toEqual([2, expect.stringMatching(message)]);
  });

  test('what it prints goes to standard error, and its reports become notes', () => {
    const code = `import fs from 'node:fs';
export default (file, api) => { console.log('one'); fs.writeSync(1, 'two'); api.report('seen'); api.stats('files', 2); };`;
    const run = projectWith({ 'mod.js': code, 'src/a.ts': ROWS }).spawn([...MOD, '--format', 'json']);
    expect(JSON.parse(run.stdout).notices).toEqual(['mod.js reports on src/a.ts: seen', 'mod.js counted files: 2']);
    expect(run.stderr).toBe('one\ntwo');
  });

  test('one that hangs ends with the command', async () => {
    const code =
      "import fs from 'node:fs'; export default () => { fs.writeFileSync('pid', `${process.pid}`); for (;;); };";
    const project = projectWith({ 'mod.js': code, 'src/a.ts': ROWS });
    const child = spawn(process.execPath, [COMMAND, ...MOD], { cwd: project.root, stdio: 'ignore' });
    const pid = await vi.waitUntil(() => fs.existsSync(project.path('pid')) && project.read('pid'), 60_000);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    await vi.waitFor(() => expect(project.exec('ps', ['-o', 'stat=', pid]).stdout).toMatch(/^(?:Z.*\n)?$/), 60_000);
  });
});

describe('verdicts', () => {
  const LIB = 'export const span = (from: number, to: number) => to - from;\nexport const other = () => 1;\n';
  const USE = "import { span } from './lib';\nexport const gap = span(1, 9);\n";
  const BREAKS = "export const label: string = 'draft';\n";
  const SWAP = replacing(
    ['from: number, to: number', 'to: number, from: number'],
    ['(1, 9)', '(9, 1)'],
    ["'draft'", '0'],
    ['other()', '+other()'],
  );

  test.for([
    ['a user is rejected', { 'src/two.ts': USE + BREAKS }, ['lib needs-unsafe', 'one needs-unsafe', 'two rejected']],
    ['the declaration is rejected', { 'src/lib.ts': LIB + BREAKS }, ['lib rejected', 'one needs-unsafe']],
    [
      'a user is JavaScript',
      { 'src/lib.ts': LIB + BREAKS, 'src/two.js': USE },
      ['lib rejected', 'one needs-unsafe', 'two needs-unsafe'],
    ],
    [
      'a user calls it by another name',
      { 'src/two.ts': `import * as lib from './lib';\nconst f = lib.span;\nf(1, 9);\n${BREAKS}` },
      ['lib needs-unsafe', 'one needs-unsafe', 'two rejected'],
    ],
    [
      'the rejected file uses something that stays',
      { 'src/two.ts': `import { other } from './lib';\nother();\n${BREAKS}` },
      ['lib fixed', 'one fixed', 'two rejected'],
    ],
  ])('half a change: %s', async ([, files, expected]) => {
    const project = projectWith({ 'mod.js': SWAP, 'src/lib.ts': LIB, 'src/one.ts': USE, ...files });
    expect(statuses(await project.json(MOD)).map((each) => each.replace(/src\/|\.[jt]s/g, ''))).toEqual(expected);
  });

  test('linked files share a patch, which says that the JavaScript changes', async () => {
    const project = projectWith({
      'mod.js': SWAP,
      'src/lib.ts': LIB,
      'src/one.ts': USE,
      'src/z.ts': "export type A = 'draft';\n",
    }).commit();
    const { patches } = await project.json([...MOD, '--patches', 'out', '--max-files', '1']);
    expect(patches.map(({ changedFiles }) => changedFiles)).toEqual([['src/lib.ts', 'src/one.ts'], ['src/z.ts']]);
    expect(patches.map(({ file }) => /The emitted.*/.exec(project.read(file))[0])).toEqual([
      'The emitted JavaScript changes in 2 files.',
      'The emitted JavaScript is the same.',
    ]);
  });

  test.for([
    [
      'an error whose expression grows',
      'export const a: string[] = [];\na.push(2 * 3);\n',
      ['2 * 3', '1 + 2 * 3'],
      'fixed',
    ],
    ['an error that goes, and another that comes', "const a: 1 = 'x', b: string = 'x';\n", ["'x'", '1'], 'rejected'],
    ['a directive that expects nothing', '// @ts-ignore\nexport {};\n', ['ignore', 'expect-error'], 'rejected'],
  ])('%s', async ([, code, pair, status]) => {
    expect(statuses(await projectWith({ 'mod.js': replacing(pair), 'src/a.ts': code }).json(MOD))).toEqual([
      `src/a.ts ${status}`,
    ]);
  });

  test('JavaScript must stay valid, and one script does not see the names of another', async () => {
    const files = {
      'a.js': 'var a = 1;\n',
      'b.js': 'var a = 2;\n',
      'c.js': 'var c = 1; var c = 2;\n',
      'd.js': 'var d;\n',
    };
    const report = await projectWith({ 'mod.js': replacing(['var', 'const']), ...files }).json(MOD);
    expect(statuses(report)).toEqual(['a.js fixed', 'b.js fixed', 'c.js rejected', 'd.js rejected']);
  });

  test('--types-only sees a const enum in its users, and white space in a string', async () => {
    const project = projectWith({
      'mod.js': replacing(['A = 1', 'A = 2'], ['x y', 'x  y'], ['Array<1>', '1[]']),
      'src/enum.d.ts': 'declare const enum E { A = 1 }\n',
      'src/text.ts': 'export const text = [`x y`, E.A];\n',
      'src/type.ts': 'export const list: Array<1> = [];\n',
    });
    expect(statuses(await project.json([...MOD, '--types-only']))).toEqual([
      'src/enum.d.ts rejected',
      'src/text.ts rejected',
      'src/type.ts fixed',
    ]);
  });

  test('a new import is checked against the changed text of what it imports', async () => {
    const project = projectWith({
      'mod.js': replacing(
        ['/* here */', "import { n } from '../lib/n';\nexport const m: number = n;"],
        ['= 1', "= 'one'"],
      ),
      'lib/tsconfig.json': tsconfig(BUNDLER, { include: ['.'] }),
      'lib/n.ts': 'export const n = 1;\n',
      'src/a.ts': '/* here */\nexport {};\n',
    });
    expect(statuses(await project.json([...MOD, '--write'])).filter((each) => each.endsWith('rejected'))).toHaveLength(
      1,
    );
    expect(project.tsc()).toEqual([]);
  });

  test('ignore comments hold, and the encoding stays', async () => {
    const text = (name) =>
      Buffer.from(
        `\uFEFF// arrayshift-ignore-next-line\r\nexport const a = [\r\n  'old'];\r\nexport const b = '${name}';\r\n`,
        'utf16le',
      );
    const project = projectWith({ 'mod.js': replacing(['old', 'new']), 'src/a.ts': text('old') });
    await project.run([...MOD, '--write']);
    expect(fs.readFileSync(project.path('src/a.ts'))).toEqual(text('new'));
  });

  test('codemods from the config file run in order, and the transforms after them', async () => {
    const config = { codemods: ['z.js', 'mod.js'], transforms: ['array-intersection'] };
    const project = projectWith({
      'arrayshift.config.json': JSON.stringify(config),
      'z.js': script("project.createSourceFile('src/b.ts', 'export type Rows = Todo;\\ntype Todo = 1;\\n')"),
      'mod.js': replacing(['export type Rows = Todo;\n', ROWS]),
      'src/a.ts': 'export {};\n',
    });
    const result = await plan({ cwd: project.root });
    expect(result.findings.map(({ rule }) => rule)).toEqual(['array-intersection/merge', 'codemod/mod', 'codemod/z']);
    await apply(result);
    expect(project.read('src/b.ts')).toBe(`${FIXED_ROWS}type Todo = 1;\n`);
  });

  test('the baseline holds a file with fewer edits, and not one with more', async () => {
    const project = projectWith({
      'mod.js': replacing(['old', 'now']),
      'src/a.ts': "export const a = ['old', 'old'];\n",
    });
    await project.run([...MOD, '--baseline', 'b.json', '--update-baseline']);
    const check = async (items) =>
      (
        await project
          .write({ 'src/a.ts': `\nexport const a = [${items}];\n` })
          .run([...MOD, '--check', '--baseline', 'b.json'])
      ).code;
    expect([await check('"old"'), await check("'old', 'old', 'old'")]).toEqual([0, 1]);
  });
});

describe('a ts-morph script', () => {
  const WORKSPACE = {
    'tsconfig.json': undefined,
    'lib/package.json': '{"name":"lib","types":"dist/index.d.ts"}',
    'lib/tsconfig.json': tsconfig({ ...BUNDLER, noEmit: false, composite: true, rootDir: 'src', outDir: 'dist' }),
    'lib/src/index.ts': 'export const total = 1;\n',
    'app/tsconfig.json': tsconfig(BUNDLER, { references: [{ path: '../lib' }] }),
    'app/src/use.ts': "import { total } from 'lib';\nexport const twice = total * 2;\n",
    'app/src/far.ts': "export * from './use';\n",
  };

  test('a rename reaches another project, and an unrelated edit there is left out', async () => {
    const mod = script(
      "file('index.ts').getVariableDeclaration('total').rename('sum'); file('far.ts').addStatements('// hi'); await project.save();",
    );
    const project = new TestProject({ ...WORKSPACE, 'mod.js': mod }).commit();
    const report = await project.json(['lib', ...MOD]);
    expect(statuses(report)).toEqual(['app/src/use.ts fixed', 'lib/src/index.ts fixed']);
    expect(report.notices).toContain('Left out the change to app/src/far.ts, which this run does not scan.');
    expect(project.git('status', '--porcelain')).toBe('');
    expect(statuses(await project.json(['lib', ...MOD, '--ignore', 'use.ts']))).toEqual(['lib/src/index.ts rejected']);
  });

  test.for(['typescript', 'typescript-5.9'])(
    'files move with their old errors and modes, under %s',
    async (compiler) => {
      const files = {
        'mod.js': script(
          "file('old.ts').move('../lib/new.ts'); file('dead.ts').delete(); file('needed.ts').delete(); project.createSourceFile('src/bad.ts', 'export const a: 1 = 2;');",
        ),
        'src/was/old.ts': "import '../use';\nexport const n: number = 'old error';\n",
        'src/use.ts': "import { n } from './was/old';\nimport { k } from './needed';\nexport const m = n + k;\n",
        'src/needed.ts': 'export const k = 1;\n',
        'src/dead.ts': '',
        '.gitignore': 'node_modules\nout\n',
      };
      const project = projectWith(files).withCompiler(compiler);
      fs.chmodSync(project.path('src/was/old.ts'), 0o755);
      project.commit();
      const report = await project.json([...MOD, '--patches', 'out']);
      expect(statuses(report)).toEqual([
        'src/bad.ts rejected',
        'src/dead.ts fixed',
        'src/needed.ts rejected',
        'src/use.ts fixed',
        'src/was/old.ts fixed',
      ]);
      expect(report.deletedFiles).toEqual(['src/dead.ts', 'src/was/old.ts']);
      project.git('am', ...report.patches.map(({ file }) => file));
      const patched = project.git('rev-parse', 'HEAD^{tree}');
      project.git('reset', '--hard', `HEAD~${report.patches.length}`);
      await project.run([...MOD, '--write']);
      expect(project.commit().git('rev-parse', 'HEAD^{tree}')).toBe(patched);
      expect(project.git('ls-files', '--stage', 'src/lib')).toMatch(/^100755 .*src\/lib\/new\.ts/);
      expect(fs.existsSync(project.path('src/was'))).toBe(false);
    },
  );
});

describe('a patch', () => {
  function withPatch(change) {
    const project = projectWith({
      'src/é.ts': 'export const a = 1;\n',
      'src/b.ts': "export * from './é';\n",
      'notes.md': 'a\n',
    }).commit();
    change(project);
    const mail = project.commit().git('format-patch', '-1', '--stdout', '--binary');
    project.git('reset', '--hard', 'HEAD~1');
    return project.write({ 'mod.patch': mail });
  }

  test('a mail from git may move a file and change other kinds, but a config waits', async () => {
    const project = withPatch((each) => {
      each.git('mv', 'src/é.ts', 'src/a.ts');
      each.write({ 'src/b.ts': "export * from './a';\n", 'notes.md': 'b\n', 'tsconfig.json': '{}\n' });
    });
    const report = await project.json(['--codemod', 'mod.patch', '--write']);
    expect(statuses(report)).toEqual([
      'notes.md fixed',
      'src/b.ts fixed',
      'src/é.ts fixed',
      'tsconfig.json needs-unsafe',
    ]);
    expect([project.read('src/a.ts'), project.tsc()]).toEqual(['export const a = 1;\n', []]);
  });

  test.for([
    ['--- a/src/a.ts\n+++ b/src/a.ts\n@@ -1 +1 @@\n-gone\n+new\n', /does not apply to src\/a\.ts/],
    ['--- /dev/null\n+++ b/.git/hooks/pre-commit\n@@ -0,0 +1 @@\n+exit\n', /pre-commit is outside the repository/],
    ['--- /dev/null\n+++ b/../out.ts\n@@ -0,0 +1 @@\n+exit\n', /out\.ts is outside the repository/],
    ['some words\n', /holds no unified diff/],
  ])('%s is refused', async ([patch, message]) => {
    const run = await projectWith({ 'src/a.ts': ROWS, 'mod.diff': patch })
      .commit()
      .run(['--codemod', 'mod.diff', '--write']);
    expect([run.code, run.stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});

describe('--confirm', () => {
  const FILES = { 'src/a.ts': ROWS, 'src/b.ts': ROWS, 'src/c.ts': ROWS };
  const confirming = (command) => ['--write', '--confirm', command];

  test('it keeps the fixes that pass, and quotes the failure', async () => {
    const project = projectWith(FILES);
    const report = await project.json(confirming('! grep Array src/b.ts'));
    expect(statuses(report)).toEqual(['src/a.ts fixed', 'src/b.ts rejected', 'src/c.ts fixed']);
    expect(report.findings[1].message).toContain(`fails with exit code 1: ${FIXED_ROWS.trim()}`);
    expect(Object.keys(FILES).map((file) => project.read(file))).toEqual([FIXED_ROWS, ROWS, FIXED_ROWS]);
  });

  test('files that compile only together are rejected together', async () => {
    const project = projectWith({
      'mod.js': replacing(['Old', 'New']),
      'src/a.ts': 'export type Old = 1;\n',
      'src/b.ts': '// Old\nexport {};\n',
      'src/c.ts': "export type { Old } from './a';\n",
    });
    const report = await project.json([...MOD, ...confirming('grep -q Old src/c.ts')]);
    expect([statuses(report), project.tsc()]).toEqual([
      ['src/a.ts rejected', 'src/b.ts fixed', 'src/c.ts rejected'],
      [],
    ]);
  });

  test.for([
    ['exit 3', 2, /fails before any change and with the verified fixes.* exit code 3/],
    ['! grep -q Array src/a.ts || { kill -INT $PPID; sleep 100; }', 130, /Interrupted/],
    ['! grep -q Array src/a.ts || echo >> src/a.ts', 2, /src\/a\.ts changed while the command ran/],
  ])('%s leaves the tree as it was', ([command, code, message]) => {
    const project = projectWith(FILES);
    const before = project.tree();
    const run = project.spawn(confirming(command));
    expect([run.code, run.stderr, project.tree()]).toEqual([code, expect.stringMatching(message), before]);
  });
});
