// A printer's changes to layout are dropped, and the codemod's own changes are not.
import fs from 'node:fs';
import fc from 'fast-check';
import jscodeshift from 'jscodeshift';
import * as prettier from 'prettier';
import { describe, expect, test } from 'vitest';
import { tokenize } from '../codemods/external/noise/tokens.js';
import { untouchedStatements } from '../codemods/external/noise/untouched.js';
import { merged, parsesFor, treeOf } from './support/noise.js';
import { ROOT } from './support/project.js';

test.for([
  ['parentheses', 'f(function () {});\nconst a = (1 + 2);\n', 'f((function () {}));\nconst a = 1 + 2;\n'],
  ['quotes', "f('a', <b c='d' />)", 'f("a", <b c="d" />)'],
  [
    'semicolons',
    'a()\n;[1].map(b)\ninterface I { a: 1, b(): 2 }\nclass C {};\n',
    'a();\n[1].map(b);\ninterface I { a: 1; b(): 2; }\nclass C {}\n',
  ],
  ['trailing commas', 'f({\n  a,\n}, [b,],)', 'f({ a }, [b])'],
  ['a lone parameter', 'f(a => a)', 'f((a) => a)'],
  ['a leading bar', 'type A =\n  | 1\n  | 2', 'type A = 1 | 2'],
  ['JSX on several lines', 'f(\n  <a>\n    b\n    c\n  </a>\n)', 'f(<a>b c</a>)'],
  [
    'line ends and indentation',
    '{\r\n\t/*\r\n\t * a\r\n\t */\r\n\tf(`\r\n`)\r\n}',
    '{\n    /*\n     * a\n     */\n    f(`\n`);\n}\n',
  ],
])('%s alone are no change', ([, before, after]) => {
  expect(merged(before, after)).toBe(before);
});

test.for([
  ['parentheses that matter', 'a + b * c', '(a + b) * c'],
  ['parentheses that the grammar demands', 'a || b || c', '(a ?? b) || c'],
  ['the end of an optional chain', 'a?.b.c', '(a?.b).c'],
  ['a line break that ends a statement', 'function f() { return 1 }', 'function f() { return\n1 }'],
  ['white space in a string', "f('a b', `a b`)", "f('a  b', `a  b`)"],
  ['white space in JSX', '<a>b </a>', '<a>b</a>'],
  ['a comment', '// a\nf()', '// b\nf()'],
  ['a hole', '[a,]', '[a,,]'],
  ['a typed parameter', 'f(a => a)', 'f((a: 1) => a)'],
  ['a cast in a comment', '/** @type {A} */ a', '/** @type {A} */ (a)'],
  ['parentheses that kept a string from being a directive', "('use client');", "'use client';"],
  ['a lint comment that joins its line', 'a();\n// eslint-disable-line\nb();', 'a(); // eslint-disable-line\nb();'],
])('%s is a change', ([, before, after]) => {
  expect(merged(before, after)).toBe(after);
});

test.for([
  [
    'a name',
    "return_ = (old('x') + 1) // why\n",
    'return_ = now("x") + 1; // why\n',
    "return_ = (now('x') + 1) // why\n",
  ],
  ['a string', "import a from './a'\n", 'import a from "./b";\n', "import a from './b'\n"],
  ['needed and needless parentheses', 'f(a + b * c)\ng(d)\n', 'f((a + b) * c);\ng((d));\n', 'f((a + b) * c)\ng(d)\n'],
  ['a new last item', 'f({\n\ta,\n})\n', 'f({\n    a,\n    b\n});\n', 'f({\n\ta,\n\tb,\n})\n'],
  ['a new block', '{\n\ta()\n}\n', '{\n    if (b) {\n        a();\n    }\n}\n', '{\n\tif (b) {\n\t\ta()\n\t}\n}\n'],
  [
    'a list that the printer breaks',
    "assert.equal(f('a'), 1)\n",
    'expect(\n  f("a")\n).toBe(1);\n',
    "expect(\n  f('a')\n).toBe(1)\n",
  ],
  ['a list that the printer joins', "f(\n  'a',\n  b,\n)\n", 'f(c, d, "a", b);\n', "f(c, d, 'a', b)\n"],
  ['a removed statement', 'a()\r\nb()\r\nc()\r\n', 'a();\nc();\n', 'a()\r\nc()\r\n'],
  ['a removed item', 'f({ a, b, c })', 'f({\n  a,\n  c\n});', 'f({ a, c })'],
  [
    'a new child',
    'f(\n  <a>\n    text\n    <b />\n  </a>,\n)',
    'f(\n  <a>text\n        <b />\n        <c />\n  </a>\n)',
    'f(\n  <a>\n    text\n    <b />\n    <c />\n  </a>,\n)',
  ],
  ['a new attribute', '<a\n  b\n  c\n/>', '<a\n  b\n  c\n  d />', '<a\n  b\n  c\n  d\n/>'],
  ['a statement before a leading semicolon', 'a()\n;[1].map(b)\n', 'a().c;\n[1].map(b);\n', 'a().c\n;[1].map(b)\n'],
  ['a name in doubled parentheses', 'x = (\n  <a />\n);', 'x = (\n  (<b />)\n);', 'x = (\n  <b />\n);'],
  [
    'a name under a lint comment',
    '// @ts-expect-error\nf(old, { a });',
    '// @ts-expect-error\nf(now, {\n  a\n});',
    '// @ts-expect-error\nf(now, { a });',
  ],
])('%s changes, and the layout around it stays', ([, before, after, expected]) => {
  expect(merged(before, after)).toBe(expected);
});

