// A transform gets from us what it gets from jscodeshift's own command.
import { expect, test } from 'vitest';
import { ROOT, TestProject, tsconfig } from './support/project.js';

const BUNDLER = { module: 'esnext', moduleResolution: 'bundler', allowJs: true };
const projectWith = (files) => new TestProject({ 'tsconfig.json': tsconfig(BUNDLER), ...files });
const RENAME = `module.exports = ({ source }, { j }) =>
  j(source).find(j.Identifier, { name: 'stale' }).forEach(({ node }) => { node.name = 'fresh'; }).toSource();`;

const COMPILED = `Object.defineProperty(exports, '__esModule', { value: true });
exports.to = 'fresh';
exports.default = (text) => text.replace('stale', exports.to);`;

test.for([
  ['mod.js', "import rename from './compiled.cjs'; export default ({ source }) => rename(source);"],
  ['mod.mjs', "import rename, { to } from './compiled.cjs'; export default ({ source }) => to && rename(source);"],
  ['mod.ts', "import rename from './compiled.cjs'; export default ({ source }: any) => rename(source);"],
  ['mod.ts', "import words from './words.cjs'; export default ({ source }: any) => source.replace(...words);"],
  ['mod.mjs', "import all from './compiled.cjs'; export default ({ source }) => all.to && all.default(source);"],
  ['mod.js', "import rename from './plain.cjs'; export default ({ source }) => rename(source);"],
])('a default import works in %s: %s', async ([name, code]) => {
  const project = projectWith({
    [name]: code,
    'compiled.cjs': COMPILED,
    'words.cjs': "exports.__esModule = true; exports.default = ['stale', 'fresh'];",
    'plain.cjs': "module.exports = (text) => text.replace('stale', 'fresh');",
    'src/a.ts': 'export const stale = 1;\n',
  });
  const { stderr } = await project.run(['src', '--codemod', name, '--write']);
  expect([stderr, project.read('src/a.ts')]).toEqual(['', 'export const fresh = 1;\n']);
});

test('an ES module has what Node gives it', async () => {
  const project = projectWith({
    'mod.mjs': `#!/usr/bin/env node
      import { createRequire } from 'node:module';
      import words from './words.json' with { type: 'json' };
      import { count, increment } from './counter.mjs';
      const require = createRequire(import.meta.url);
      const __dirname = import.meta.dirname;
      await import(import.meta.resolve('./counter.mjs'));
      increment();
      export default ({ source }) => source.replace(words[0], require(__dirname + '/words.json')[count]);`,
    'counter.mjs': 'export let count = 0; export const increment = () => count++;',
    'words.json': '["stale","fresh"]',
    'src/a.ts': 'export const stale = 1;\n',
  });
  await project.run(['src', '--codemod', 'mod.mjs', '--write']);
  expect(project.read('src/a.ts')).toBe('export const fresh = 1;\n');
});

test('syntax that TypeScript accepts is parsed', async () => {
  const wrap = 'const wrap = (...all) => all[0];\n';
  const files = {
    'src/a.js': `${wrap}@wrap\nexport default class { stale() {} }\n`,
    'src/b.js': `${wrap}export @wrap class B { accessor stale = 1; }\n`,
    'src/c.ts': `${wrap}export @wrap class C { stale(@wrap a) {} }\n`,
    'src/d.tsx': `${wrap}@wrap export class D { stale(@wrap a) {} }\n`,
    'src/e.ts': "import './e.json' assert { type: 'json' };\nexport const stale = 1;\n",
    'src/f.js': "import './e.json' with { type: 'json' };\nexport const stale = 1;\n",
  };
  const project = projectWith({ ...files, 'mod.cjs': RENAME }).withCompiler('typescript-5.9');
  const { stderr } = await project.run(['src', '--codemod', 'mod.cjs', '--write']);
  expect([stderr, ...Object.keys(files).map((file) => project.read(file))]).toEqual([
    '',
    ...Object.values(files).map((text) => text.replace('stale', 'fresh')),
  ]);
});

test("the options are those of jscodeshift's command", async () => {
  const project = projectWith({
    'mod.cjs': `module.exports = ({ source }, { j }, { transform, ...options }) => {
      const kind = j(source).find(j.VariableDeclarator).nodes()[0].init.type;
      console.log(JSON.stringify({ kind, options, isOwn: require('node:path').resolve(transform) === __filename }));
    };`,
    'parser.json': '{"sourceType":"module","tokens":true,"plugins":["estree"]}',
    'src/a.js': 'export const a = 1;\n',
  });
  const binary = `${ROOT}/node_modules/jscodeshift/bin/jscodeshift.js`;
  const flags = ['-t', 'mod.cjs', '--dry', '--parser=babylon', '--parser-config=parser.json'];
  const theirs = JSON.parse(/^\{.*/m.exec(project.exec(process.execPath, [binary, ...flags, 'src']).stdout)[0]);
  const options = ['--codemod-option', 'parser=babylon', '--codemod-option', 'parserConfig=parser.json'];
  expect(theirs.kind).toBe('Literal');
  expect(JSON.parse(project.spawn(['src', '--codemod', 'mod.cjs', ...options]).stderr)).toEqual(theirs);
});

test('a parser-config that cannot be read is an error', async () => {
  const project = projectWith({ 'mod.cjs': RENAME, 'src/a.ts': 'export {};\n' });
  const { code, stderr } = await project.run(['--codemod', 'mod.cjs', '--codemod-option', 'parser-config=absent.json']);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/parser-config cannot be read.*absent\.json/)]);
});

test('control characters do not reach the log of a GitHub job', async () => {
  const project = new TestProject({ 'src/a\u001b[2J.ts': 'export type Ids = string[] & number[];\n' });
  const { stdout } = await project.run(['--format', 'github']);
  expect(stdout).toContain('::src/a\\x1b[2J.ts:1:19: ');
  expect(stdout.trimEnd()).not.toMatch(/\p{Cc}/u);
});
