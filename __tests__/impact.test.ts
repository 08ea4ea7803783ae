// Every file that a change can affect is checked, by whatever way the change gets there.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plan } from '../index.js';
import { NEEDS_OLD_ROWS, ROWS, statuses, TestProject, tsconfig } from './support/project.js';

const planOf = (project) => plan({ cwd: project.root });

const use = (value) => `export const grow = () => ${value}.push({ a: 1 }) + ${value}[0].a + ${value}[0].b;\n`;
const fromB = `import { value } from './b.js';\n${use('value')}`;
const IMPORT = "import { rows, type Rows } from './a.js';\n";

const ON_WINDOW = `${IMPORT}declare global { interface Window { held: Rows } }`;

/** Ways in which a change in `a.ts` reaches `c.ts`. */
const ROUTES = {
  'an inferred constant': [`${IMPORT}const local = rows;\nexport const value = local;`, fromB],
  'an inferred return type': [`${IMPORT}function get() { return rows; }\nexport const value = get();`, fromB],
  'a declared return type': [
    `${IMPORT}export function get(): Rows { return rows; }`,
    `import { get } from './b.js';\n${use('get()')}`,
  ],
  'a class field': [
    `${IMPORT}export class Box { rows; constructor() { this.rows = rows; } }\nexport const value = new Box().rows;`,
    fromB,
  ],
  'a property put on a function': [
    `${IMPORT}export function holder() {}\nholder.rows = rows;`,
    `import { holder } from './b.js';\n${use('holder.rows')}`,
  ],
  destructuring: [`${IMPORT}export const { inner: [value] } = { inner: [rows] as const };`, fromB],
  'a renamed export': ["export { rows as value } from './a.js';", fromB],
  'an export list': [`${IMPORT}export { rows as value };`, fromB],
  'export *': ["export * from './a.js';", `import { rows } from './b.js';\n${use('rows')}`],
  'export * as': ["export * as all from './a.js';", `import * as b from './b.js';\n${use('b.all.rows')}`],
  'a module exported under a name': [
    "export * as all from './a.js';",
    `import { all as some } from './b.js';\n${use('some.rows')}`,
  ],
  'such a module passed on whole': [
    "export * as all from './a.js';",
    `import { all } from './b.js';\nconst copy = all;\n${use('copy.rows')}`,
  ],
  'a module that exports itself': [
    "export * from './a.js';\nexport * as self from './b.js';",
    `import { self } from './b.js';\n${use('self.self.rows')}`,
  ],
  'a default export': [`${IMPORT}export default rows;`, `import value from './b.js';\n${use('value')}`],
  'a namespace passed on whole': [
    "import * as a from './a.js';\nconst all = { ...a };\nexport const value = all['rows'];",
    fromB,
  ],
  'an import type': ["export declare const value: import('./a.js').Rows;", fromB],
  'a dynamic import': ['export const value = (await import(/* lazy */ `./a.js`)).rows;', fromB],
  'a namespace declaration': [
    `${IMPORT}export namespace space { export const value = rows; }`,
    `import { space } from './b.js';\n${use('space.value')}`,
  ],
  'a global augmentation': [`${IMPORT}declare global { const value: Rows }`, use('value')],
  'a global augmentation with a comment in it': [`${IMPORT}declare /* c */ global { const value: Rows }`, use('value')],
  'a property of Window': [ON_WINDOW, `declare const host: Window;\n${use('host.held')}`],
  'any key of Window': [ON_WINDOW, `declare const value: Window[keyof Window];\n${use('value')}`],
  'another global interface': [
    `${IMPORT}declare global { interface Registry { held: Rows } }`,
    `declare const value: Registry[keyof Registry];\n${use('value')}`,
  ],
  'an ambient module': [
    `${IMPORT}declare module 'shim' { interface Open { rows: Rows } }`,
    `import { open } from 'shim';\n${use('open.rows')}`,
  ],
  'a module augmentation': [
    `${IMPORT}declare module './c.js' { interface Open { rows: Rows } }`,
    `export interface Open {}\ndeclare const open: Open;\n${use('open.rows')}`,
  ],
};