test.for([
  ['a value that becomes a call', 'x = {\n  a: 1,\n  b: 5,\n};', 'x = {\n  a: 1,\n  c: f(5),\n};'],
  ['properties that are nested', 'x = f({\n  a,\n  b,\n  c\n});', 'x = {\n  a,\n  d: {\n    b,\n    c\n  }\n};'],
  [
    'attributes in a new order',
    '<a\n  b="c"\n  d={e ? 1 : 2}\n  {...f}\n/>',
    '<a\n  {...f}\n  d={e ? 1 : 2}\n  b="c"\n/>',
  ],
  ['a list that comes to fit a line', 'f(\n  a,\n  b,\n);', 'f(b);'],
  ['a value that gets too long for its line', '<a b="c" d={e} />', '<a\n  b="c"\n  d={e.f(g)}\n/>'],
  ['a call inside what is laid out anew', "x = () => f(\n  'a',\n);", "x = () =>\n  f('a').then(b);"],
  ['an item in the middle', 'f({ a, b });', 'f({\n  a,\n  c,\n  b\n});'],
  ['a value that takes several lines', 'x = { a: f() };', 'x = {\n  a: f({\n    b\n  })\n};'],
  ['a new member of a union', 'type A =\n  | 1\n  | 2;', 'type A = 1 | 2 | 3;'],
  ['JSX that no longer needs parentheses', 'x = (\n  <a>\n    <b />\n  </a>\n);', 'x = null;'],
  ['JSX that comes to need them', 'x = <a />;', 'x = (\n  <a>\n    <b />\n  </a>\n);'],
  ['an operand that no longer needs them', '(a + b) * c;', 'd * c;'],
  ['a condition that is joined', 'if (a &&\n    b) {\n  c();\n}', 'if (a) {\n  c();\n}'],
  ['a wrapped comment', '/*\n * a\n */\nb();', 'if (c) {\n  /*\n   * a\n   */\n  b();\n}'],
  ['a rest element in an array', '[\n  a,\n  b,\n] = c;', '[\n  a,\n  ...b\n] = c;'],
  ['a nested rest element', 'for ({ a: [b,] } of c);', 'for ({ a: [...b] } of c);'],
  ['a comment that moves up a line', 'a();\n// later\nb();', 'a(); // eslint-disable-line\nb();'],
  ['the line under a new lint comment', 'f(\n  a,\n  b\n);', '// @ts-expect-error\nf(a, b);'],
  ['parentheses under a new lint comment', 'x = (\n  <a />\n);', '// @ts-expect-error\nx = <a />;'],
  ['a statement in front of a leading semicolon', 'a()\n;[1].map(b);', 'a();\nd();\n[1].map(b);'],
  ['the line in front of a lint comment', 'f(\n  a,\n  b\n);', 'f(a, b); // eslint-disable-line'],
])("%s keeps the codemod's layout", ([, before, after]) => {
  expect(merged(before, after)).toBe(after);
});

test.for([
  ['that the old tree shows to be needed', 'a + b * c;\n', '(a + b) * c;\n'],
  ['that only the parser knows to be needed', 'f(a);\n', 'f((a, b));\n'],
])('parentheses %s are not parsed one by one', ([, before, after]) => {
  expect(merged(before.repeat(200), after.repeat(200))).toBe(after.repeat(200));
  expect(parsesFor(before.repeat(200), after.repeat(200))).toBeLessThan(30);
});

