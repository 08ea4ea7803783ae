// The native compiler finds the fixes, and the project's own JavaScript compiler has the last word.
import fs from 'node:fs';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import { apply, plan } from '../index.js';
import { NEEDS_OLD_ROWS, ROOT, ROWS, statuses, TestProject, tsconfig } from './support/project.js';

const [PART, WHOLE] = ['{ a: 1 }', '{ a: 1; b: 2 }'];

/** A dependency whose `row` has one type for TypeScript 5 and another for 7. Only a whole row fits the fixed `Rows`. */
function withRow(onFive, onSeven) {
  return new TestProject({
    'node_modules/dep/package.json': '{"types":"new.d.ts","typesVersions":{"<6":{"*":["old.d.ts"]}}}',
    'node_modules/dep/old.d.ts': `export declare const row: ${onFive};`,
    'node_modules/dep/new.d.ts': `export declare const row: ${onSeven};`,
    'src/a.ts': ROWS,
    'src/b.ts': ROWS,
    'src/use.ts': `import { row } from 'dep';\nimport type { Rows } from './a.js';\n${NEEDS_OLD_ROWS.replace(PART, 'row')}`,
  }).withCompiler('typescript-5.9');
}

test.for([
  ['refuses what the native one accepts', PART, WHOLE, ['rejected', 'fixed']],
  ['accepts what the native one refuses', WHOLE, PART, ['fixed', 'rejected']],
  ['finds an error new that the native one had before', PART, '{ c: 3 }', ['rejected']],
])("the project's compiler wins if it %s", async ([, onFive, onSeven, [own, native]]) => {
  const project = withRow(onFive, onSeven);
  if (native) expect(statuses(await plan({ cwd: project.root, compiler: 'native' }))[0]).toBe(`src/a.ts ${native}`);
  const result = await plan({ cwd: project.root });
  expect(statuses(result)).toEqual([`src/a.ts ${own}`, 'src/b.ts fixed']);
  await apply(result);
  expect(project.tsc(['-p', '.'], 'typescript-5.9')).toEqual([]);
});

test("a rejection is in the words of the project's compiler", async () => {
  const { findings } = await plan({ cwd: withRow('{ a: 1; five: 5 }', '{ a: 1; seven: 7 }').root });
  expect(findings[0].message).toMatch(/src\/use\.ts:3:\d+: TS2345: .*five: 5/);
});

const OLD_ERRORS = `export class Old {\n  rows: { a: 1 }[] & { b: 2 }[] = [];\n  count: string = 1;\n}\nexport const old: 1 = 2;\n`;

test('that compiler tells old errors from new ones', async () => {
  const { findings, compilers } = await withRow(PART, WHOLE).write({ 'src/c.ts': OLD_ERRORS }).json();
  expect(statuses({ findings })).toEqual(['src/a.ts rejected', 'src/b.ts fixed', 'src/c.ts fixed']);
  expect(compilers).toEqual([expect.stringContaining('5.9.3')]);
});

test.for([
  ['a file that is given its layout', 'src/a.ts'],
  ['a file that is not', 'src/use.ts'],
])('formatting does not hide an error in %s', async ([, user]) => {
  const project = withRow(PART, WHOLE).link('node_modules/prettier', `${ROOT}/node_modules/prettier`);
  project.write({ '.prettierrc': '{}' });
  const use = `import { row } from "dep";\n${user === 'src/a.ts' ? '' : 'import type { Rows } from "./a.js";\n'}`;
  const text = { 'src/a.ts': ROWS, 'src/use.ts': '' };
  text[user] = use + text[user] + NEEDS_OLD_ROWS.replace(PART, 'row');
  for (const [file, code] of Object.entries(text)) project.write({ [file]: await format(code, { filepath: file }) });
  const long = `export type Long = { ${'a'.repeat(20)}: 1 }[] & { ${'b'.repeat(18)}: 2 }[];\n`;
  project.write({ 'src/a.ts': project.read('src/a.ts') + long });
  const { findings } = await project.json(['--write']);
  expect(statuses({ findings })).toEqual(['src/a.ts rejected', 'src/a.ts fixed', 'src/b.ts fixed']);
  expect(project.read('src/a.ts')).toContain('Long = Array<\n');
});

test('the one inside ts-morph confirms a config that TypeScript 7 refuses', async () => {
  const files = { 'src/a.ts': ROWS, 'src/b.ts': ROWS + NEEDS_OLD_ROWS };
  const result = await new TestProject({ ...files, 'tsconfig.json': tsconfig({ baseUrl: '.' }) }).json();
  expect(statuses(result)).toEqual(['src/a.ts fixed', 'src/b.ts rejected']);
  expect(result.compilers).toEqual([expect.stringMatching(/^TypeScript 6\.\d+\.\d+ \(inside ts-morph\)$/)]);
});