test.for(Object.keys(ROUTES))('a change is followed through %s', async (route) => {
  const [b, c] = ROUTES[route];
  const project = new TestProject({
    'src/a.ts': `${ROWS}export declare const rows: Rows;\n`,
    'src/shim.d.ts': "declare module 'shim' { interface Open {} const open: Open }",
    'src/b.ts': b,
    'src/c.ts': c,
  });
  const { findings } = await planOf(project);
  expect(findings).toMatchObject([{ status: 'rejected', message: expect.stringContaining('at src/c.ts') }]);
});

const BOTH = '{ a: 1 }[] & { b: 2 }[]';

/** Ways in which an edit that is in no exported type shows in `c.ts` all the same. */
const LEAKS = {
  'an inferred result': [
    `export function get() { const local: ${BOTH} = []; return local; }`,
    "import { get } from './a.js';",
    'get()',
  ],
  'a private member': [
    `export class Box { private held: ${BOTH} = []; }`,
    "import { Box } from './a.js';",
    "new Box()['held']",
  ],
  'a private member that takes its type from another': [
    `type Local = ${BOTH};\nexport class Box { private make(): Local { return []; } private held = this.make(); }`,
    "import { Box } from './a.js';",
    "new Box()['held']",
  ],
  'an internal export': [
    `/** @internal */\nexport const value: ${BOTH} = [];`,
    "import { value } from './a.js';",
    'value',
  ],
};

test.for(Object.keys(LEAKS))('an edit is followed out of its file through %s', async (leak) => {
  const [a, imports, value] = LEAKS[leak];
  const project = new TestProject({
    'tsconfig.json': tsconfig({ stripInternal: true }),
    'src/a.ts': `${a}\n`,
    'src/c.ts': `${imports}\n${use(value)}`,
  });
  const { findings } = await planOf(project);
  expect(findings).toMatchObject([{ status: 'rejected', message: expect.stringContaining('at src/c.ts') }]);
});

test.for([
  ['an export', 'export const #;', "import { seats } from '../../src/a.js';", 'seats'],
  [
    'a private member',
    'export class Hall { private #; }',
    "import { Hall } from '../../src/a.js';",
    "new Hall()['seats']",
  ],
])(
  'types are compared in a dependent project, past the edits that it cannot see: %s',
  async ([, holder, opening, value]) => {
    const project = new TestProject({
      'package.json': '{"type":"module","private":true}',
      'src/a.ts': `${holder.replace('#', 'seats: (string | undefined)[] = new Array(4)')}\n`,
      'src/b.ts': `export function count(): number { const local: ${BOTH} = []; return local.length; }`,
      'app/tsconfig.json': tsconfig({}, { references: [{ path: '..' }] }),
      'app/src/c.ts': `${opening}\nimport '../../src/b.js';\nexport const frozen = Object.freeze(${value});\n`,
    });
    expect(statuses(await planOf(project))).toEqual(['src/a.ts needs-unsafe', 'src/b.ts fixed']);
  },
);

test('a change is followed into the factory that JSX does not name', async () => {
  const project = new TestProject({
    'tsconfig.json': tsconfig({ jsx: 'react', jsxFactory: 'h' }),
    'src/a.ts': `${ROWS}export declare function h(): void;\nexport declare namespace h.JSX { type Element = Rows }\n`,
    'src/b.tsx': "import { h } from './a.js';\nexport const value = <p />;",
    'src/c.ts': fromB,
  });
  expect(statuses(await planOf(project))).toEqual(['src/a.ts rejected']);
});

test('a project that does not import a changed file is not checked', async () => {
  const project = new TestProject({
    'src/a.ts': ROWS,
    'src/b.ts': 'export const count = 0;',
    'tsconfig.json': tsconfig({ composite: true, noEmit: false }),
    'app/tsconfig.json': tsconfig({}, { references: [{ path: '..' }] }),
    'app/src/b.ts': "import { count } from '../../src/b.js';\nexport const total = count;",
  });
  const checked = new Set();
  const result = await plan({
    cwd: project.root,
    onProgress: (phase, subject) => phase === 'verify' && checked.add(subject),
  });
  expect([statuses(result), [...checked]]).toEqual([['src/a.ts fixed'], ['tsconfig.json']]);
});

