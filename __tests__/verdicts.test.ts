// What an overlay on the old project cannot see: files that come or go, configs, and code that no project checks.
import { describe, expect, test } from 'vitest';
import { BUNDLER, projectWith, replacing } from './support/codemods.js';
import { statuses, TestProject, tsconfig } from './support/project.js';

const outcome = async (project, command, ...flags) => [
  ...new Set((await project.json(['--exec', command, ...flags])).findings.map(({ status }) => status)),
];

describe.for(['typescript', 'typescript-5.9'])('under %s', (compiler) => {
  const LISTED = {
    'tsconfig.json': tsconfig({ resolveJsonModule: true }, { include: undefined, files: ['src/a.ts', 'src/b.ts'] }),
    'src/a.ts':
      "import data from './d.json' with { type: 'json' };\nexport { u } from './u.js';\nexport const port = data.port;\n",
    'src/b.ts': "// @ts-nocheck\nexport const b: number = 'one';\n",
    'src/u.ts': "export const u: number = 'an old error';\n",
    'src/d.json': '{"port":1}\n',
  };
  test.for([
    ['mv src/u.ts src/v.ts; sed -i s/u.js/v.js/ src/a.ts', 'fixed'],
    ['mv src/u.ts src/v.ts; sed -i s/u.js/v/ src/a.ts', 'rejected'],
    ['mv src/b.ts src/c.ts; sed -i s/b.ts/c.ts/ tsconfig.json', 'fixed'],
    ['mv src/b.ts src/c.ts', 'rejected'],
    ['sed -i s/1/2/ src/d.json', 'fixed'],
    ['sed -i s/port/host/ src/d.json', 'rejected'],
    ['echo , >> package.json', 'rejected'],
    ['sed -i s/module/commonjs/ package.json', 'rejected'],
    ['sed -i 1d src/b.ts', 'rejected'],
    ['sed -i 1d src/b.ts; touch notes', ['fixed', 'rejected']],
    [`sed -i 's/"strict":true/"strict":false/' tsconfig.json`, 'needs-unsafe'],
  ])('%s is %s', async ([command, expected]) => {
    expect(await outcome(new TestProject(LISTED).withCompiler(compiler), command)).toEqual([expected].flat());
  });
});

test.for([
  ['rm lib/b.mjs', 'rejected'],
  ["sed -i 's/const b/const z/' lib/b.mjs", 'rejected'],
  ["sed -i 's/const n/const z/' lib/b.mjs", 'rejected'],
  ["sed -i 's/exports.c/exports.z/' lib/c.cjs", 'rejected'],
  ['rm lib/style.css', 'rejected'],
  ...['b && b ?? b;', 'b?.b = 1;', 'export { missing };', '(a, a) => {};', 'with (b) {}'].map((code) => [
    `echo '${code}' >> lib/a.mjs`,
    'rejected',
  ]),
  ["echo 'b.nonsense(<a />);' >> lib/a.mjs; echo 'return;' >> lib/d.cjs", 'fixed'],
])('in JavaScript that no project checks, %s is %s', async ([command, status]) => {
  const project = projectWith({
    'lib/a.mjs': "import './style.css';\nimport { b } from './b.mjs';\nimport * as all from './b.mjs';\nall.n;\n",
    'lib/b.mjs': 'export const b = 1;\nexport const n = 1;\n',
    'lib/c.cjs': 'exports.c = 1;\n',
    'lib/d.cjs': "const { c } = require('./c.cjs');\n",
    'lib/style.css': 'a {}\n',
  });
  expect(await outcome(project, command)).toEqual([status]);
});

test('stale output does not stand in for a source that has moved', async () => {
  const built = { ...BUNDLER, noEmit: false, composite: true, rootDir: 'src', outDir: 'dist' };
  const project = new TestProject({
    '.gitignore': 'node_modules\ndist\n',
    'tsconfig.json': undefined,
    'lib/package.json': '{"name":"lib","exports":{"./sum":"./dist/sum.js"}}',
    'lib/tsconfig.json': tsconfig(built),
    'lib/src/sum.ts': 'export const sum = 1;\n',
    'lib/dist/sum.d.ts': 'export declare const sum = 1;\n',
    'app/tsconfig.json': tsconfig(built, { references: [{ path: '../lib' }] }),
    'app/src/main.ts': "export { sum } from 'lib/sum';\n",
  }).link('node_modules/lib', 'lib');
  const move = 'mv lib/src/sum.ts lib/src/total.ts';
  expect(await outcome(project, move)).toEqual(['rejected']);
  expect(await outcome(project, `${move}; sed -i s#dist/sum#dist/total# lib/package.json`)).toEqual(['fixed']);
});

test("a sound rename is not blamed for a similar name's error", async () => {
  const project = projectWith({
    'mod.js': replacing(['getUser', 'retrieveAccount']),
    'src/index.ts': "export * from './a';\nexport * from './b';\n",
    'src/a.ts': 'export function getUser() {}\n',
    'src/b.ts': 'export function getUsers() {}\n',
    'src/all.gen.ts': "import { getUsers } from './index';\ngetUsers();\n",
  });
  expect(statuses(await project.json(['--codemod', 'mod.js']))).toEqual(['src/a.ts fixed', 'src/b.ts rejected']);
});
