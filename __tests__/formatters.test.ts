// A project that its formatter accepted is accepted afterwards. No other formatter runs.
import { expect, test } from 'vitest';
import { apply, plan } from '../index.js';
import { HOLES, ROOT, TestProject } from './support/project.js';

const WIDE = `interface CustomerRecord { id: string }
interface AuditTrailEntry { at: Date }
interface Listing { members: CustomerRecord[] }
export type Audited = Listing & { members: AuditTrailEntry[] };
export const pairs = [JSON.parse('') as CustomerRecord[] & AuditTrailEntry[], 1];
`;

const FORMATTERS = {
  prettier: {
    config: { '.prettierrc': '{"useTabs":true}' },
    bin: 'bin/prettier.cjs',
    write: ['--write'],
    check: ['--check'],
  },
  '@biomejs/biome': {
    config: { 'biome.json': '{}' },
    bin: 'bin/biome',
    write: ['format', '--write'],
    check: ['format'],
  },
};

function formatted(name, files, config = FORMATTERS[name].config) {
  const { bin, write, check } = FORMATTERS[name];
  const project = new TestProject({ ...config, ...files }).link(`node_modules/${name}`, `${ROOT}/node_modules/${name}`);
  const run = (args) => project.exec(process.execPath, [`node_modules/${name}/${bin}`, ...args, 'src']).code;
  expect(run(write)).toBe(0);
  return { project, accepts: () => run(check) === 0 };
}

test.for(Object.keys(FORMATTERS))('%s accepts every stage, and the new module', async (name) => {
  const { project, accepts } = formatted(name, { 'src/a/a.ts': HOLES, 'src/b/b.ts': WIDE, 'src/c/c.ts': HOLES });
  const { stages, notices } = await plan({ cwd: project.root, staging: { groupOf: ({ file }) => file } });
  expect([stages.length, notices]).toEqual([3, []]);
  for (const { changes } of stages) {
    await apply({ cwd: project.root, changes });
    expect(accepts()).toBe(true);
  }
  expect(project.read('src/sparse-array.ts')).toContain('\n\tslice(');
  expect(project.tsc()).toEqual([]);
});

test('a file that the formatter did not accept, or ignores, is not formatted', async () => {
  const { project } = formatted('prettier', { 'src/ignored.ts': WIDE });
  project.write({ '.prettierignore': 'ignored.ts', 'src/untidy.ts': WIDE });
  const { changes } = await plan({ cwd: project.root });
  expect(changes.map(({ after }) => /^export type Audited = .{60}.*;$/m.test(after))).toEqual([true, true]);
});

test('a formatter that fails gets a note, and the fix goes ahead', async () => {
  const { project } = formatted('prettier', { 'src/a.ts': WIDE });
  const { changes, notices } = await plan({ cwd: project.write({ 'src/.prettierrc': '{"plugins":["absent"]}' }).root });
  expect([changes.length, notices]).toEqual([1, [expect.stringMatching(/^Prettier failed on src\/a\.ts .*absent/)]]);
});

test('a Prettier plugin is found in the package whose config names it', async () => {
  const { project } = formatted('prettier', { 'src/a.ts': WIDE });
  project.write({
    'src/.prettierrc': '{"useTabs":true,"plugins":["own-plugin"]}',
    'src/node_modules/own-plugin/package.json': '{"type":"module","exports":{"import":"./main.js"}}',
    'src/node_modules/own-plugin/main.js': 'export const languages = [];',
  });
  const { changes, notices } = await plan({ cwd: project.root });
  expect([changes[0].after, notices]).toEqual([expect.not.stringMatching(/^export type Audited = .{60}.*;$/m), []]);
});

test('without a formatter, quotes follow the project', async () => {
  const project = new TestProject({
    'src/a.ts': `${HOLES}interface Page { rows: (1 | 2)[] }\nexport type Narrow = Page & { rows: 1[] };\n`,
    'src/index.ts': 'export * from "./a.js";\n',
  });
  await apply(await plan({ cwd: project.root }));
  expect(project.read('src/a.ts')).toMatch(/from "\.\/sparse-array\.js";[^]*Omit<Page, "rows">/);
  expect(project.read('src/sparse-array.ts')).toContain('IfInLib<"flatMap"');
});

const listing = (name) => ({ 'package.json': JSON.stringify({ type: 'module', devDependencies: { [name]: '*' } }) });

test.for([
  [
    'Biome with .biome.json',
    '@biomejs/biome',
    { '.biome.json': '{"javascript":{"formatter":{"quoteStyle":"single"}}}' },
  ],
  ['Biome without a config', '@biomejs/biome', listing('@biomejs/biome')],
  ['Prettier without a config', 'prettier', listing('prettier')],
  [
    'Prettier with an ignore file that it does not read',
    'prettier',
    { '.prettierrc': '{}', 'src/.prettierignore': '*' },
  ],
])('%s accepts the result', async ([, name, config]) => {
  const { project, accepts } = formatted(name, { 'src/a.ts': HOLES, 'src/b.ts': WIDE }, config);
  expect(await apply(await plan({ cwd: project.root }))).toHaveLength(3);
  expect(accepts()).toBe(true);
});

test.for(['biome.json', '.biome.json'])('a file that %s excludes is not formatted', async (config) => {
  const { project } = formatted('@biomejs/biome', { 'src/b.ts': WIDE }, { [config]: '{}' });
  project.write({ [config]: '{"files":{"includes":["**","!src/b.ts"]}}' });
  const { changes, notices } = await plan({ cwd: project.root });
  expect([changes[0].after, notices]).toEqual([expect.stringMatching(/^export type Audited = .{60}.*;$/m), []]);
});

test.for(Object.keys(FORMATTERS))('%s is not used if another package brought it in', async (name) => {
  const changesIn = async (project) => (await plan({ cwd: project.root })).changes.map(({ after }) => after);
  const withIt = new TestProject({ 'src/a.ts': HOLES }).link(`node_modules/${name}`, `${ROOT}/node_modules/${name}`);
  expect(await changesIn(withIt)).toEqual(await changesIn(new TestProject({ 'src/a.ts': HOLES })));
});
