import { describe, expect, test } from 'vitest';
import { apply, plan } from '../index.js';
import { FIXED_ROWS, HOLES, NEEDS_OLD_ROWS, ROOT, ROWS, statuses, TestProject, tsconfig } from './support/project.js';

const CONFIG = tsconfig({
  module: 'esnext',
  moduleResolution: 'bundler',
  lib: ['es2023', 'dom'],
  skipLibCheck: true,
  allowJs: true,
  checkJs: true,
  jsx: 'preserve',
  paths: { '@/*': ['./src/*'] },
});
const script = (code, attributes = '') => `<script${attributes} lang="ts">\n${code}</script>\n`;
const setup = (code) => script(code, ' setup');
const outcome = async (project, options = {}) => plan({ cwd: project.root, ...options });
const messageAt = ({ findings }, file) => findings.find((each) => each.file === file).message;

describe('without the tools', () => {
  const USES_ROWS = script(`import type { Rows } from './a';\n${NEEDS_OLD_ROWS}`);

  test.for([
    ['src/List.vue', USES_ROWS, 'vue-tsc'],
    ['src/List.svelte', USES_ROWS, 'svelte2tsx'],
    ['src/List.astro', "---\nimport type { Rows } from '@/a';\n---\n", '@astrojs/check'],
  ])('%s holds back the fixes in the files that it imports, and no others', async ([file, text, tool]) => {
    const project = new TestProject({
      'tsconfig.json': CONFIG,
      'src/a.ts': ROWS + ROWS.replace('Rows', 'Others'),
      'src/b.ts': ROWS,
      [file]: text,
    });
    const result = await outcome(project);
    expect(statuses(result)).toEqual(['src/a.ts needs-unsafe', 'src/a.ts needs-unsafe', 'src/b.ts fixed']);
    expect(result.findings[0].message).toContain(`${file} can see this, and cannot be checked. Install ${tool}`);
    expect(result.notices).toEqual([expect.stringContaining(`not checked or scanned (${file})`)]);
    expect(statuses(await outcome(project, { unsafe: true }))[0]).toBe('src/a.ts fixed');
  });

  test.for([
    [
      'by way of another module',
      { 'src/load.ts': "import type { Rows } from './a';\nexport declare const load: () => Rows;\n" },
      "import { load } from './load';\n",
    ],
    ['in a namespace', {}, "import * as all from './a';\n"],
    ['by an alias that is not generated yet', {}, "import type { Rows } from '$lib/a';\n"],
    ['as a global', { 'src/auto.d.ts': "export {};\ndeclare global { const rows: import('./a').Rows }\n" }, 'rows;\n'],
  ])('a component sees a type %s', async ([, files, code]) => {
    const project = new TestProject({
      'tsconfig.json': CONFIG,
      'src/a.ts': ROWS,
      'src/A.svelte': script(code),
      ...files,
    });
    expect(statuses(await outcome(project))).toEqual(['src/a.ts needs-unsafe']);
  });
});

