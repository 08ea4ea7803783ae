import { expect, test } from 'vitest';
import { plan } from '../index.js';
import { FIXED_ROWS, HOLES, NEEDS_OLD_ROWS, ROWS, statuses, TestProject, tsconfig } from './support/project.js';

const run = (project, options = {}) => plan({ cwd: project.root, ...options });
const user = (from) => `import type { Rows } from '${from}';\n${NEEDS_OLD_ROWS}`;
const BUILT = { noEmit: false, declaration: true, outDir: 'dist', rootDir: 'src' };
const manifest = (name) =>
  JSON.stringify({
    name,
    type: 'module',
    exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } },
  });

const WORKSPACE = {
  'tsconfig.json': undefined,
  'package.json': '{"workspaces":["packages/*"]}',
  'packages/lib/package.json': manifest('@acme/lib'),
  'packages/lib/tsconfig.json': tsconfig(BUILT),
  'packages/lib/src/index.ts': `${ROWS}export type Free = { c: 1 }[] & { d: 2 }[];\n`,
  'packages/app/package.json': manifest('@acme/app'),
  'packages/app/tsconfig.json': tsconfig(),
  'packages/app/src/index.ts': user('@acme/lib'),
};
const REFERENCES = {
  'tsconfig.json': JSON.stringify({ files: [], references: [{ path: 'packages/app' }, { path: 'packages/lib' }] }),
  'packages/lib/tsconfig.json': tsconfig({ ...BUILT, composite: true }),
  'packages/app/tsconfig.json': tsconfig({ ...BUILT, composite: true }, { references: [{ path: '../lib' }] }),
};

const LAYOUTS = {
  'npm workspaces, not built': () => new TestProject(WORKSPACE).link('node_modules/@acme/lib', 'packages/lib'),
  'npm workspaces, not installed': () => new TestProject(WORKSPACE),
  'pnpm workspaces with a stale build': () =>
    new TestProject({
      ...WORKSPACE,
      'package.json': '{}',
      'pnpm-workspace.yaml': 'packages: [packages/*]',
      'packages/lib/dist/index.d.ts': 'export type Rows = any;',
    }).link('packages/app/node_modules/@acme/lib', 'packages/lib'),
  'a package built by a bundler': () => new TestProject({ ...WORKSPACE, 'packages/lib/tsconfig.json': tsconfig() }),
  'a package whose output has another name than its source': () =>
    new TestProject({ ...WORKSPACE, 'packages/lib/package.json': '{"name":"@acme/lib","types":"types/lib.d.ts"}' }),
  'paths that point at an unbuilt library': () =>
    new TestProject({
      ...WORKSPACE,
      'packages/app/tsconfig.json': tsconfig({ paths: { '@acme/lib': ['../../dist/lib'] } }),
    }),
  'a copy that pnpm made of a local package': () =>
    new TestProject({
      ...WORKSPACE,
      'node_modules/.pnpm/@acme+lib@file+packages+lib/node_modules/@acme/lib/package.json': manifest('@acme/lib'),
      'node_modules/.pnpm/@acme+lib@file+packages+lib/node_modules/@acme/lib/dist/index.d.ts': ROWS,
    }).link('node_modules/@acme/lib', 'node_modules/.pnpm/@acme+lib@file+packages+lib/node_modules/@acme/lib'),
  'an Nx workspace, with a config that is both built and extended': () =>
    new TestProject({
      ...WORKSPACE,
      'package.json': '{}',
      'nx.json': '{}',
      'packages/app/tsconfig.json': '{"files":[]}',
      'packages/app/app.tsconfig.json': tsconfig({ paths: { lib: ['../lib/src/index.ts'] } }),
      'packages/app/tsconfig.spec.json': '{"extends":"./app.tsconfig.json","include":["spec"]}',
      'packages/app/src/index.ts': user('lib'),
    }),
  'project references': () =>
    new TestProject({ ...WORKSPACE, ...REFERENCES }).link('node_modules/@acme/lib', 'packages/lib'),
  'project references by relative path': () =>
    new TestProject({ ...WORKSPACE, ...REFERENCES, 'packages/app/src/index.ts': user('../../lib/src/index.js') }),
  'paths, inherited through extends': () =>
    new TestProject({
      ...WORKSPACE,
      'tsconfig.base.json': tsconfig({ paths: { '~lib': ['./packages/lib/src/index.ts'] } }),
      'packages/app/tsconfig.json': '{ "extends": "../../tsconfig.base.json", /* comment */ "include": ["src"], }',
      'packages/app/src/index.ts': user('~lib'),
    }),
  'through a package that has paths of its own': () =>
    new TestProject({
      ...WORKSPACE,
      'packages/mid/package.json': manifest('@acme/mid'),
      'packages/mid/tsconfig.json': tsconfig({ ...BUILT, paths: { '@/*': ['./src/*'] } }),
      'packages/mid/src/index.ts': "export type { Rows } from '@/inner.js';",
      'packages/mid/src/inner.ts': "export type { Rows } from '@acme/lib';",
      'packages/app/src/index.ts': user('@acme/mid'),
    }),
};

