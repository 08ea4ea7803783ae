import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { RULES } from '../transforms/rules.js';
import { FIXED_ROWS, HOLES, NEEDS_OLD_ROWS, QUARREL, ROOT, ROWS, TestProject, tsconfig } from './support/project.js';

const CONFIG = `import arrayshift from 'arrayshift/eslint';
import parser from '@typescript-eslint/parser';
export default [{ files: ['**/*.ts'], languageOptions: { parser } }, arrayshift.configs.recommended];
`;
const DEPENDENT = (from) => `import type { Rows } from './${from}.js';\n${NEEDS_OLD_ROWS}`;
const KEY_GUARD = 'export type Boxes<T extends unknown[]> = { [K in keyof T]: K extends number ? [T[K]] : T[K] };\n';

function project(files) {
  return new TestProject({ 'eslint.config.js': CONFIG, ...files })
    .withTools('eslint', '@typescript-eslint/parser')
    .link('node_modules/arrayshift', ROOT);
}

function eslint(made, args = [], name = 'eslint') {
  const { stdout, stderr } = made.tool(`${name}/bin/eslint.js`, ['src', '--format', 'json', ...args]);
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map((each) => ({ ...each, file: filePath.slice(made.root.length + 1) })),
  );
}

/** Runs steps in one process, as an editor does. Each is a text to lint as `src/a.ts`, or files to write or delete. */
function edit(made, steps) {
  const script = `import fs from 'node:fs';
import { ESLint } from 'eslint';
const [eslint, results] = [new ESLint(), []];
for (const step of ${JSON.stringify(steps)}) {
  if (typeof step === 'string') results.push((await eslint.lintText(step, { filePath: 'src/a.ts' }))[0].messages);
  else for (const [file, text] of Object.entries(step)) text === null ? fs.rmSync(file) : fs.writeFileSync(file, text);
}
console.log(JSON.stringify(results));`;
  const { stdout, stderr } = made.exec(process.execPath, ['--input-type=module', '--eval', script]);
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout);
}

const applied = (text, { range, text: replacement }) => text.slice(0, range[0]) + replacement + text.slice(range[1]);

