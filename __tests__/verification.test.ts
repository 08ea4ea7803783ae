import { expect, test } from 'vitest';
import { makePlan } from '../engine/index.js';
import { apply, plan } from '../index.js';
import { HOLES, NEEDS_OLD_ROWS, QUARREL, ROWS, statuses, TestProject, tsconfig } from './support/project.js';

const run = (project, options = {}) => plan({ cwd: project.root, ...options });
const GUARD =
  'export type Upper<T extends string[]> = { [K in keyof T]: T[K] extends string ? Uppercase<T[K]> : never };\n';
const IMPORT = "import type { Rows } from './a.js';\n";
const OLD = { lib: ['es2020'], target: 'es2020', module: 'commonjs' };
const ALL = { 'src/a.ts': ROWS, 'src/b.ts': GUARD, 'src/c.ts': HOLES, 'src/d.ts': ROWS + NEEDS_OLD_ROWS };

test.for([
  ['typescript-4.7', '4.7.4'],
  ['typescript-5.9', '5.9.3'],
  ['typescript-6', '6.0.3'],
  ['typescript', '7.1'],
])("the project's own compiler gives the verdict: %s", async ([compiler, version]) => {
  const project = new TestProject({ ...ALL, 'tsconfig.json': tsconfig(OLD) }).withCompiler(compiler);
  const result = await run(project);
  expect(result.compilers).toEqual([expect.stringMatching(`^TypeScript ${version}.*the project's`)]);
  expect(statuses(result)).toEqual(['src/a.ts fixed', 'src/b.ts fixed', 'src/c.ts fixed', 'src/d.ts rejected']);
  await apply(result);
  expect(project.tsc(['-p', '.'], compiler)).toEqual([]);
  expect((await run(project, { compiler: 'native' })).compilers).toEqual([expect.stringContaining('(bundled)')]);
});

test('TypeScript 4.6 gets one notice and no mapped-tuple findings', async () => {
  const project = new TestProject({ ...ALL, 'tsconfig.json': tsconfig(OLD) }).withCompiler('typescript-4.6');
  const result = await run(project);
  expect(result.notices).toEqual([expect.stringMatching(/mapped-tuple needs TypeScript 4\.7.*4\.6\.4/)]);
  expect(statuses(result)).toEqual(['src/a.ts fixed', 'src/c.ts fixed', 'src/d.ts rejected']);
  await apply(result);
  expect(project.tsc(['-p', '.'], 'typescript-4.6')).toEqual([]);
});

test('TypeScript 7.0 has no API, so the bundled compiler stands in and says so', async () => {
  const project = new TestProject({ 'src/a.ts': ROWS, 'node_modules/typescript/package.json': '{"version":"7.0.2"}' });
  expect(await run(project)).toMatchObject({
    compilers: [expect.stringContaining('bundled')],
    notices: [expect.stringContaining('7.0.2')],
  });
});

test.for([{ baseUrl: '.' }, { moduleResolution: 'node10' }, { target: 'es5', lib: ['es5'] }])(
  'where the native compiler refuses the config, the one inside ts-morph verifies: %j',
  async (options) => {
    const project = new TestProject({ ...ALL, 'tsconfig.json': tsconfig({ ...OLD, ...options }) });
    const result = await run(project);
    expect(result.compilers).toEqual([expect.stringContaining('inside ts-morph')]);
    expect(statuses(result)).toEqual(['src/a.ts fixed', 'src/b.ts fixed', 'src/c.ts fixed', 'src/d.ts rejected']);
    await apply(result);
    expect(project.tsc(['-p', '.'], 'typescript-5.9')).toEqual([]);
  },
);

test('a target and lib newer than the compiler inside ts-morph are no error', async () => {
  const project = new TestProject({ ...ALL, 'tsconfig.json': tsconfig({ target: 'es2026', lib: ['es2026'] }) });
  const result = await run(project);
  expect(result).toMatchObject({ errors: [], notices: [], compilers: [expect.stringContaining('bundled')] });
  expect(statuses(result)).toEqual(['src/a.ts fixed', 'src/b.ts fixed', 'src/c.ts fixed', 'src/d.ts rejected']);
});

