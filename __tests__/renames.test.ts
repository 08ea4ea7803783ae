// A declaration is followed under every name that imports and exports give it. Each case has a folder of one project.
import { expect, test } from 'vitest';
import { plan } from '../index.js';
import { ROWS, statuses, TestProject, tsconfig } from './support/project.js';

/** By case, what `read` makes of the finding in its first file. */
async function outcomes(cases, read, options = {}) {
  const files = Object.values(cases).flatMap((texts, index) =>
    texts.map((text, at) => [`src/${index}/${'abc'[at]}.ts`, `${text}\n`]),
  );
  const project = new TestProject({
    'package.json': '{"private":true}',
    'tsconfig.json': tsconfig({ module: 'preserve' }),
    ...Object.fromEntries(files),
  });
  expect(project.tsc()).toEqual([]);
  const { findings } = await plan({ cwd: project.root, ...options });
  const findingOf = (index) => findings.find(({ file }) => file === `src/${index}/a.ts`);
  return Object.fromEntries(Object.keys(cases).map((name, index) => [name, read(findingOf(index))]));
}

const allAre = (cases, value) => Object.fromEntries(Object.keys(cases).map((name) => [name, value]));
const newType = ({ status, replacements }) =>
  `${status} ${replacements.find(({ text }) => text.startsWith('SparseArray<'))?.text}`;

test('an intersection that a callback receives is left to its author', async () => {
  const [rows, handler] = ['type Rows = { a: 1 }[] & { b: 2 }[];', 'export type Handler = (rows: R) => void;'];
  const cases = {
    'a default export': [`${rows}\nexport default Rows;`, `import type R from './a';\n${handler}`],
    'an export as default': [`${rows}\nexport type { Rows as default };`, `import type R from './a';\n${handler}`],
    'a default that gets a name': [
      `${rows}\nexport default Rows;`,
      "export type { default as R } from './a';",
      `import type { R } from './b';\n${handler}`,
    ],
    "a property's type": [
      'export interface P { rows: { a: 1 }[] & { b: 2 }[] }',
      `import type { P } from './a';\ntype R = P['rows'];\n${handler}`,
    ],
    "a variable's type": [`export declare const all: { a: 1 }[] & { b: 2 }[];\ntype R = typeof all;\n${handler}`],
    'an import alias': [
      `export namespace N { export ${rows} }`,
      `import { N } from './a';\nimport R = N.Rows;\n${handler}`,
    ],
  };
  expect(await outcomes(cases, ({ status }) => status)).toEqual(allAre(cases, 'manual'));
});

const SEATS = 'const seats: (string | undefined)[] = new Array(4);';
const ALIAS = 'export type Seats = (string | undefined)[];\nexport const seats: Seats = new Array(4);';
const HALL = 'export class Hall { places: (string | undefined)[] = new Array(4); }';
const store = (array) => `(${array} as any)[0] = undefined;`;

test('`| undefined` stays if it is stored under another name, or none', async () => {
  const cases = {
    'a renamed type': [ALIAS, `import type { Seats as S } from './a';\nconst own: S = [];\n${store('own')}`],
    'a type that is exported again': [
      ALIAS,
      "export type { Seats as S } from './a';",
      `import type { S } from './b';\nconst own: S = [];\n${store('own')}`,
    ],
    'a renamed export': [`${SEATS}\nexport { seats as beds };`, `import { beds } from './a';\n${store('beds')}`],
    'an export from a barrel': [
      `export ${SEATS}`,
      "export { seats as beds } from './a';",
      `import { beds } from './b';\n${store('beds')}`,
    ],
    'a shorthand property': [
      `export ${SEATS}`,
      `import { seats } from './a';\nconst all = { seats };\n${store('all.seats')}`,
    ],
    'a namespace that is taken apart': [
      `export namespace N { export ${SEATS} }`,
      `import { N } from './a';\nconst { seats: beds } = N;\n${store('beds')}`,
    ],
    'a module as an object': [
      `export ${SEATS}`,
      "export * from './a';",
      `import * as all from './b';\nfor (const each of Object.values(all)) ${store('each')}`,
    ],
    'a dynamic import': [
      `export ${SEATS}`,
      `void import('./a').then((all) => Object.values(all).forEach((each) => { ${store('each')} }));`,
    ],
    'a key in a constant': [HALL, `import { Hall } from './a';\nconst key = 'places';\n${store('new Hall()[key]')}`],
    'a key that is passed on': [
      HALL.replace('places', 'spots'),
      "import { Hall } from './a';\nReflect.set(new Hall(), 'spots', [undefined]);",
    ],
    'a subclass': [
      HALL.replace('places', 'stalls'),
      "import { Hall } from './a';\nexport class Annex extends Hall { stalls: any = [undefined]; }",
    ],
    'a renamed function': [
      `${SEATS}\nexport function sit(at: number, name: string) { seats[at] = name; }`,
      "export { sit as put } from './a';",
      "import { put } from './b';\nput(0, undefined as any);",
    ],
  };
  expect(await outcomes(cases, newType, { unsafe: true })).toEqual(
    allAre(cases, 'fixed SparseArray<string | undefined>'),
  );
});

test('it goes if all that is done under those names is harmless', async () => {
  const cases = {
    'a renamed export': [
      `export ${SEATS}`,
      "export { seats as beds } from './a';",
      "import { beds } from './b';\nbeds[0] = 'a';",
    ],
    'a type in a barrel': [
      ALIAS,
      "export type { Seats as S } from './a';",
      "import type { S } from './b';\nexport const own: S = [];",
    ],
    'a word that is no key': [HALL, "export const size = 'places'.length + parseInt('places');"],
    'a member of a module': [`export ${SEATS}`, "import * as all from './a';\nexport const count = all.seats.length;"],
    'a dynamic import of a user': [
      `export ${SEATS}`,
      "import { seats } from './a';\nexport default seats.length;",
      "void import('./b');",
    ],
  };
  expect(await outcomes(cases, newType)).toEqual(allAre(cases, 'fixed SparseArray<string>'));
});

test.for([
  ['hands it on', "export type { Reply } from '../../core/src/a.js';", 'needs-unsafe'],
  [
    'only uses it',
    "import type { Rows } from '../../core/src/a.js';\nexport const size = (rows: Rows) => rows.length;",
    'fixed',
  ],
])(
  "a private package's type may get wider, unless a published one exports it again: it %s",
  async ([, user, status]) => {
    const project = new TestProject({
      'tsconfig.json': undefined,
      'core/package.json': '{"private":true,"type":"module"}',
      'core/tsconfig.json': tsconfig(),
      'core/src/a.ts': `${ROWS}declare const rows: Rows;\nconst last = rows.pop();\nexport type Reply = typeof last extends { b: 2 } | undefined ? 'yes' | 'maybe' : 'yes';\n`,
      'kit/package.json': '{"name":"kit","type":"module"}',
      'kit/tsconfig.json': tsconfig(),
      'kit/src/index.ts': user,
    });
    expect(statuses(await plan({ cwd: project.root }))).toEqual([`core/src/a.ts ${status}`]);
  },
);
