// A fix waits if a checker that we do not match can see it.
import { expect, test } from 'vitest';
import { plan } from '../index.js';
import { HOLES, ROWS, statuses, TestProject, tsconfig } from './support/project.js';

const BUNDLER = { module: 'esnext', moduleResolution: 'bundler', experimentalDecorators: true };
const ANGULAR = { angularCompilerOptions: { strictTemplates: true } };
const component = (imported, decorator) =>
  `import ${imported} from '@angular/core';\nimport type { Rows } from './a';\n@${decorator}\nexport class List { rows!: Rows; }\n`;

test.for([
  ['a template file', component('{ Component }', "Component({ templateUrl: './list.html' })"), {}],
  ['an inline template', component('{ Component as C }', "C({ template: '{{ rows }}' })"), {}],
  ['the input of a directive', component('* as ng', "ng.Directive({ inputs: ['rows'] })"), {}],
  [
    'a template under an inherited config',
    component('{ Component }', "Component({ template: '' })"),
    { 'base.json': tsconfig(BUNDLER, ANGULAR), 'tsconfig.json': '{"extends":"./base.json"}' },
  ],
])('Angular: a fix that %s can see waits, and others go ahead', async ([, list, more]) => {
  const files = { 'src/a.ts': ROWS, 'src/apart.ts': ROWS, 'src/list.ts': list };
  const { root: cwd } = new TestProject({ 'tsconfig.json': tsconfig(BUNDLER, ANGULAR), ...files, ...more });
  const result = await plan({ cwd });
  expect(statuses(result)).toEqual(['src/a.ts needs-unsafe', 'src/apart.ts fixed']);
  expect(result.findings[0].message).toMatch(/Angular templates that use src\/list\.ts .*--confirm/);
});

test('SvelteKit: a fix in a loader that has a generated copy waits', async () => {
  const { root: cwd } = new TestProject({
    '.gitignore': '.svelte-kit\n',
    'tsconfig.json': tsconfig(BUNDLER, { include: ['src', '.svelte-kit/types/**/$types.d.ts'] }),
    '.svelte-kit/types/src/routes/$types.d.ts': "export type Data = import('./proxy+page.js').Rows;\n",
    '.svelte-kit/types/src/routes/proxy+page.ts': ROWS,
    'src/routes/+page.ts': ROWS,
    'src/routes/plain/+page.ts': ROWS,
  }).commit();
  const result = await plan({ cwd });
  expect(statuses(result)).toEqual(['src/routes/+page.ts needs-unsafe', 'src/routes/plain/+page.ts fixed']);
  expect(result.findings[0].message).toMatch(/generated copy .*--confirm/);
});

test.for([
  ['pages/admin/seats.ts', 'sparse-array.ts'],
  ['migrations/001.ts', 'sparse-array.ts'],
  ['models/seats.ts', 'models/sparse-array.ts'],
])('the shared module of %s is %s, outside any folder whose every file is loaded', async ([file, module]) => {
  const { root: cwd } = new TestProject({ 'tsconfig.json': tsconfig({}, { include: ['.'] }), [file]: HOLES });
  const { changes } = await plan({ cwd });
  expect(changes.map((each) => each.file).sort()).toEqual([file, module].sort());
});
