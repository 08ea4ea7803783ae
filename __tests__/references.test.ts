// The rules find their evidence wherever it is, and however it is spelled.
import { expect, test } from 'vitest';
import { plan } from '../index.js';
import { ROWS, statuses, TestProject, tsconfig } from './support/project.js';

const SPELLINGS = [
  'const # = [] as Maybe[];',
  'const # = <Maybe[]>[];',
  'const # = [\n  // None yet.\n] as Maybe[];',
  'const #:\n  Maybe[] =\n  [];',
  'const #: Array<\n  Maybe\n> = [];',
  'const #: slots = [];',
  'const #: (Maybe)[] = [];',
  'const #: null | Maybe[] = [];',
  'const #: Maybe[] = Math.random() > 0.5 ? [] : [];',
  'let #: Maybe[];\n# = [];',
  'const #: Maybe[] = ([]);',
  'const #: Maybe[] = /* By id. */ [];',
  'const fresh = [];\nconst #: Maybe[] = fresh;',
  'const #: { [id: number]: Maybe } = [];',
  'const #: (undefined | string)[] = [];',
  'const #: Array<\n  | string\n  | undefined // A free one.\n> = [];',
];

test('an array with holes is found however it is declared', async () => {
  const files = SPELLINGS.map((spelling, index) => [
    `src/${index}.ts`,
    `import type { Maybe, slots } from './types.js';\n${spelling}\nexport const put = (id: number) => void (#![id] = 'x');\n`.replaceAll(
      '#',
      `list${index}`,
    ),
  ]);
  const project = new TestProject({
    ...Object.fromEntries(files),
    'src/types.ts': 'export type Maybe = string | undefined;\nexport type slots = { [id: number]: Maybe };\n',
  });
  const { findings } = await plan({ cwd: project.root, transforms: ['sparse-array/holes'] });
  expect(findings.map(({ file }) => file).sort()).toEqual(files.map(([file]) => file).sort());
});

test('so is one whose element type is written as a value could be', async () => {
  const files = ['{ id: number }', '[number, number]', "'a'"].flatMap((element, index) => [
    [
      `src/deleted${index}.ts`,
      `const cut${index}: ${element}[] = [];\nexport const drop = (id: number) => delete cut${index}[id];\n`,
    ],
    [
      `src/plain${index}.ts`,
      `const own${index}: ${element}[] = [];\nexport const put = (id: number, value: ${element}) => {\n  if (!own${index}[id]) own${index}[id] = value;\n};\n`,
    ],
  ]);
  const result = await plan({ cwd: new TestProject(Object.fromEntries(files)).root });
  expect(statuses(result)).toEqual(files.map(([file]) => `${file} needs-unsafe`).sort());
});

test('it finds rows that one file declares, another writes and a third tests', async () => {
  const from = "import type { World } from './world.js';";
  const project = new TestProject({
    'src/world.ts':
      'export interface World { masks: number[][] }\nexport const make = (): World => ({ masks: [[]] });\n',
    'src/add.ts': `${from}\nexport const add = (world: World, id: number) => void (world.masks[0][id] = 1);\n`,
    'src/has.ts': `${from}\nexport const maskOf = (world: World, row: number, id: number) => world.masks[row]?.[id] || 0;\n`,
  });
  expect(statuses(await plan({ cwd: project.root }))).toEqual(['src/world.ts needs-unsafe']);
});

const STORE = '(a.seats as any)[0] = undefined';
const FROM_A = "import * as a from './a.js';";

test.for([
  [
    'between two doc comments',
    { 'src/b.ts': `/**\n * One. */ ${FROM_A}\n/**\n * Two. */ ${STORE};\n/**\n * Three.\n */\n` },
  ],
  ['on a line with much data', { 'src/b.ts': `${FROM_A}\n${STORE}; export const data = '${'x'.repeat(20_000)}';\n` }],
  [
    'in a template that looks like a doc comment',
    { 'src/b.ts': `${FROM_A}\nexport const text = \`\n/**\n * \${${STORE}}\n */\`;\n` },
  ],
  [
    "in a file that only another project's `paths` lead from",
    {
      'app/tsconfig.json': tsconfig({ paths: { seats: ['../src/a.ts'] } }),
      'app/src/main.ts': "import '../../common/b.js';\n",
      'common/b.ts': `import * as a from 'seats';\n${STORE};\n`,
    },
  ],
])('a stored `undefined` is seen %s', async ([, files]) => {
  const project = new TestProject({
    'package.json': '{"type":"module","private":true}',
    'src/a.ts': 'export const seats: (string | undefined)[] = new Array(4);\n',
    ...files,
  });
  const { changes } = await plan({ cwd: project.root, unsafe: true });
  expect(changes.find(({ file }) => file === 'src/a.ts').after).toContain('SparseArray<string | undefined>');
});

const HANDLER = 'export type Handler = (rows: Rows) => void;\n';

test.for([
  ['an export of all', "export * from './a.js';", "import type { Rows } from '../../src/b.js';"],
  [
    'an export list',
    "import type { Rows } from './a.js';\nexport type { Rows };",
    "import type { Rows } from '../../src/b.js';",
  ],
  ['a global', "import type * as a from './a.js';\ndeclare global { type Rows = a.Rows }", "import '../../src/b.js';"],
  ['an import type', '', "type Rows = import('../../src/a.js').Rows;"],
])("a type's use in another project is found through %s", async ([, b, opening]) => {
  const project = new TestProject({
    'src/a.ts': ROWS,
    'src/b.ts': b,
    'app/tsconfig.json': tsconfig(),
    'app/src/c.ts': `${opening}\n${HANDLER}`,
  });
  expect(statuses(await plan({ cwd: project.root }))).toEqual(['src/a.ts manual']);
});