describe('statements that a codemod leaves alone', () => {
  const others = (body) => ['a', 'b', 'c', 'd'].map((name) => `function ${name}() {\n${body}\n}\n`).join('');

  test('are one token each, except beside a change', () => {
    const [before, after] = ['f(1);\n', 'f(2);\n'].map((last) => treeOf(others('  g();') + last));
    const { tokens } = tokenize(before, untouchedStatements(before, after)(before));
    expect(tokens.slice(0, 5).map(({ text }) => text)).toEqual([
      ...['a', 'b', 'c'].map((name) => `function ${name}() {\n  g();\n}`),
      'function',
      'd',
    ]);
  });

  test('still say that the file is indented with tabs', () => {
    const rest = `${others('\tg();')}h();\n`;
    expect(merged(`${rest}f();\n`, `${rest}if (x) {\n    f();\n}\n`)).toBe(`${rest}if (x) {\n\tf();\n}\n`);
  });

  test('still count as uses of the factory that a lost pragma names', () => {
    const rest = `f();\n${others('  h();')}`.replace('h();', 'g();');
    expect(merged(`/** @jsx h */\nimport 'a';\n${rest}`, rest)).toBe(`/** @jsx h */\n${rest}`);
  });

  test('are no directives, which new code in front would undo', () => {
    const directives = "'use a';\n'use b';\n'use c';\n";
    expect(merged(`${directives}f();\n`, `import 'a';\n${directives}f();\n`)).toBe(`${directives}import 'a';\nf();\n`);
  });

  test('may be the same as what a changed one becomes', () => {
    const rest = `g(1);\n${others('  g();')}`;
    expect(merged(`${rest}f(1);\nh('a');\n`, `${rest}g( 1 )\nh("a")\n`)).toBe(`${rest}g(1);\nh('a');\n`);
  });
});

test('the layout stays in a file in which every line changes', () => {
  const lines = (line) => Array.from({ length: 3000 }, (_, id) => line(id)).join('');
  const [before, after] = [lines((id) => `f(a${id},  'b')\n`), lines((id) => `g(a${id}, "b");\n`)];
  expect(merged(before, after)).toBe(before.replaceAll('f(', 'g('));
});

const SOURCES = ['cli/patch.ts', 'engine/verify/search/solver.ts', 'sparse-array.ts', 'semantic/flow.ts'];

test.for(SOURCES)('a rename in %s survives reformatting, and nothing else does', async (file) => {
  const before = fs.readFileSync(`${ROOT}/${file}`, 'utf8');
  const renamed = before.replace(/\b(?:readonly|const) (\w)/g, '$&x');
  const options = {
    parser: 'typescript',
    semi: false,
    useTabs: true,
    printWidth: 60,
    trailingComma: 'none',
    arrowParens: 'avoid',
  };
  expect(merged(before, await prettier.format(renamed, options), '/a.ts')).toBe(renamed);
});

test('whatever a transform does, the result is the same program as its output', async () => {
  const j = jscodeshift.withParser('ts');
  const changes = [
    (path) => path.replace(j.callExpression(j.identifier('wrap'), [path.node])),
    (path) => path.replace(j.binaryExpression('+', path.node, j.stringLiteral('a'))),
    (path) => path.replace(j.identifier('gone')),
    (path) => path.node.arguments.reverse(),
    (path) =>
      j(path)
        .closest(j.VariableDeclaration)
        .filter(({ name }) => typeof name === 'number')
        .insertBefore('added();'),
  ];
  const normal = (text) =>
    prettier
      .format(text, { parser: 'typescript', objectWrap: 'collapse' })
      .then((each) => each.replace(/\n\s*\n/g, '\n'));
  const picks = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...changes)), { minLength: 1, maxLength: 6 });
  const property = fc.asyncProperty(fc.constantFrom(SOURCES[0], SOURCES[1]), picks, async (file, chosen) => {
    const before = fs.readFileSync(`${ROOT}/${file}`, 'utf8');
    const root = j(before);
    for (const [index, change] of chosen) {
      const calls = root.find(j.CallExpression).paths();
      change(calls[index % calls.length]);
    }
    const after = root.toSource();
    expect(await normal(merged(before, after, '/a.ts'))).toBe(await normal(after));
  });
  await fc.assert(property, { seed: 1, numRuns: 12 });
});