const COMPILERS = ['typescript-4.7', 'typescript-5.9', 'typescript'];

test.for(Object.keys(LAYOUTS).flatMap((layout) => COMPILERS.map((compiler) => [layout, compiler])))(
  'a dependent that was not named can block a fix: %s, %s',
  async ([layout, compiler]) => {
    const project = LAYOUTS[layout]().withCompiler(compiler);
    if (compiler.endsWith('4.7')) {
      for (const [file, text] of Object.entries(project.tree()))
        project.write({ [file]: text.replace('es2023', 'es2022') });
    }
    const { findings, errors } = await plan({ cwd: project.path('packages/lib') });
    expect(errors).toEqual([]);
    expect(findings.map(({ status }) => status)).toEqual(['rejected', 'fixed']);
    expect(findings[0].message).toContain('../app/src/index.ts:2:');
  },
);

test('fixes in two projects that compile only together are both made, and the build passes', async () => {
  const project = new TestProject({
    ...WORKSPACE,
    ...REFERENCES,
    'packages/lib/src/index.ts': `export declare function take(cells: string[] & number[]): void;\n${HOLES}`,
    'packages/app/src/index.ts': `import { take } from '@acme/lib';\nexport const pass = (cells: string[] & number[]) => take(cells);\n${HOLES}`,
  }).link('node_modules/@acme/lib', 'packages/lib');
  expect((await project.json(['--write'])).changedFiles).toEqual([
    'packages/app/src/index.ts',
    'packages/app/src/sparse-array.ts',
    'packages/lib/src/index.ts',
    'packages/lib/src/sparse-array.ts',
  ]);
  expect(project.read('packages/app/src/index.ts')).toContain('string[] | number[]');
  expect(project.tsc(['-b'])).toEqual([]);
});

test.for(['typescript-5.9', 'typescript'])(
  "a change reaches a dependent through its own project's ambient file: %s",
  async (compiler) => {
    const project = new TestProject({
      ...WORKSPACE,
      'packages/lib/src/rows.ts': ROWS,
      'packages/lib/src/env.d.ts': "declare const store: { rows: import('./rows.js').Rows };\n",
      'packages/lib/src/index.ts': 'export const rows = store.rows;\n',
      'packages/app/src/index.ts': `import { rows } from '@acme/lib';\ntype Rows = typeof rows;\n${NEEDS_OLD_ROWS}`,
    });
    expect(statuses(await run(project.withCompiler(compiler)))).toEqual(['packages/lib/src/rows.ts rejected']);
  },
);

test.for(['typescript-5.9', 'typescript'])(
  "the shared type must not leak where a package's exports hide it: %s",
  async (compiler) => {
    const project = new TestProject({
      ...WORKSPACE,
      'packages/lib/src/index.ts': `export ${HOLES}`,
      'packages/app/tsconfig.json': tsconfig(BUILT),
      'packages/app/src/index.ts': "import { seats } from '@acme/lib';\nexport const copy = seats.slice();\n",
    }).link('node_modules/@acme/lib', 'packages/lib');
    expect(statuses(await run(project.withCompiler(compiler), { unsafe: true }))).toEqual([
      'packages/lib/src/index.ts rejected',
    ]);
  },
);

test('a dependent whose import leads to no source is pointed out', async () => {
  const project = new TestProject({ ...WORKSPACE, 'packages/app/src/index.ts': user('@acme/lib/rows') });
  expect((await run(project, { unsafe: true })).notices).toEqual([
    expect.stringMatching(/packages\/app\/src\/index\.ts, such as '@acme\/lib\/rows'/),
  ]);
});

test('the shared module and its import suit every project that compiles the file', async () => {
  const project = new TestProject({
    'tsconfig.json': tsconfig({ module: 'esnext', moduleResolution: 'bundler' }),
    'tsconfig.node.json': tsconfig({ composite: true, noEmit: false, outDir: 'out' }, { include: ['src/shared'] }),
    'src/main.ts': '',
    'src/shared/a.ts': HOLES,
  });
  expect((await project.json(['--write'])).changedFiles).toEqual(['src/shared/a.ts', 'src/shared/sparse-array.ts']);
  expect([...project.tsc(), ...project.tsc(['-p', 'tsconfig.node.json'])]).toEqual([]);
});

test('a project with outFile gets no module', async () => {
  const project = new TestProject({
    'tsconfig.json': '{"compilerOptions":{"outFile":"all.js"}}',
    'a.ts': HOLES.replace('export ', ''),
  });
  expect(statuses(await run(project))).toEqual(['a.ts manual']);
});

test('evidence of holes may lie in a dependent project', async () => {
  const project = new TestProject({
    ...WORKSPACE,
    'packages/lib/src/index.ts': 'export interface World { owners: (string | undefined)[] }\n',
    'packages/app/src/index.ts':
      "import type { World } from '@acme/lib';\nexport const drop = (world: World) => delete world.owners[1];\n",
  });
  expect(statuses(await run(project, { paths: ['packages/lib'] }))).toEqual(['packages/lib/src/index.ts needs-unsafe']);
});

