// What recast does to code that a transform left alone is undone. The same change stays if somebody meant it.
import jscodeshift from 'jscodeshift';
import { describe, expect, test } from 'vitest';
import { merged } from './support/noise.js';

/** The cleaned output of a transform. */
function transformed(before, change, parser = 'tsx') {
  const j = jscodeshift.withParser(parser);
  const root = j(before);
  change(root, j);
  return merged(before, root.toSource());
}

const rename = (root, j) => root.find(j.Identifier, { name: 'Old' }).forEach(({ node }) => (node.name = 'New'));
const prependImport = (root, j) => root.get().node.program.body.unshift(j.importDeclaration([], j.literal('new')));
const removeFirst = (root) => root.get().node.program.body.shift();
const replaceImport = (root, j) =>
  root.find(j.ImportDeclaration).replaceWith(j.importDeclaration([], j.literal('new')));
const prependDebugger = (root, j) =>
  root.find(j.Function).forEach(({ node }) => node.body.body.unshift(j.debuggerStatement()));
const wrapBody = (root, j) =>
  root.find(j.Function).forEach(({ node }) => {
    node.body.body = [j.ifStatement(j.identifier('on'), j.blockStatement(node.body.body))];
  });

describe('JSX text', () => {
  test.for([
    'You owe {sum} euros <b>today</b> at noon',
    ' padded ',
    '{a} and {b} and {c}and',
    '\n      Tom &amp; Jerry &copy; {year} &#8212; all\n      rights <b />&nbsp;reserved\n    ',
    '\n      <b />\n      &nbsp;\n      <b />\n    ',
    '{a} &lt; {b} &gt; c',
    'Write &lt;b&gt;bold&lt;/b&gt; or &#123;name&#125;',
  ])('%j is kept', (children) => {
    const before = `function f() {\n  return (\n    <Old>${children}</Old>\n  );\n}\n`;
    expect(transformed(before, rename)).toBe(before.replaceAll('Old', 'New'));
  });

  test('the space at the end, which older versions drop, is kept', () => {
    expect(merged('<Old>a {b} c</Old>', '<New>a{b}c</New>')).toBe('<New>a {b} c</New>');
  });

  test('it is kept in an element that moves', () => {
    const [first, second] = ['<i>{a} one</i>', '<b c={d(e, f)} g={h}>{j}</b>'];
    expect(merged(`x = [${first}, ${second}]`, `x = [${second}, <i>{a}one</i>]`)).toBe(`x = [${second}, ${first}]`);
  });

  test.for([
    ['a space, and nothing else', 'f(<a>{b} %</a>);\ng(1);', 'f(<a>{b}%</a>);\ng(2);'],
    ['one space of two', '<Old>{b} % {c} more</Old>', '<New>{b}% {c} more</New>'],
    ['a space in text that starts a line', '<Old>\n  a {b} %\n</Old>', '<New>\n  a {b}%\n</New>'],
    ['a new space', '<Old>{b}c</Old>', '<New>{b} c</New>'],
    ['a word', '<Old>{b} c</Old>', '<New>{b}d</New>'],
    ['an entity, and nothing else', '<a>it&apos;s</a>', "<a>it's</a>"],
    ['another character', '<Old>&larr;</Old>', '<New>→</New>'],
  ])('a change to %s stays', ([, before, after]) => {
    expect(merged(before, after)).toBe(after);
  });
});