test.for(['eslint', 'eslint-9'])('%s fixes what is safe, and reports the rest', (name) => {
  const made = project({
    'src/a.ts': `\uFEFF// é😀\r\n${ROWS}`,
    'src/b.ts': ROWS,
    'src/use.ts': DEPENDENT('b'),
    'src/guard.ts': KEY_GUARD,
    "src/it's holes.ts": HOLES,
    'src/confused.ts': 'export const all = Object.assign([{ a: 1 }], [{ b: 2 }]).map((each) => each.b);\n',
  });
  const before = made.tree();
  const messages = eslint(made, ['--fix'], name);
  expect(messages.map(({ file, line, column, ruleId }) => `${file}:${line}:${column} ${ruleId}`)).toEqual([
    'src/b.ts:1:20 arrayshift/array-intersection/merge',
    'src/confused.ts:1:77 arrayshift/array-intersection/confused-callback',
    'src/guard.ts:1:60 arrayshift/mapped-tuple/key-guard',
    "src/it's holes.ts:1:14 arrayshift/sparse-array/holes",
  ]);
  const [rejected, , unsafe, spanning] = messages;
  expect(rejected.message).toMatch(/would add an error at src\/use\.ts:2.*`npx arrayshift --write` makes both/);
  expect(applied(KEY_GUARD, unsafe.suggestions[0].fix)).toContain('{ [K in keyof T]: [T[K]] }');
  expect(spanning.message).toContain(String.raw`run ${'`'}npx arrayshift --write 'src/it'\''s holes.ts'`);
  expect(made.read('src/a.ts')).toBe(`\uFEFF// é😀\r\n${FIXED_ROWS}`);
  expect({ ...made.tree(), 'src/a.ts': '' }).toEqual({ ...before, 'src/a.ts': '' });
});

describe('fixes that do not compile together', () => {
  test('--fix makes one of them', () => {
    const made = project({ ...QUARREL, 'src/a.ts': `${ROWS}var a;\n`, 'src/b.ts': `${ROWS}var b;\n` });
    expect(made.tsc()).toEqual([]);
    const [{ file }, ...others] = eslint(made, ['--fix', '--rule', 'no-var: error']);
    expect([others, made.tsc()]).toEqual([[], []]);
    expect(made.read(file === 'src/a.ts' ? 'src/b.ts' : 'src/a.ts')).toContain(`${FIXED_ROWS}let `);
    expect(made.write({ [file]: FIXED_ROWS }).tsc()).toHaveLength(1);
  });

  test('threads that cannot know of each other only suggest them', () => {
    const made = project(QUARREL);
    const messages = eslint(made, ['--fix', '--concurrency', '2']);
    expect(messages.map(({ suggestions }) => applied(ROWS, suggestions[0].fix))).toEqual([FIXED_ROWS, FIXED_ROWS]);
    expect(made.read('src/a.ts')).toBe(ROWS);
  });
});

test('each autofix compiles by itself', () => {
  const text = `${ROWS}${ROWS.replace('Rows', 'Free')}${ROWS.replace('Rows', 'Twin')}
type Pushed<T extends { push(item: never): number }> = Parameters<T['push']>[0];
export const both = (a: Pushed<Rows>, b: Pushed<Twin>): [Pushed<Twin>, Pushed<Rows>] => [a, b];\n`;
  const made = project({ 'src/a.ts': text });
  const results = eslint(made).map(({ fix }) => applied(text, fix));
  expect(results.map((each) => each.match(/Array</g).length)).toEqual([3, 1, 3]);
  for (const each of results) expect(made.write({ 'src/a.ts': each }).tsc()).toEqual([]);
});

test('it reads unsaved text, and notices what changes on disk', () => {
  const made = project({ 'src/a.ts': 'export {};\n', 'src/use.ts': 'export {};\n' });
  const viaImport = "import type { Part } from './part.js';\nexport type Rows = Part & { b: 2 }[];\n";
  const table = 'export const table: { slots: string[] } = { slots: [] };\n';
  const results = edit(made, [
    ROWS,
    { 'src/use.ts': DEPENDENT('a') },
    ROWS,
    { 'src/use.ts': 'export {};\n' },
    ROWS,
    { 'src/new.ts': DEPENDENT('a') },
    ROWS,
    { 'tsconfig.json': made.read('tsconfig.json').replace('["src"]', '["src/a.ts"]'), 'src/new.ts': null },
    ROWS,
    { 'src/part.ts': 'export type Part = { a: 1 }[];\n' },
    viaImport,
    { 'src/part.ts': 'export type Part = { a: 1 };\n' },
    viaImport,
    table,
    { 'src/use.ts': "import { table } from './a.js';\ndelete table.slots[0];\n" },
    table,
  ]);
  const outcomes = results.map((messages) => messages.map(({ fix }) => (fix ? 'fix' : 'report')).join());
  expect(outcomes).toEqual(['fix', 'report', 'fix', 'report', 'fix', 'fix', '', '', 'report']);
  expect(made.read('src/a.ts')).toBe('export {};\n');
});

test('the config file, the baseline and both kinds of comment apply', async () => {
  const made = project({
    'arrayshift.config.json': '{"baseline":"b.json","ignore":["src/vendor"],"transforms":["array-intersection"]}',
    'src/old.ts': ROWS,
  });
  await made.run(['--update-baseline']);
  const kept = `// arrayshift-ignore-next-line\n${ROWS}// eslint-disable-next-line arrayshift/array-intersection/merge\n${ROWS.replace('Rows', 'Kept')}`;
  made.write({ 'src/vendor/a.ts': ROWS, 'src/guard.ts': KEY_GUARD, 'src/new.ts': kept + ROWS.replace('Rows', 'New') });
  const before = made.tree();
  expect(eslint(made, ['--fix'])).toEqual([]);
  expect(made.tree()).toEqual({ ...before, 'src/new.ts': kept + FIXED_ROWS.replace('Rows', 'New') });

  made.write({ 'b.json': '<<<<<<< ours\n' });
  expect(eslint(made).find(({ file }) => file === 'src/old.ts').message).toContain('b.json: this is no baseline');
});

test('oxlint loads it as a JavaScript plugin', () => {
  const made = project({
    '.oxlintrc.json': JSON.stringify({
      jsPlugins: ['arrayshift/eslint'],
      rules: { 'arrayshift/array-intersection/merge': 'error', 'arrayshift/mapped-tuple/key-guard': 'error' },
    }),
    'src/a.ts': `// é😀\n${ROWS}`,
    'src/b.ts': ROWS,
    'src/use.ts': DEPENDENT('b'),
    'src/guard.ts': KEY_GUARD,
  });
  const { stdout } = made.exec(process.execPath, [
    `${ROOT}/node_modules/oxlint/bin/oxlint`,
    'src',
    '--fix',
    '--format',
    'unix',
  ]);
  expect(stdout.match(/^src\S*/gm).sort()).toEqual(['src/b.ts:1:20:', 'src/guard.ts:1:60:']);
  expect(['a', 'b', 'guard'].map((name) => made.read(`src/${name}.ts`))).toEqual([
    `// é😀\n${FIXED_ROWS}`,
    ROWS,
    KEY_GUARD,
  ]);
});

test('an unsafe fix that needs the shared module names the command, also after an edit', () => {
  const text = 'const jobs: string[] = [];\nexport const drop = (at: number) => delete jobs[at];\n';
  const results = edit(project({ 'src/a.ts': text }), [text, `\n${text}`]);
  const message = expect.stringMatching(/leaves a hole.* run `npx arrayshift --unsafe --write src\/a\.ts`\.$/);
  expect(results).toMatchObject([[{ line: 1, message }], [{ line: 2, message }]]);
});

test.for(['eslint', 'eslint-9'])("the plugin's types suit the config of %s", (name) => {
  const config = `import arrayshift from 'arrayshift/eslint';
import { defineConfig } from '${name}/config';
export default defineConfig(arrayshift.configs.recommended, { plugins: { other: arrayshift } });\n`;
  const made = project({ 'src/config.ts': config, 'tsconfig.json': tsconfig({ skipLibCheck: true }) }).withTools(
    'eslint-9',
  );
  expect(made.tsc()).toEqual([]);
});

test('each rule links to its section of the manual', () => {
  const { rules } = require(`${ROOT}/dist/integrations/eslint/plugin.js`);
  for (const { id } of RULES) {
    const url = new URL(rules[id].meta.docs.url);
    expect(fs.readFileSync(url, 'utf8')).toContain(`## ${id}\n`);
    expect(url.hash).toBe(`#${id.replace('/', '')}`);
  }
});

test.for([
  ['eslint-disable-next-line arrayshift/array-intersection/merge', ''],
  ['eslint-disable', '/* eslint-enable */\n'],
])('a fix that needs a line under %s is not made, and others are', ([directive, end]) => {
  const linked = `/* ${directive} */\nconst kept: { a: 1 }[] & { b: 2 }[] = [];\n${end}export const copy: { a: 1 }[] & { b: 2 }[] = kept;\n`;
  const made = project({ 'src/a.ts': linked + ROWS });
  expect(eslint(made, ['--fix']).map(({ ruleId }) => ruleId)).toEqual(['arrayshift/array-intersection/merge']);
  expect([made.read('src/a.ts'), made.tsc()]).toEqual([linked + FIXED_ROWS, []]);
});
