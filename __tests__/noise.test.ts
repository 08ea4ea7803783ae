// A printer's changes to layout are dropped, and the codemod's own changes are not.
import fs from 'node:fs';
import fc from 'fast-check';
import jscodeshift from 'jscodeshift';
import * as prettier from 'prettier';
import { afterAll, expect, test } from 'vitest';
import { editsWithoutNoise } from '../codemods/external/noise/edits.js';
import { Compilers } from '../engine/compiler/compilers.js';
import { applyEdits } from '../engine/text/edits.js';
import { ROOT } from './support/project.js';

const compilers = new Compilers(ROOT, () => undefined, false);
afterAll(() => compilers.close());

function merged(before, after, file = '/a.tsx') {
  return applyEdits(
    before,
    editsWithoutNoise(file, before, after, (text) => compilers.bundled.syntaxOf(file, text)),
  );
}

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
])('%s changes, and the layout around it stays', ([, before, after, expected]) => {
  expect(merged(before, after)).toBe(expected);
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