describe('a template', () => {
  test.for([
    '`id,name\n1,first`',
    'sql`\n  a ${b}\n\n    c ${`d\ne`}\n  \n`',
    '`\n\ta\n\t\tb`',
    '<a b="c\n  d" />',
    'a\n  .b(`\nc\n`)',
  ])('%j keeps its value', (literal) => {
    const kept = literal.slice(literal.search(/[`"]/));
    expect(transformed(`function f() { return ${literal}; }\n`, prependDebugger)).toContain(kept);
    expect(transformed(`function f() {\n  g(${literal});\n}\n`, wrapBody)).toContain(kept);
  });

  test('it keeps its value when its code moves to the left', () => {
    const unwrap = (root, j) => root.find(j.IfStatement).replaceWith(({ node }) => node.consequent.body);
    expect(transformed('if (a) {\n    f(`\n  b\n      c`);\n}\n', unwrap)).toBe('f(`\n  b\n      c`);\n');
  });

  test.for([
    ['its indentation alone', 'f(dedent`\n  a\n  b`);', 'f(`\na\nb`);'],
    ['one line, as its code moves', 'f(`\na\nb`);', 'if (c) {\n  f(`\n  a\n      b`);\n}'],
    ['one part, as its code moves', 'f(`\na${b}\nc`);', 'if (c) {\n  f(`\n  a${b}\n  d`);\n}'],
  ])('a change to %s stays', ([, before, after]) => {
    expect(merged(before, after)).toBe(after);
  });
});

describe('the header', () => {
  describe.for([
    '/**\n * @license MIT\n */\n\n',
    '// Copyright A\n// All rights reserved.\n',
    '// @ts-nocheck\n',
    '/** @jsxImportSource preact */\n',
    '/* eslint-disable */\n// Dates.\n\n',
    '#!/usr/bin/env node\n',
    '#!/usr/bin/env node\n// Copyright A\n\n',
  ])('%j', (header) => {
    test.for(['tsx', 'babel'])('stays on top under the parser %s', (parser) => {
      const before = `${header}import "old";\nf();\n`;
      expect(transformed(before, removeFirst, parser)).toBe(`${header}f();\n`);
      expect(transformed(before, replaceImport, parser)).toBe(`${header}import "new";\nf();\n`);
      expect(transformed(before, prependImport, parser)).toBe(`${header}import "new";\nimport "old";\nf();\n`);
    });
  });

  test('the comments of the first statement stay with it', () => {
    const own = '/** Adds. */\n// eslint-disable-next-line\nfunction f() {}\n';
    expect(transformed(`// Copyright A\n\n${own}`, prependImport)).toBe(`// Copyright A\n\nimport "new";\n\n${own}`);
    expect(transformed(`// Copyright A\n\n${own}g();\n`, removeFirst)).toBe('// Copyright A\n\ng();\n');
  });

  test.for([
    ['is removed', "// Copyright A\nimport 'a';\nf(1);", "import 'a';\nf(2);"],
    ['is replaced', "// Copyright A\nimport 'a';", "// Copyright B\nimport 'b';"],
    ['is added', '// Dates.\n\nf();', '// Copyright A\n\n// Dates.\n\nf();'],
    ['heads a section', '// Helpers\n\nf();', "import 'a';\n\n// Helpers\n\nf();"],
    ['loses a line', "// Copyright A\n// @flow\nimport 'a';", "// Copyright A\nimport 'b';"],
    ['no longer turns off the checker', '// @ts-nocheck\nlet a;', 'let a: 1;'],
    ['named a factory that goes', "/** @jsx h */\nimport { h } from 'a';\nf();", 'f();'],
    ['gets a longer shebang', '#!/usr/bin/env node\nf();', '#!/usr/bin/env nodejs --inspect\nf();'],
    ['loses its shebang', '#!/usr/bin/env node\nf();', 'f();'],
  ])('one that %s stays so', ([, before, after]) => {
    expect(merged(before, after)).toBe(after);
  });
});

describe('a directive', () => {
  test.for(['tsx', 'babel'])('stays first under the parser %s', (parser) => {
    const top = "#!/usr/bin/env node\n// Copyright A\n\n'use strict';\n'use client';\n";
    expect(transformed(`${top}f();\n`, prependImport, parser)).toBe(`${top}import "new";\nf();\n`);
    const body = "function f() {\n  'use server';\n  g();\n}\n";
    expect(transformed(body, prependDebugger, parser)).toBe(body.replace('g()', 'debugger;\n  g()'));
    expect(transformed(body, wrapBody, parser)).toBe(body.replace('g();', 'if (on) {\n    g();\n  }'));
  });

  test.for([
    ['parentheses', "'use client';\nf(1);", "('use client');\nf(2);", "'use client';\nf(2);"],
    [
      'parentheses and what is in front',
      "'use client'\n\nf()",
      "import 'a';\n('use client');\n\nf()",
      "'use client'\n\nimport 'a';\nf()",
    ],
    ['no comment', "// a\n'use x'; // b\nf();", "g();\n// a\n'use x'; // b\nf();", "// a\n'use x'; // b\ng();\nf();"],
  ])('it loses %s', ([, before, after, expected]) => {
    expect(merged(before, after)).toBe(expected);
  });

  test.for([
    ['is removed', "'use strict';\nf();", "import 'a';\nf();"],
    ['moves into a function', "'use server';\nfunction f() {}", "function f() {\n  'use server';\n}"],
    ['never counted', "f();\n'use client';", "g();\nf();\n'use client';"],
  ])('one that %s stays so', ([, before, after]) => {
    expect(merged(before, after)).toBe(after);
  });
});