test('a solution-style root leads to the project that owns a file', async () => {
  const project = new TestProject({
    'tsconfig.json': JSON.stringify({ files: [], references: [{ path: './tsconfig.app.json' }] }),
    'tsconfig.app.json': tsconfig({ paths: { '@/*': ['./src/*'] } }),
    'src/model.ts': 'export type List = { a: 1 }[];\n',
    'src/a.ts': "import type { List } from '@/model.js';\nexport type Rows = List & { b: 2 }[];\n",
  });
  expect(statuses(await run(project))).toEqual(['src/a.ts fixed']);
});

test('a file in two projects is reported once, and must pass in both', async () => {
  const project = new TestProject({
    'tsconfig.test.json': tsconfig({}, { include: ['src', 'test'] }),
    'src/a.ts': ROWS,
    'test/a.ts': user('../src/a.js'),
  });
  expect(statuses(await run(project))).toEqual(['src/a.ts rejected']);
});

test('a file in no project is fixed, and can block a fix', async () => {
  const project = new TestProject({ 'src/a.ts': ROWS, 'scripts/b.ts': ROWS, 'scripts/c.ts': user('../src/a.js') });
  expect(statuses(await run(project))).toEqual(['scripts/b.ts fixed', 'src/a.ts rejected']);
});

test('a file in no project does not answer for the project that it imports', async () => {
  const project = new TestProject({
    'tsconfig.json': undefined,
    'lib/tsconfig.json': tsconfig({ strict: false }),
    // Under the strict options that a file in no project gets, the fix would break this.
    'lib/src/a.ts': `${ROWS}declare const row: { a: 1; b: null };\nexport const grow = (rows: Rows) => rows.push(row);\n`,
    'scripts/run.ts': "import { grow } from '../lib/src/a.js';\ngrow([]);\n",
  });
  expect(statuses(await run(project))).toEqual(['lib/src/a.ts fixed']);
  expect(statuses(await run(project.write({ 'lib/tsconfig.json': tsconfig() })))).toEqual([
    'lib/src/a.ts needs-unsafe',
  ]);
});

test('one name means two packages where a folder has dependencies of its own', async () => {
  const files = ['one', 'two'].flatMap((name) => [
    [`${name}/package.json`, '{"name":"lib","types":"index.ts"}'],
    [`${name}/index.ts`, ROWS],
  ]);
  const project = new TestProject({
    ...Object.fromEntries(files),
    'src/a.ts': user('lib'),
    'src/inner/b.ts': user('lib'),
  })
    .link('node_modules/lib', 'one')
    .link('src/inner/node_modules/lib', 'two')
    .withCompiler('typescript-5.9');
  expect(statuses(await plan({ cwd: project.root }))).toEqual(['one/index.ts rejected', 'two/index.ts rejected']);
});

test('without any tsconfig, an importer that was not named can block a fix', async () => {
  const project = new TestProject({
    'tsconfig.json': undefined,
    'package.json': undefined,
    'a.ts': ROWS,
    'b.ts': user('./a'),
    'c.ts': ROWS,
  });
  expect(statuses(await project.json(['a.ts', 'c.ts', '--write']))).toEqual(['a.ts rejected', 'c.ts fixed']);
  expect(project.read('c.ts')).toBe(FIXED_ROWS);
});

test('a global type is checked where nothing imports it', async () => {
  const project = new TestProject({ 'src/globals.d.ts': ROWS.replace('export ', ''), 'src/b.ts': NEEDS_OLD_ROWS });
  expect(statuses(await run(project))).toEqual(['src/globals.d.ts rejected']);
});

test('--project without paths means the files of that project', async () => {
  const project = new TestProject({
    'configs/tools.json': tsconfig({}, { include: ['../tools'] }),
    'src/a.ts': ROWS,
    'tools/b.ts': ROWS,
  });
  expect(statuses(await run(project, { project: 'configs/tools.json' }))).toEqual(['tools/b.ts fixed']);
});

test.for([
  ['{ "compilerOptions": { "strict": true ', /line 1: '}' expected/],
  ['{ "compilerOptions": { "strcit": true } }', /Did you mean 'strict'/],
])('a broken tsconfig is named, and other projects are done: %s', async ([config, message]) => {
  const project = new TestProject({ 'src/a.ts': ROWS, 'other/tsconfig.json': config, 'other/b.ts': ROWS });
  const { code, errors, changedFiles, stderr } = await project.json(['src', 'other']);
  expect({ code, changedFiles }).toEqual({ code: 2, changedFiles: ['src/a.ts'] });
  expect(errors).toEqual([{ file: 'other/tsconfig.json', message: expect.stringMatching(message) }]);
  expect(stderr).toMatch(/^arrayshift: other\/tsconfig\.json: [^\n]*\n$/);
});
