// With `untrusted`, no code of the repository runs.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { plan } from '../index.js';
import { ROOT, ROWS, statuses, TestProject, tsconfig } from './support/project.js';

const MARK = "require('node:fs').writeFileSync(require('node:path').join(process.cwd(), 'ran'), '');\n";
const VUE = `<script setup lang="ts">\nimport type { Rows } from './a.js';\ndefineProps<{ rows: Rows }>();\n</script>\n`;
const fake = (name, version) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, version, main: 'index.js' }),
  [`node_modules/${name}/index.js`]: MARK,
});

test.for([
  ['its TypeScript', () => new TestProject(fake('typescript', '5.9.3')), 'fixed'],
  [
    'a Prettier config',
    () =>
      new TestProject({ 'prettier.config.cjs': MARK }).link('node_modules/prettier', `${ROOT}/node_modules/prettier`),
    'fixed',
  ],
  [
    'a Vue plugin',
    () =>
      new TestProject({
        'tsconfig.json': tsconfig({}, { vueCompilerOptions: { plugins: ['./plugin.cjs'] } }),
        'plugin.cjs': MARK,
        'src/List.vue': VUE,
      }).withTools('vue', 'vue-tsc', 'typescript'),
    'needs-unsafe',
  ],
  [
    'a codemod of the config file',
    () =>
      new TestProject({
        'arrayshift.config.json': '{"codemods":["./mod.cjs"]}',
        'mod.cjs': `${MARK}module.exports = () => null;\n`,
      }),
    'fixed',
  ],
])('%s runs only in a trusted repository', async ([, make, status]) => {
  const project = make().write({ 'src/a.ts': ROWS });
  const ran = () => fs.existsSync(project.path('ran'));
  const { stdout } = project.spawn(['--untrusted', '--format', 'json']);
  expect([statuses(JSON.parse(stdout)), ran()]).toEqual([[`src/a.ts ${status}`], false]);
  project.spawn();
  expect(ran()).toBe(true);
});

test("git does not start the program that the repository's config names", () => {
  const project = new TestProject({ 'src/a.ts': ROWS }).commit();
  project.git('config', 'core.fsmonitor', 'touch ran');
  expect(project.spawn(['--untrusted', '--since', 'HEAD']).code).toBe(0);
  expect(fs.existsSync(project.path('ran'))).toBe(false);
});

test('it is an option of the library', async () => {
  const { root: cwd } = new TestProject({ 'src/a.ts': ROWS }).withCompiler('typescript-5.9');
  expect((await plan({ cwd, untrusted: true })).compilers).toEqual([expect.stringContaining('bundled')]);
});