test('if that compiler throws, nothing is written', () => {
  const project = new TestProject({ 'src/a.ts': ROWS, ...compilerThat("throw new Error('out of luck')") });
  expect(project.spawn(['--write'])).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(/^arrayshift: TypeScript 5\.9\.3 stopped with an error: out of luck/),
  });
  expect(project.read('src/a.ts')).toBe(ROWS);
});

/** TypeScript 5.9, with a statement that runs whenever it makes a program. */
const compilerThat = (statement) => ({
  'node_modules/typescript/package.json': '{"version":"5.9.3"}',
  'node_modules/typescript/index.js': `const ts = require(${JSON.stringify(`${ROOT}/node_modules/typescript-5.9`)});
module.exports = { ...ts, createProgram(...given) { ${statement}; return ts.createProgram(...given); } };`,
});

/** How many programs the project's TypeScript 5.9 is asked to make. */
async function programsMade(files) {
  const project = new TestProject({ ...files, ...compilerThat("require('node:fs').appendFileSync('programs', '.')") });
  expect((await project.json()).changedFiles).toContain('src/a.ts');
  return fs.statSync(project.path('programs')).size;
}

test('that compiler confirms once: for all rounds, for all the search, and for configs that check alike', async () => {
  const built = (outDir, options = {}) => tsconfig({ noEmit: false, outDir, ...options });
  const one = { 'tsconfig.json': built('out'), 'src/a.ts': ROWS };
  const once = await programsMade(one);
  const twoRounds = 'export type Grid = ({ a: 1 }[] & { b: 2 }[])[] & { c: 3 }[];\n';
  expect(
    await programsMade({
      ...one,
      'src/b.ts': twoRounds,
      'tsconfig.cjs.json': built('cjs'),
      'tsconfig.esm.json': built('esm'),
    }),
  ).toBe(once);
  expect(await programsMade({ ...one, 'tsconfig.lax.json': built('lax', { strict: false }) })).toBe(2 * once);
  const refused = (count) =>
    Object.fromEntries(Array.from({ length: count }, (_, index) => [`src/r${index}.ts`, ROWS + NEEDS_OLD_ROWS]));
  expect(await programsMade({ ...one, ...refused(8) })).toBe(await programsMade({ ...one, ...refused(1) }));
});

test('a config that differs in more than its output is checked by itself', async () => {
  const project = new TestProject({
    'tsconfig.json': tsconfig({ paths: { row: ['./src/whole.ts'] } }),
    'tsconfig.other.json': tsconfig({ paths: { row: ['./src/part.ts'] } }),
    'src/whole.ts': `export declare const row: ${WHOLE};`,
    'src/part.ts': `export declare const row: ${PART};`,
    'src/a.ts': `import { row } from 'row';\n${ROWS}${NEEDS_OLD_ROWS.replace(PART, 'row')}`,
  });
  expect(statuses(await plan({ cwd: project.root }))).toEqual(['src/a.ts rejected']);
});

test('syntax that only TypeScript 7 has dropped is no syntax error', async () => {
  const project = new TestProject({
    'tsconfig.json': tsconfig({ module: 'esnext', moduleResolution: 'bundler', resolveJsonModule: true }),
    'src/data.json': '{}',
    'src/a.ts': `import data from './data.json' assert { type: 'json' };\nexport module Old { export const copy = data; }\n${ROWS}`,
  });
  const result = await plan({ cwd: project.withCompiler('typescript-5.9').root });
  expect([statuses(result), result.errors, result.notices]).toEqual([['src/a.ts fixed'], [], []]);
});

test.for([
  [{ module: 'commonjs', moduleResolution: 'node10', baseUrl: 'src' }, 'model/list'],
  [{ module: 'commonjs', baseUrl: 'src', paths: { '@/*': ['model/*'] } }, '@/list'],
  [{ module: 'amd', target: 'es5', lib: undefined }, 'list'],
  [{ module: 'commonjs', target: 'es3', importsNotUsedAsValues: 'error' }, './list'],
])('rules see through imports under options that TypeScript 7 refuses: %j', async ([options, specifier]) => {
  const project = new TestProject({
    'tsconfig.json': tsconfig(options),
    'src/model/list.ts': 'export type List = { a: 1 }[];\n',
    'src/model/a.ts': `import type { List } from '${specifier}';\nexport type Rows = List & { b: 2 }[];\n`,
  });
  expect(await plan({ cwd: project.root })).toMatchObject({
    errors: [],
    findings: [{ status: 'fixed' }],
    compilers: [expect.stringContaining('inside ts-morph')],
  });
});
