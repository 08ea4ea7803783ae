import fs from 'node:fs';
import { expect, test } from 'vitest';
import { TRANSFORM_NAMES } from '../transforms/catalog.js';
import { RULES } from '../transforms/rules.js';
import { compile } from './support/oracle.js';
import { COMMAND, ROOT, statuses, TestProject, tsconfig } from './support/project.js';
import { migrate } from './support/tester.js';

const read = (file) => fs.readFileSync(`${ROOT}/${file}`, 'utf8');
const blocks = (text, info) =>
  Array.from(text.matchAll(new RegExp(`^\`\`\`${info}\\n([^]*?)^\`\`\`$`, 'gm')), ([, code]) => code);
const SECTIONS = TRANSFORM_NAMES.flatMap((transform) =>
  read(`docs/${transform}.md`)
    .split(/^(?=## )/m)
    .map((text) => ({ transform, text, name: /^#+ (.*)/.exec(text)[1] })),
);

test('every rule has a section with all its parts', () => {
  const rules = SECTIONS.filter(({ name }) => name.includes('/'));
  expect(rules.map(({ name }) => name)).toEqual(RULES.map(({ id }) => id));
  for (const { text } of rules) {
    expect(text).toMatch(/```ts (before|manual)/);
    expect(text).toMatch(/\*\*What\.[^]*\*\*Why\.[^]*\*\*Fix safety\.[^]*\*\*Left alone\./);
  }
});

test.for(SECTIONS)('the examples of $name are true', async ({ transform, text, name }) => {
  const run = async (code, unsafe, errorCount = 0, files = {}) => {
    const project = new TestProject({ 'src/main.ts': code, ...files });
    expect(compile(project.root).errors).toHaveLength(errorCount);
    const { findings } = await migrate(project, { transforms: [errorCount > 0 ? name : transform], unsafe });
    return { output: project.read('src/main.ts'), findings: findings.map(({ rule, status }) => `${rule} ${status}`) };
  };
  const needsUnsafe = text.includes('**Fix safety.** Needs');
  for (const [index, before] of blocks(text, 'ts before').entries()) {
    expect(await run(before, needsUnsafe)).toEqual({
      output: blocks(text, 'ts after')[index],
      findings: [`${name} fixed`],
    });
    if (needsUnsafe) expect((await run(before, false)).findings).toEqual([`${name} needs-unsafe`]);
  }
  for (const code of blocks(text, 'ts waits')) {
    const { findings } = await run(code, false);
    expect(findings).toEqual(code.match(/^export /gm).map(() => `${name} needs-unsafe`));
  }
  for (const code of blocks(text, 'ts manual')) expect((await run(code, true)).findings).toEqual([`${name} manual`]);
  for (const code of blocks(text, 'ts manual error'))
    expect((await run(code, true, 1)).findings).toEqual([`${name} manual`]);
  for (const code of blocks(text, 'ts manual loose')) {
    const files = { 'tsconfig.json': tsconfig({ strict: false }), 'src/sparse-array.ts': read('sparse-array.ts') };
    expect((await run(code, true, 0, files)).findings).toEqual([`${name} manual`]);
  }
  for (const code of blocks(text, 'ts unchanged')) expect((await run(code, true)).findings).toEqual([]);
});

/** Runs a script in which `npx arrayshift` is the built command. */
function inShell(project, script, cwd = '.') {
  const npx = 'npx() { shift; "$NODE" "$ARRAYSHIFT" "$@"; }';
  return project.exec('bash', ['-ec', `${npx}\n${script}`], {
    cwd,
    env: { NODE: process.execPath, ARRAYSHIFT: COMMAND },
  });
}

function shop() {
  const project = new TestProject({ 'package.json': undefined, 'tsconfig.json': undefined });
  fs.cpSync(`${ROOT}/examples/shop`, project.path('shop'), { recursive: true });
  return project;
}

test("the README's samples are part of what the example project gives", () => {
  const { stdout } = shop().spawn(['shop']);
  const changed = blocks(read('README.md'), 'diff').flatMap((block) => block.match(/^[+-].*/gm));
  expect(changed).toHaveLength(6);
  for (const line of changed) expect(stdout).toContain(`\n${line}\n`);
  const [frame] = blocks(read('README.md'), 'text');
  expect(stdout.replaceAll('shop/', '')).toContain(frame.replace(/\n {11}/g, ' '));
});

test('every flag is in the manual', async () => {
  const flags = (await new TestProject().run(['--help'])).stdout.match(/(?<=^ {2})--[a-z-]+/gm);
  expect(flags.filter((flag) => !read('docs/command.md').includes(`\`${flag}`))).toEqual(['--version']);
});

test('the guide leads to a green ratchet', () => {
  const project = shop();
  const guide = read('docs/migration.md');
  const shell = (script) => inShell(project, script, 'shop');
  const workflow = (shard) => /run: (npx arrayshift.*)/.exec(guide)[1].replace('${{ matrix.shard }}', shard);

  const followed = shell(['git init -q && git add . && git commit -qm start', ...blocks(guide, 'sh')].join('\n'));
  expect(followed).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/No new findings \(2 held by the baseline\)\.\n.*\n$/),
  });
  expect(shell('git status --porcelain; git log --format=%s').stdout.split('\n')).toEqual([
    'Tighten the arrayshift baseline',
    ...['seating', 'forms', 'cart', 'api'].map((folder) => `Mend array types: src/${folder}`),
    'Record the arrayshift baseline',
    'start',
    '',
  ]);
  expect(project.tsc(['-p', 'shop'])).toEqual([]);
  expect([1, 2].map((shard) => shell(workflow(shard)).code)).toEqual([0, 0]);

  project.write({ 'shop/src/new.ts': 'export type Ids = string[] & number[];\n' });
  expect([1, 2].map((shard) => shell(workflow(shard)).code).sort()).toEqual([0, 1]);
});

test('the four kinds of codemod do what their page says', () => {
  const project = new TestProject({ 'package.json': undefined, 'tsconfig.json': undefined });
  fs.cpSync(`${ROOT}/examples/codemods`, project.root, { recursive: true });
  const commands = blocks(read('docs/codemod.md'), 'sh')[0].trim().split('\n');
  const run = (line) => JSON.parse(inShell(project, `${line} --format json`).stdout);
  expect(commands.map(run).map(statuses)).toEqual([
    ['src/invoice.ts fixed'],
    ['src/form.ts rejected', 'src/invoice.ts fixed'],
    ['src/form.ts fixed', 'src/invoice.ts fixed'],
    ['src/money.ts rejected'],
  ]);
});

test('the upgrade guide does what it says', () => {
  const project = new TestProject({ 'package.json': undefined, 'tsconfig.json': undefined });
  fs.cpSync(`${ROOT}/examples/upgrade`, project.root, { recursive: true });
  const guide = read('docs/upgrade.md');
  const [look, write] = blocks(guide, 'sh');
  expect(inShell(project, look).stdout).toContain(blocks(guide, 'text')[0]);
  inShell(project, write);
  expect(project.read('src/search.ts')).toContain(blocks(guide, 'ts')[0]);
  expect(project.tsc()).toEqual([expect.stringContaining('src/cancel.ts')]);
});