const HIDING = {
  skipLibCheck: {
    'tsconfig.json': tsconfig({ skipLibCheck: true }),
    'src/a.ts': 'export type Rows = string[] & number[];\n',
    'src/b.d.ts': `${IMPORT}type Strings<T extends string[]> = T;\nexport type Used = Strings<Rows>;\n`,
  },
  noCheck: { 'tsconfig.json': tsconfig({ noCheck: true }), 'src/b.ts': IMPORT + NEEDS_OLD_ROWS },
  '@ts-nocheck': { 'src/b.ts': `// @ts-nocheck\n${IMPORT}const old: 1 = 2;\n${NEEDS_OLD_ROWS}` },
  'a syntax error elsewhere': { 'src/b.ts': IMPORT + NEEDS_OLD_ROWS, 'src/c.ts': 'export const = ;\n' },
  'checked JavaScript': {
    'tsconfig.json': tsconfig({ allowJs: true, checkJs: true }),
    'src/b.js': `/** @param {import('./a.js').Rows} rows */\n${NEEDS_OLD_ROWS.replace(': Rows', '')}`,
  },
  'an old error of the same kind': { 'src/b.ts': `${IMPORT}export const old = [1].push('one');\n${NEEDS_OLD_ROWS}` },
};

test.for(Object.keys(HIDING).flatMap((kind) => ['typescript-5.9', 'typescript'].map((compiler) => [kind, compiler])))(
  'a new error is seen behind %s, by %s',
  async ([kind, compiler]) => {
    const project = new TestProject({ 'src/a.ts': ROWS, ...HIDING[kind] }).withCompiler(compiler);
    expect(statuses(await run(project, { paths: ['src/a.ts'] }))).toEqual(['src/a.ts rejected']);
  },
);

test.for([
  [{ 'src/b.ts': "export type { Rows } from '@/a';\n" }, /Unresolved imports in src\/b\.ts, such as '@\/a'/],
  [{ 'src/b.ts': 'export const = ;\n' }, /Syntax errors in src\/b\.ts/],
])('what could not be checked is said: %j', async ([files, notice]) => {
  const result = await run(new TestProject({ 'src/a.ts': ROWS, ...files }), { paths: ['src/a.ts'] });
  expect(result.notices).toEqual([expect.stringMatching(notice)]);
  expect(statuses(result)).toEqual(['src/a.ts fixed']);
});

test.for(['typescript-5.9', 'typescript'])(
  'old errors that move, or change their words, are not new: %s',
  async (compiler) => {
    const old =
      '/* é😀 */ export type Rows = { a: Gone }[] & { b: 2 }[]; export const wrong: number = [] as unknown as Rows;\n';
    const project = new TestProject({ 'src/a.ts': `\uFEFF${old}${HOLES}` }).withCompiler(compiler);
    expect(statuses(await run(project))).toEqual(['src/a.ts fixed', 'src/a.ts fixed']);
  },
);

test.for(['typescript-5.9', 'typescript'])(
  'decorator metadata in another file is part of the program: %s',
  async (compiler) => {
    const project = new TestProject({
      'tsconfig.json': tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
      'src/a.ts': 'export type HoleyList = (string | undefined)[];\n',
      'src/b.ts':
        "import type { HoleyList } from './a.js';\ndeclare const column: PropertyDecorator;\nexport class Row { @column cells: HoleyList = []; }\n",
    }).withCompiler(compiler);
    const { findings, changes } = await run(project);
    expect(findings).toMatchObject([
      { status: 'rejected', message: expect.stringMatching(/JavaScript of src\/b\.ts.*Array.*Object/) },
    ]);
    expect(changes).toEqual([]);
  },
);

test.for(['typescript-5.9', 'typescript'])('a comment is no part of the program: %s', async (compiler) => {
  const project = new TestProject({
    'src/a.ts':
      'export function f(rows: { a: 1 }[] & { b: 2 }[]) {\n  return (\n    // @ts-expect-error\n    rows.map((row) => row.b) as unknown\n  );\n}\n',
  }).withCompiler(compiler);
  expect(statuses(await plan({ cwd: project.root, unsafe: true }))).toEqual(['src/a.ts fixed']);
});

