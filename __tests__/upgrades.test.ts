// A library upgrade: a red start, a chain of codemods, and what becomes of the rest.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../engine/text/edits.js';
import { FileHistory } from '../engine/text/history.js';
import { plan } from '../index.js';
import { projectWith, replacing } from './support/codemods.js';
import { statuses } from './support/project.js';

const named = (...codemods) => Object.fromEntries(codemods.map((text, index) => [`mods/s${index}.js`, text]));
const steps = (count) => [
  'src',
  ...Array.from({ length: count }, (_, index) => ['--codemod', `mods/s${index}.js`]).flat(),
];
const byRule = ({ findings }) => findings.map(({ file, rule, status }) => `${file} ${rule.slice(8)} ${status}`).sort();

describe('a chain', () => {
  const LIB = { 'src/lib.ts': 'export const before = (n: unknown) => n;\nexport const after = (n: number) => n;\n' };
  const calls = (name, argument) => `import { ${name} } from './lib';\nexport const x = ${name}(${argument});\n`;
  const BOTH = [replacing(['{ before }', '{ after }']), replacing(['= before(', '= after('])];

  test.for(['typescript', 'typescript-5.9'])('has to compile only at its end, under %s', async (compiler) => {
    const project = projectWith({
      ...LIB,
      ...named(...BOTH),
      'src/a.ts': calls('before', '1'),
      'src/b.ts': calls('before', "'b'"),
    });
    const report = await project.withCompiler(compiler).json([...steps(2), '--write']);
    expect(byRule(report)).toEqual([
      'src/a.ts s0 fixed',
      'src/a.ts s1 fixed',
      'src/b.ts s0 rejected',
      'src/b.ts s1 rejected',
    ]);
    expect(project.read('src/a.ts')).toBe(calls('after', '1'));
  });

  test('leaves out only the step that spoils a file, and what builds on it', async () => {
    const codemods = [
      BOTH[0],
      replacing(['(1)', '(one)']),
      BOTH[1],
      replacing(['one', 'two']),
      replacing(['const x', 'const y']),
    ];
    const project = projectWith({ ...LIB, ...named(...codemods), 'src/a.ts': calls('before', '1') });
    const report = await project.json([...steps(5), '--write']);
    expect(byRule(report).filter((each) => each.endsWith('rejected'))).toEqual([
      'src/a.ts s1 rejected',
      'src/a.ts s3 rejected',
    ]);
    expect(project.read('src/a.ts')).toBe(calls('after', '1').replace('const x', 'const y'));
  });

  test('runs commands and codemods in the order given, through moves', async () => {
    const project = projectWith({ ...named(replacing(['two', 'three'])), 'src/a.ts': 'export const one = 1;\n' });
    const result = await plan({
      cwd: project.root,
      paths: ['src'],
      steps: [
        { exec: 'sed -i s/one/two/ src/a.ts; mv src/a.ts src/a.mts' },
        { codemod: 'mods/s0.js' },
        { exec: 'mv src/a.mts src/c.ts' },
      ],
    });
    expect(result.changes).toMatchObject([
      { file: 'src/a.ts', isDeleted: true },
      { file: 'src/c.ts', after: 'export const three = 1;\n', movedFrom: 'src/a.ts' },
    ]);
  });

  test('gives steps that need each other one patch, and names a patch after all its folders', async () => {
    const files = {
      'src/x/a.ts': calls('before', '1').replace('./', '../'),
      'src/y/b.ts': "import { x } from '../x/a';\nx;\n",
    };
    const project = projectWith({
      ...LIB,
      ...files,
      ...named(...BOTH, replacing(['const x', 'const z'], ['{ x }', '{ z }'], ['x;', 'z;'])),
    });
    const subjects = async (...flags) =>
      (await project.json([...steps(3), '--patches', 'out', ...flags])).patches.map(({ subject }) => subject);
    expect(await subjects()).toEqual(['Apply s0, s1, s2: 2 folders in src']);
    expect(await subjects('--stage-by', 'transform')).toEqual(['Apply s0, s1, s2: 3 transforms']);
  });

  test('any choice of steps gives the text that those steps alone would', () => {
    const edit = fc.record({
      at: fc.nat(),
      length: fc.nat(2),
      text: fc.string({ unit: fc.constantFrom('x', 'y'), maxLength: 2 }),
    });
    const property = fc.property(fc.array(fc.array(edit, { maxLength: 3 }), { maxLength: 4 }), (authors) => {
      const original = 'abcdefghijklmnop';
      const history = new FileHistory('f', original);
      const texts = [original];
      const names = authors.map((own, index) => {
        const text = texts.at(-1);
        const edits = own
          .map(({ at, length, text: added }) => ({ file: 'f', start: at % (text.length + 1), length, text: added }))
          .map((each) => ({ ...each, end: Math.min(text.length, each.start + each.length) }))
          .sort((a, b) => a.start - b.start)
          .filter((each, at, all) => all.slice(0, at).every(({ end }) => end < each.start));
        history.record(`s${index}`, edits);
        texts.push(applyEdits(text, edits));
        return `s${index}`;
      });
      const render = (kept) =>
        applyEdits(
          original,
          history.editsOf(new Set(kept)).map((each) => each.edit),
        );
      expect(texts.map((_, count) => render(names.slice(0, count)))).toEqual(texts);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

const uses = (...lines) => `import { api } from './lib';\n${lines.join('\n')}\n`;
const BUMPED = {
  'src/lib.ts': 'export const api = { fetchOne: (id: number) => id };\n',
  ...named(replacing(['api.get(', 'api.fetchOne('])),
};
const DEPRECATED = {
  ...BUMPED,
  'src/lib.ts': 'export const api = { get: (id: unknown) => 1, fetchOne: (id: number) => 1 };\n',
};

describe('a red start', () => {
  test('the errors are counted as tsc does, and listed where they would be', async () => {
    const project = projectWith({
      ...BUMPED,
      ...named(replacing(['api.get(', '// new\napi.fetchOne('])),
      'src/a.ts': uses('api.get(1);', 'api.get(2);', 'api.remove(1);'),
      'src/hidden.ts': '// @ts-nocheck\nnothing;\n',
    });
    const before = project.tsc().length;
    const { typeErrors } = await project.json(steps(1));
    expect(typeErrors).toMatchObject({
      before,
      after: 1,
      remaining: [{ file: 'src/a.ts', line: 6, column: 5, code: 2339 }],
    });
    expect((await project.run([...steps(1), '--write'])).stdout).toContain(
      'Type errors: 3 before, 1 after. What is left:\n  src/a.ts:6:5  TS2339  ',
    );
    expect(project.tsc()).toEqual([expect.stringContaining('src/a.ts(6,5)')]);
  });

  test.for([
    ['api.list()', 'api.everything()', 'rejected'],
    ['api.list(1)', 'api.list(2)', 'fixed'],
    ['[api.list, 1]', '[1, 2, api.list]', 'fixed'],
  ])('%s to %s is %s', async ([before, after, status]) => {
    const project = projectWith({ ...BUMPED, ...named(replacing([before, after])), 'src/a.ts': uses(`${before};`) });
    expect(statuses(await project.json(steps(1)))).toEqual([`src/a.ts ${status}`]);
  });

  test('--confirm may fail before the change', async () => {
    const project = projectWith({ ...BUMPED, 'src/a.ts': uses('api.get(1);') });
    const { code } = await project.run([...steps(1), '--write', '--confirm', '! grep -q api.get src/a.ts']);
    expect([code, project.read('src/a.ts')]).toEqual([0, uses('api.fetchOne(1);')]);
  });
});

describe('the rest', () => {
  test.for(['typescript', 'typescript-5.9'])(
    'a rejection has the written line and the whole reason, once, under %s',
    async (compiler) => {
      const use = "import * as ui from './lib';\nconst props = { size: { narrow: 1 } };\nui.row(props);\n";
      const project = projectWith({
        ...named(replacing(['ui.row', 'ui.grid'])),
        'src/lib.ts': 'export declare const grid: (p: { size: { narrow: string } }) => 1, row: (p: {}) => 1;\n',
        'src/a.ts': use,
        'src/b.ts': use,
      });
      const { stdout } = await project.withCompiler(compiler).run(steps(1));
      expect(stdout.match(/3 \| ui\.grid\(props\);/g)).toHaveLength(1);
      expect(stdout).toMatch(/'size\.narrow' are incompatible[^]*The same error rejects 1 more file: src\/b\.ts/);
    },
  );

  test('--allow-errors writes what is rejected, lists it, and never says Verified', async () => {
    const project = projectWith({
      ...DEPRECATED,
      'src/a.ts': uses('api.get(1);', "api.get('2');"),
      'src/x/b.ts': 'export {};\n',
    }).commit();
    const { patches } = await project.json([...steps(1), '--allow-errors', '--patches', 'out']);
    const { stdout } = await project.run([...steps(1), '--allow-errors', '--write']);
    expect(stdout + project.read(patches[0].file)).not.toMatch(/Verified|no new type error/);
    expect([stdout, project.read('src/a.ts')]).toEqual([
      expect.stringContaining('src/a.ts:3:14  TS2345'),
      uses('api.fetchOne(1);', "api.fetchOne('2');"),
    ]);
  });

  const JSX = {
    'src/jsx.d.ts':
      'declare namespace JSX { interface Element {} interface IntrinsicElements { [tag: string]: any } }\ndeclare const h: any;\n',
  };
  const BAD = "api.get('x')";
  test.for([
    ['a statement', `${BAD};`, /\n\/\/ @ts-expect-error TS2345: Argument of type .*\napi/],
    [
      'a line under a lint comment',
      `// eslint-disable-next-line\n${BAD};`,
      /error .*\n\/\/ eslint-disable-next-line\napi/,
    ],
    ['a child', `<p>\n  {${BAD}}\n</p>;`, /\n {2}\{\/\* @ts-expect-error .* \*\/\}\n {2}\{api/],
    ['an attribute', `<p\n  id={${BAD}}\n/>;`, /\n {2}\/\/ @ts-expect-error .*\n {2}id=/],
    ['the first element', `const a = (\n  <p id={${BAD}} />\n);`, /\n {2}\/\/ @ts-expect-error .*\n {2}<p/],
    ['a text over two lines', `<p>\n  one\n  two {${BAD}}\n</p>;`, /one\n {2}two \{\/\* @ts-expect-error/],
    ['a line that closes an element', `<p><b>\n  one\n</b>{${BAD}}</p>;`, /@ts-expect-error/],
    ['a template', `\`one\ntwo \${${BAD}}\`;`, /`one\ntwo \$\{\n\/\/ @ts-expect-error/],
    ['a line that ends a comment', `/* one\n*/ 1;\n${BAD};`, /1;\n\/\/ @ts-expect-error/],
  ])('--suppress-errors in %s keeps the build green, and the JavaScript as it is', async ([, code, comment]) => {
    const emitted = async (flag) => {
      const project = projectWith(
        { ...DEPRECATED, ...JSX, 'src/a.tsx': uses(code) },
        { jsx: 'react', jsxFactory: 'h' },
      );
      await project.run([...steps(1), flag, '--write']);
      const errors = project.tsc([
        '-p',
        '.',
        '--noEmit',
        'false',
        '--removeComments',
        '--rootDir',
        'src',
        '--outDir',
        'out',
      ]);
      return {
        errors,
        source: project.read('src/a.tsx'),
        code: project.read('out/a.js').replace(/\s*([{}(),])\s*/g, '$1'),
      };
    };
    const [suppressed, allowed] = [await emitted('--suppress-errors'), await emitted('--allow-errors')];
    expect(suppressed).toEqual({ errors: [], source: expect.stringMatching(comment), code: allowed.code });
  });

  test('--suppress-errors reaches a dependent, and leaves a syntax error rejected', async () => {
    const project = projectWith({
      ...named(replacing(['= 1', "= '1'"], ['= 2', '= ('])),
      'src/a.ts': 'export const a = 1;\n',
      'src/b.ts': 'export const b = 2;\n',
      'src/use.ts': "import { a } from './a';\nexport const twice = a * 3;\n",
    });
    const report = await project.json([...steps(1), '--suppress-errors', '--write']);
    expect([statuses(report), report.changedFiles, project.tsc()]).toEqual([
      ['src/a.ts fixed', 'src/b.ts rejected'],
      ['src/a.ts', 'src/use.ts'],
      [],
    ]);
  });
});

describe('a baseline', () => {
  const FLAGS = ['src', '--codemod', 'grid/index.js', '--baseline', 'b.json'];
  const start = () =>
    projectWith({ ...DEPRECATED, 'grid/index.js': DEPRECATED['mods/s0.js'], 'src/a.ts': uses('api.get(1);') });

  test('points at the new use, even above an old one that is alike', async () => {
    const project = start();
    await project.run([...FLAGS, '--update-baseline']);
    const { code, stdout } = await project
      .write({ 'src/a.ts': uses('', 'api.get(5);', 'api.get(1);') })
      .run([...FLAGS, '--check']);
    expect([code, stdout]).toEqual([1, expect.stringMatching(/^src\/a\.ts:3:5 /)]);
    expect(stdout).not.toMatch(/update-baseline|no longer/);
  });

  test('from a release that could not parse a file tolerates its finding, and a later one does not', async () => {
    const flags = ['src', '--codemod', 'rename.cjs', '--baseline', 'b.json'];
    const project = projectWith({
      'src/a.ts': 'export const old = 1;\n',
      'rename.cjs':
        "module.exports = (file, { j }) => j(file.source).find(j.Identifier, { name: 'old' }).replaceWith(j.identifier('fresh')).toSource();",
    });
    await project.run([...flags, '--update-baseline']);
    const check = async (file, text) => (await project.write({ [file]: text }).run([...flags, '--check'])).code;
    expect(await check('src/b.js', 'const old = 2;\n@sealed\nexport class A { accessor y = 1 }\n')).toBe(1);
    expect(await check('b.json', project.read('b.json').replace(/,"lines":"\w+"/, ''))).toBe(0);
    expect(await check('src/c.js', 'export const old = 3;\n')).toBe(1);
  });

  test('that holds codemod/index keeps working, and an update renames its entries', async () => {
    const findings = [{ file: 'src/a.ts', rule: 'codemod/index', fingerprint: '472ec2' }];
    const project = start().write({
      'b.json': JSON.stringify({ version: 1, rules: { 'codemod/index': true }, revisions: {}, findings }),
    });
    const check = async (...lines) => await project.write({ 'src/a.ts': uses(...lines) }).json([...FLAGS, '--check']);
    expect(await check('api.get(1);', 'api.get(2);')).toMatchObject({ code: 1, findings: [{ line: 3 }] });
    expect(await check('api.get(1);')).toMatchObject({ code: 0, baseline: { held: 1, stale: [] } });
    await project.run([...FLAGS, '--update-baseline']);
    expect(JSON.parse(project.read('b.json')).findings.map(({ rule }) => rule)).toEqual(['codemod/grid']);
  });
});