test('a value is followed through a call that only TypeScript 5 accepts', async () => {
  const project = new TestProject({
    'package.json': '{}',
    'tsconfig.json': tsconfig({ module: 'commonjs', esModuleInterop: false }),
    'node_modules/same/index.d.ts': 'declare function same<T>(value: T): T;\ndeclare namespace same {}\nexport = same;',
    'src/a.ts': `${ROWS}export declare const rows: Rows;`,
    'src/b.ts': "import * as same from 'same';\nimport { rows } from './a';\nexport const value = same(rows);",
    'src/c.ts': fromB,
  }).withCompiler('typescript-5.9');
  expect(project.tsc(['-p', '.'], 'typescript-5.9')).toEqual([]);
  expect(statuses(await planOf(project))).toEqual(['src/a.ts rejected']);
});

test('a file is read anew by each project that parses it differently, and after each edit', async () => {
  const user = "import type { Rows } from '../../src/a.js';\n";
  const project = new TestProject({
    'src/a.ts': `${ROWS}export type Nested = (${BOTH})[] & { c: 3 }[][];\n`,
    'one/tsconfig.json': tsconfig({ moduleDetection: 'legacy' }),
    'one/src/b.ts': `${user}export type More = Rows[number][] & { c: 3 }[];\n`,
    'two/tsconfig.json': tsconfig({ moduleDetection: 'force' }),
    'two/src/b.ts': `${user}${NEEDS_OLD_ROWS}`,
  });
  expect(statuses(await planOf(project))).toEqual(
    expect.arrayContaining(['one/src/b.ts fixed', 'src/a.ts rejected', 'src/a.ts fixed']),
  );
});

test('a CommonJS export assignment is followed too', async () => {
  const project = new TestProject({
    'tsconfig.json': tsconfig({ module: 'commonjs' }),
    'src/a.ts': `${ROWS.replace('export ', '')}declare const rows: Rows;\nexport = rows;\n`,
    'src/c.ts': `import rows = require('./a');\n${use('rows')}`,
  });
  expect(statuses(await planOf(project))).toEqual(['src/a.ts rejected']);
});

test('among many fixes, exactly those that break something are rejected', async () => {
  const type = fc.record({ home: fc.nat(3), user: fc.option(fc.nat(3), { freq: 2 }), hasOldError: fc.boolean() });
  const property = fc.asyncProperty(fc.array(type, { minLength: 6, maxLength: 16 }), async (types) => {
    const texts = ['', '', '', ''];
    for (const [index, { home, user, hasOldError }] of types.entries()) {
      texts[home] +=
        ROWS.replace('Rows', `Rows${index}`) + (hasOldError ? `export const old${index}: Rows${index} = 1;\n` : '');
      if (user !== null)
        texts[user] += NEEDS_OLD_ROWS.replace('grow', `grow${index}`).replace(
          'Rows',
          `import('./${home}.js').Rows${index}`,
        );
    }
    const { findings } = await planOf(
      new TestProject(Object.fromEntries(texts.map((text, index) => [`src/${index}.ts`, text]))),
    );
    const inFileOrder = types.toSorted((a, b) => a.home - b.home);
    expect(findings.map(({ status }) => status)).toEqual(
      inFileOrder.map(({ user }) => (user === null ? 'fixed' : 'rejected')),
    );
  });
  await fc.assert(property, { seed: 47, numRuns: 5, endOnFailure: true });
});

test('an import of the empty name does not stop the run', async () => {
  const project = new TestProject({ 'src/a.ts': ROWS, 'src/b.ts': "import '';\nexport {};\n" });
  expect(statuses(await project.json())).toEqual(['src/a.ts fixed']);
});