describe('Vue', () => {
  const vue = (files) =>
    new TestProject({ 'tsconfig.json': CONFIG, ...files }).withTools('vue', 'vue-tsc', 'typescript');
  const check = (project) => project.tool('vue-tsc/bin/vue-tsc.js', ['-p', '.']);

  test('a template blocks a fix, at its own line and column, also through a child', async () => {
    const project = vue({
      'src/a.ts': ROWS,
      'src/b.ts': ROWS,
      'src/c.ts': ROWS,
      'src/List.vue': `${setup("import type { Rows } from '@/a';\ndefineProps<{ rows: Rows }>();\n")}<template>
  <button @click="rows.push({ a: 1 })">{{ rows[0].b }}</button>
</template>\n`,
      'src/Child.vue': `${setup("import type { Rows } from './b';\ndefineSlots<{ default(props: { rows: Rows }): unknown }>();\n")}`,
      'src/Parent.vue': `${setup("import Child from '@/Child.vue';\n")}<template><Child v-slot="{ rows }">{{ rows.push({ a: 1 }) + rows[0].b }}</Child></template>\n`,
      'src/Reader.vue': `${setup("import type { Rows } from './c';\ndefineProps<{ rows: Rows }>();\n")}<template>{{ rows[0].b }}</template>\n`,
    });
    expect(check(project)).toMatchObject({ code: 0 });
    const result = await outcome(project);
    expect(statuses(result)).toEqual(['src/a.ts rejected', 'src/b.ts rejected', 'src/c.ts fixed']);
    expect(messageAt(result, 'src/a.ts')).toContain('error at src/List.vue:6:29: TS2345');
    expect(messageAt(result, 'src/b.ts')).toContain('error at src/Parent.vue:4:');
    expect(result.notices).toEqual([]);
    await apply(result);
    expect(check(project)).toMatchObject({ code: 0 });
  });

  test('the pages of `vitePressExtensions` are checked', async () => {
    const config = { ...JSON.parse(CONFIG), vueCompilerOptions: { vitePressExtensions: ['.md'] } };
    const project = vue({
      'tsconfig.json': JSON.stringify(config),
      'src/a.ts': ROWS,
      'src/b.ts': ROWS,
      'src/page.md': `# Rows\n\n${setup(`import type { Rows } from './a';\n${NEEDS_OLD_ROWS.replace('export ', '')}`)}`,
    });
    expect(check(project)).toMatchObject({ code: 0 });
    const result = await outcome(project);
    expect(statuses(result)).toEqual(['src/a.ts rejected', 'src/b.ts fixed']);
    expect(messageAt(result, 'src/a.ts')).toContain('src/page.md:5:');
  });

  test('`@vue-expect-error` is counted anew for each fix', async () => {
    const expecting = (
      from,
    ) => `${setup(`import type { Rows } from './${from}';\ndefineProps<{ rows: Rows }>();\n`)}<template>
  <!-- @vue-expect-error -->
  <p :title="String(rows.map((row) => row.b))" />
</template>\n`;
    const project = vue({
      'src/a.ts': ROWS,
      'src/b.ts': ROWS,
      'src/c.ts': ROWS,
      'src/A.vue': expecting('a'),
      'src/B.vue': expecting('b'),
    });
    expect(check(project)).toMatchObject({ code: 0 });
    expect(statuses(await outcome(project))).toEqual(['src/a.ts rejected', 'src/b.ts rejected', 'src/c.ts fixed']);
  });

  test('a change is followed through a barrel to the components that use it', async () => {
    const uses = (name) => `defineProps<{ rows: ${name} }>();\n`;
    const pushes = '<template>{{ rows.push({ a: 1 }) + rows[0].b }}</template>\n';
    const project = vue({
      'src/a.ts': ROWS,
      'src/b.ts': ROWS.replace('Rows', 'Others'),
      'src/index.ts': "export * from './a';\nexport * from './b';\n",
      'src/Named.vue': setup(`import type { Rows } from './index';\n${uses('Rows')}`) + pushes,
      'src/Generic.vue': script(uses('T'), ` setup generic="T extends import('./index').Others"`) + pushes,
    });
    expect(statuses(await outcome(project))).toEqual(['src/a.ts rejected', 'src/b.ts rejected']);
  });

  test('scripts are fixed, and each import goes in the block that needs it, once', async () => {
    const holes = HOLES.replace('export ', '');
    const template = '<template>\r\n  <p title="é😀" @click="sit(1, \'a\')" />\r\n</template>\r\n';
    const project = vue({
      'src/One.vue': template + (script(ROWS) + setup(holes)).replaceAll('\n', '\r\n'),
      'src/Both.vue': script(HOLES) + setup(holes.replaceAll('seat', 'bed').replace('sit', 'lie')),
      'src/use.ts': "import type { Rows } from './One.vue';\nexport declare const rows: Rows;\n",
    });
    const result = await outcome(project);
    expect(result.findings.map(({ file, line, column, status }) => `${file}:${line}:${column} ${status}`)).toEqual([
      'src/Both.vue:2:14 fixed',
      'src/Both.vue:6:13 fixed',
      'src/One.vue:5:20 fixed',
      'src/One.vue:8:14 fixed',
    ]);
    await apply(result);
    const imported = "import type { SparseArray } from './sparse-array';\n\n";
    expect(project.read('src/One.vue')).toBe(
      template +
        (
          script(FIXED_ROWS) + setup(imported + holes.replace('(string | undefined)[]', 'SparseArray<string>'))
        ).replaceAll('\n', '\r\n'),
    );
    expect(project.read('src/Both.vue').match(/import type/g)).toHaveLength(1);
    expect(check(project)).toMatchObject({ code: 0 });
    expect((await outcome(project)).findings).toEqual([]);
  });

  test('an array that the template hands on keeps its `undefined`', async () => {
    const holes = HOLES.replace('export ', '');
    const project = vue({
      'src/Handed.vue': `${setup(holes)}<template>\n  <p :data-all="seats" />\n</template>\n`,
      'src/Listed.vue': `${setup(holes)}<template><p v-for="each in seats">{{ each }}</p></template>\n`,
    });
    const result = await outcome(project, { unsafe: true });
    expect(messageAt(result, 'src/Handed.vue')).toContain('src/Handed.vue:6:17');
    expect(result.changes.map(({ after }) => /: (SparseArray<.*?>) =/.exec(after)?.[1]).slice(0, 2)).toEqual([
      'SparseArray<string | undefined>',
      'SparseArray<string>',
    ]);
  });

  test("a fix may not change the checks that Vue makes of a prop's type", async () => {
    const project = vue({
      'src/hall.ts': `export type Seats = (string | undefined)[];\n${HOLES.replace('(string | undefined)[]', 'Seats')}`,
      'src/Hall.vue': setup("import type { Seats } from './hall';\ndefineProps<{ seats: Seats }>();\n"),
    });
    const result = await outcome(project, { unsafe: true });
    expect(statuses(result)).toEqual(['src/hall.ts rejected']);
    expect(messageAt(result, 'src/hall.ts')).toContain('JavaScript of src/Hall.vue: `seats: { type: Array');
  });

  test('a template that the tools cannot read holds a fix back', async () => {
    const project = vue({
      'src/a.ts': ROWS,
      'src/Pug.vue': `${setup("import type { Rows } from './a';\ndefineProps<{ rows: Rows }>();\n")}<template lang="pug">\np {{ rows }}\n</template>\n`,
    });
    expect(messageAt(await outcome(project), 'src/a.ts')).toContain(
      'src/Pug.vue can see this, and cannot be checked: vue-tsc has no plugin',
    );
  });

  test('every format, patch and baseline names the component itself', async () => {
    const project = vue({
      '.gitignore': 'node_modules\n',
      'src/A.vue': `<template><p /></template>\n${script(ROWS)}`,
    }).commit();
    expect((await project.run(['src/A.vue', '--format', 'github'])).stdout).toMatch(/file=src\/A\.vue,line=3,.*col=20/);
    expect(
      JSON.parse((await project.run(['--format', 'sarif'])).stdout).runs[0].results[0].locations[0].physicalLocation,
    ).toMatchObject({ artifactLocation: { uri: 'src/A.vue' }, region: { startLine: 3, startColumn: 20 } });
    await project.run(['--baseline', 'b.json', '--update-baseline']);
    expect(project.read('b.json')).toContain('"file":"src/A.vue"');
    const [{ file }] = (await project.json(['--patches', 'out'])).patches;
    project.git('am', file);
    expect(project.read('src/A.vue')).toContain(FIXED_ROWS);
  });
});