test.for(['typescript-5.9', 'typescript'])(
  'a fix after which declarations would not emit is rejected: %s',
  async (compiler) => {
    const files = {
      'src/a.ts':
        'interface Hidden { id: 1 }\nexport type Ids = Hidden[];\nexport declare const both: unknown[] & Ids;\n',
      'src/b.ts': "import { both } from './a.js';\nexport const first = both.filter(Boolean);\n",
    };
    const findingsWith = async (options) => {
      const project = new TestProject({ ...files, 'tsconfig.json': tsconfig(options) }).withCompiler(compiler);
      return (await run(project, { intersection: 'merge' })).findings;
    };
    expect(await findingsWith({})).toMatchObject([{ status: 'fixed' }]);
    expect(await findingsWith({ declaration: true })).toMatchObject([
      { status: 'rejected', message: expect.stringContaining('TS4023') },
    ]);
  },
);

test('isolatedDeclarations and verbatimModuleSyntax hold after a run', async () => {
  const project = new TestProject({
    'tsconfig.json': tsconfig({ declaration: true, isolatedDeclarations: true, verbatimModuleSyntax: true }),
    'src/a.ts': `${ROWS}${GUARD}export const seats: (string | undefined)[] = new Array(4);\n`,
  });
  expect(await apply(await run(project, { unsafe: true }))).toEqual(['src/a.ts', 'src/sparse-array.ts']);
  expect(project.tsc()).toEqual([]);
});

test('a needless @ts-expect-error goes under --unsafe, if its file is among those to change', async () => {
  const project = new TestProject({
    'src/a.ts': ROWS,
    'src/b.ts': `${IMPORT}// @ts-expect-error\nexport const bs = (rows: Rows) => rows.map((row) => row.b);\n`,
  });
  expect(statuses(await run(project))).toEqual(['src/a.ts needs-unsafe']);
  expect(statuses(await run(project, { unsafe: true, paths: ['src/a.ts'] }))).toEqual(['src/a.ts rejected']);
  await apply(await run(project, { unsafe: true }));
  expect(project.read('src/b.ts')).not.toContain('@ts-expect-error');
  expect(project.tsc()).toEqual([]);
});

test('two fixes that each compile, but not together, cost only one of them', async () => {
  const project = new TestProject(QUARREL);
  const result = await run(project);
  expect(result.findings.filter(({ status }) => status === 'fixed')).toHaveLength(1);
  await apply(result);
  expect(project.tsc()).toEqual([]);
});

test.for([1, 8])('fixes that must agree on their form move to it together, in %i pairs', async (count) => {
  const pair = (id) => `export const show${id} = (cells: string[] & number[]) => cells.length;
export const fill${id} = (cells: string[] & number[]) => cells.push(1) + cells.push('a') + show${id}(cells);
`;
  const project = new TestProject({ 'src/a.ts': Array.from({ length: count }, (_, id) => pair(id)).join('') });
  const { changes } = await run(project);
  expect(changes[0].after.match(/Array<string \| number>/g)).toHaveLength(2 * count);
});

test('a proposal whose only rewrite fails its precondition is left to its author', async () => {
  const project = new TestProject({ 'src/a.ts': 'export const a: number = 1;\n' });
  const edit = (text) => ({ file: project.path('src/a.ts'), start: 16, end: 22, text });
  const precondition = { edits: [edit('string')], compilerOptions: {}, failure: 'It is no string at' };
  const rewrites = [{ label: '1', edits: [edit('1')], precondition }];
  const proposal = {
    ...edit(''),
    rule: 'test/rule',
    fingerprint: '',
    problem: 'Too wide.',
    advice: 'Narrow it.',
    rewrites,
  };
  const { findings } = await makePlan({ cwd: project.root }, async () => ({
    rules: { propose: async () => ({ proposals: [proposal] }) },
  }));
  expect(findings).toMatchObject([
    { status: 'manual', message: 'Too wide. It is no string at src/a.ts:1:14. Narrow it.' },
  ]);
});