describe('Svelte', () => {
  const svelte = (files) =>
    new TestProject({ 'tsconfig.json': CONFIG, ...files }).withTools('svelte', 'svelte2tsx', 'typescript');
  const check = (project) => project.tool('svelte-check/bin/svelte-check', ['--output', 'machine']);

  test('markup and JSDoc block a fix, and scripts are fixed', async () => {
    const indented = HOLES.replace('export ', '').replace(/^(?=.)/gm, '\t');
    const project = svelte({
      'src/a.ts': ROWS,
      'src/b.ts': ROWS,
      'src/List.svelte': `${script("\timport type { Rows } from './a';\n\tlet { rows }: { rows: Rows } = $props();\n")}
<button onclick={() => rows.push({ a: 1 })}>{rows[0].b}</button>\n`,
      'src/Plain.svelte': `<script>\n\t/** @type {{ rows: import('./b').Rows }} */\n\tlet { rows } = $props();\n</script>\n{rows.push({ a: 1 }) + rows[0].b}\n`,
      'src/Own.svelte': `${script(`\t${ROWS}`, ' module')}${script(indented)}<button onclick={() => sit(1, 'a')}>sit</button>\n<style>button { color: red }</style>\n`,
    });
    expect(check(project)).toMatchObject({ code: 0 });
    const result = await outcome(project);
    expect(result.findings.map(({ file, line, column, status }) => `${file}:${line}:${column} ${status}`)).toEqual([
      'src/Own.svelte:2:21 fixed',
      'src/Own.svelte:5:15 fixed',
      'src/a.ts:1:20 rejected',
      'src/b.ts:1:20 rejected',
    ]);
    expect(messageAt(result, 'src/a.ts')).toContain('error at src/List.svelte:6:34: TS2345');
    expect(messageAt(result, 'src/b.ts')).toContain('error at src/Plain.svelte:5:12');
    expect(result.leftOut).toEqual([{ file: 'src/Plain.svelte', reason: 'it is JavaScript' }]);
    await apply(result);
    expect(project.read('src/Own.svelte')).toContain(
      `${FIXED_ROWS}</script>\n<script lang="ts">\n\timport type { SparseArray } from './sparse-array';\n\n\tconst seats: SparseArray<string> =`,
    );
    expect(check(project)).toMatchObject({ code: 0 });
  });

  test('a module of runes is not taken for a component, and a broken component holds a fix back', async () => {
    const project = svelte({
      'src/state.svelte.ts': ROWS,
      'src/Broken.svelte': `${script("import type { Rows } from './state.svelte';\nlet rows: Rows;\n")}{#if rows}\n`,
    });
    expect(messageAt(await outcome(project), 'src/state.svelte.ts')).toContain(
      'src/Broken.svelte can see this, and cannot be checked: ',
    );
  });
});

test("a project's content mapper speaks for the files that it maps", async () => {
  const project = new TestProject({
    'tsconfig.json': tsconfig({}, { contentMappers: [{ package: 'fences', extensions: ['.story'] }] }),
    'src/a.ts': ROWS,
    'src/b.ts': ROWS,
    'src/rows.story': `Prose é😀.\n~~~\nimport type { Rows } from './a.js';\n${NEEDS_OLD_ROWS}~~~\n`,
  }).link('node_modules/fences', `${ROOT}/__tests__/support/fence-mapper`);
  expect(project.tsc(['-p', '.', '--runExternalCode'])).toEqual([]);
  const result = await outcome(project);
  expect(statuses(result)).toEqual(['src/a.ts rejected', 'src/b.ts fixed']);
  expect(messageAt(result, 'src/a.ts')).toContain('error at src/rows.story:4:47');
});
