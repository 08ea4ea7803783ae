// The files that the engine takes a project to see are those that the project's own `tsc` lists.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Compilers } from '../engine/compiler/compilers.js';
import { listFiles } from '../engine/workspace/files/listing.js';
import { Sources } from '../engine/workspace/files/sources.js';
import { Workspace } from '../engine/workspace/workspace.js';
import { plan } from '../index.js';
import { NEEDS_OLD_ROWS, ROWS, statuses, TestProject } from './support/project.js';

const [OLD, RECENT, NATIVE] = ['typescript-4.7', 'typescript-5.9', 'typescript'];
const config = (options = {}, rest = {}) =>
  JSON.stringify({ compilerOptions: { strict: true, lib: ['es5'], ...options }, ...rest });
const user = (from) => `import type { Rows } from '${from}';\n${NEEDS_OLD_ROWS}`;
const GLOBAL_ROWS = ROWS.replace('export ', '');
const NODE16 = { module: 'node16' };
const NODE10 = { module: 'commonjs', moduleResolution: 'node' };
const LINKED = { 'node_modules/lib': 'lib' };
const TWO_ENTRIES = {
  'lib/package.json': '{"name":"lib","types":"src/old.ts","exports":{".":"./src/new.ts"}}',
  'lib/src/old.ts': ROWS,
  'lib/src/new.ts': ROWS,
  'app/use.ts': user('lib'),
};

/** In each, `app` needs `Rows` to stay as it is in one file, `needed`, wherever its compiler sees that file. */
const SET_UPS = {
  'typeRoots without a list of types': {
    files: {
      'app/tsconfig.json': config({ typeRoots: ['../typings'] }),
      'typings/shop/index.d.ts': GLOBAL_ROWS,
      'app/use.ts': NEEDS_OLD_ROWS,
    },
    needed: 'typings/shop/index.d.ts',
  },
  'a list of types': {
    files: {
      'app/tsconfig.json': config({ typeRoots: ['../typings'], types: ['shop'] }),
      'typings/shop/index.d.ts': GLOBAL_ROWS,
      'typings/other/index.d.ts': '',
      'app/use.ts': NEEDS_OLD_ROWS,
    },
    needed: 'typings/shop/index.d.ts',
  },
  'types that only the config leads to': {
    files: {
      'app/tsconfig.json': config({ ...NODE16, types: ['../typings/shop', 'tools/globals'] }),
      'typings/shop.d.ts': '',
      'tools/package.json': '{"name":"tools","exports":{"./globals":{"types":"./rows.d.ts"}}}',
      'tools/rows.d.ts': GLOBAL_ROWS,
      'app/use.ts': NEEDS_OLD_ROWS,
    },
    links: { 'app/node_modules/tools': 'tools' },
    needed: 'tools/rows.d.ts',
  },
  'a linked @types package that imports its types': {
    files: {
      'app/tsconfig.json': config(NODE16),
      'shop/package.json': '{"name":"@types/shop"}',
      'shop/index.d.ts': "type Rows = import('./rows').Rows;\n",
      'shop/rows.d.ts': ROWS,
      'app/use.ts': NEEDS_OLD_ROWS,
    },
    links: { 'node_modules/@types/shop': 'shop' },
    needed: 'shop/rows.d.ts',
  },
  'triple-slash references': {
    files: {
      'app/tsconfig.json': config(NODE16),
      'lib/package.json': '{"name":"lib","types":"types.d.ts"}',
      'lib/types.d.ts': '/// <reference path="./rows.d.ts" />\n',
      'lib/rows.d.ts': GLOBAL_ROWS,
      'app/use.ts': `/// <reference types="lib" />\n${NEEDS_OLD_ROWS}`,
    },
    links: LINKED,
    needed: 'lib/rows.d.ts',
  },
  'exports under node16': {
    files: { ...TWO_ENTRIES, 'app/tsconfig.json': config(NODE16) },
    links: LINKED,
    needed: 'lib/src/new.ts',
  },
  'exports under node10': {
    files: { ...TWO_ENTRIES, 'app/tsconfig.json': config(NODE10) },
    links: LINKED,
    needed: 'lib/src/old.ts',
    compilers: [OLD, RECENT],
  },
  'exports under the default resolution': {
    files: { ...TWO_ENTRIES, 'app/tsconfig.json': config() },
    links: LINKED,
    needed: 'lib/src/old.ts',
  },
  'one entry for import, and one for require': {
    files: {
      ...TWO_ENTRIES,
      'app/tsconfig.json': config(NODE16),
      'lib/package.json': '{"name":"lib","exports":{"import":"./src/new.ts","require":"./src/old.ts"}}',
    },
    links: LINKED,
    needed: 'lib/src/old.ts',
  },
  'an entry for each version of TypeScript': {
    files: {
      ...TWO_ENTRIES,
      'app/tsconfig.json': config(NODE16),
      'lib/package.json': '{"name":"lib","types":"src/new.ts","typesVersions":{"<5":{"*":["src/old.ts"]}}}',
    },
    links: LINKED,
    needed: 'lib/src/old.ts',
  },
  'a dependency that imports the workspace': {
    files: {
      ...TWO_ENTRIES,
      'app/tsconfig.json': config(NODE16),
      'node_modules/plugin/index.d.ts': "export type { Rows } from 'lib';\n",
      'app/use.ts': user('plugin'),
      'app/direct.ts': "import 'lib';\n",
    },
    links: LINKED,
    needed: 'lib/src/new.ts',
  },
  baseUrl: {
    files: { 'app/tsconfig.json': config({ ...NODE10, baseUrl: '..' }), 'lib/a.ts': ROWS, 'app/use.ts': user('lib/a') },
    needed: 'lib/a.ts',
    compilers: [OLD, RECENT],
  },
  'classic resolution': {
    files: { 'app/tsconfig.json': config({ module: 'es2015' }), 'rows.ts': ROWS, 'app/use.ts': user('rows') },
    needed: 'rows.ts',
  },
  'paths and rootDirs': {
    files: {
      'app/tsconfig.json': config({ ...NODE16, paths: { '~/*': ['../lib/*'] }, rootDirs: ['../lib', '../made'] }),
      'lib/a.ts': "export type { Rows } from './rows';\n",
      'made/rows.ts': ROWS,
      'app/use.ts': user('~/a'),
    },
    needed: 'made/rows.ts',
  },
  'several files that a path could mean': {
    files: {
      'app/tsconfig.json': config(NODE16),
      ...Object.fromEntries(['a.ts', 'a.tsx', 'a.d.ts', 'a/index.ts'].map((file) => [`lib/${file}`, ROWS])),
      'app/use.ts': user('../lib/a'),
    },
    needed: 'lib/a.ts',
    compilers: [OLD, NATIVE],
  },
  moduleSuffixes: {
    files: {
      'app/tsconfig.json': config({ ...NODE16, moduleSuffixes: ['.ios', ''] }),
      'lib/a.ts': ROWS,
      'lib/a.ios.ts': ROWS,
      'app/use.ts': user('../lib/a'),
    },
    needed: 'lib/a.ios.ts',
    compilers: [OLD, NATIVE],
  },
  'an import that stands in a comment': {
    files: { 'app/tsconfig.json': config(NODE16), 'lib/a.ts': ROWS, 'app/use.ts': `// ${user('../lib/a')}` },
    needed: 'lib/a.ts',
  },
};

function setUp({ files, links = {} }) {
  const project = new TestProject({ 'tsconfig.json': undefined, 'package.json': '{"workspaces":["*"]}', ...files });
  for (const [link, target] of Object.entries(links)) project.link(link, target);
  return project;
}

function listedByTsc(project, compiler) {
  const { stdout } = project.compile(['-p', 'app', '--listFilesOnly'], compiler);
  const files = stdout.split('\n').filter((line) => line.startsWith(project.root));
  return files
    .map((file) => fs.realpathSync(file))
    .filter((file) => !file.includes('/node_modules/'))
    .sort();
}

function seenByEngine(project) {
  const sources = new Sources();
  const compilers = new Compilers(project.root, (file) => sources.text(file), true);
  try {
    const workspace = new Workspace(listFiles(project.root), sources, compilers, { extraFiles: [] });
    return [...workspace.graphOf(workspace.homeOf(project.path('app/use.ts'))).files].sort();
  } finally {
    compilers.close();
  }
}

test.for(
  Object.entries(SET_UPS).flatMap(([name, { compilers = [OLD, RECENT, NATIVE] }]) =>
    compilers.map((each) => [name, each]),
  ),
)('a project sees what its tsc lists, and is checked there: %s, %s', async ([name, compiler]) => {
  const project = setUp(SET_UPS[name]).withCompiler(compiler);
  const { needed } = SET_UPS[name];
  const listed = listedByTsc(project, compiler);
  expect(seenByEngine(project)).toEqual(listed);
  const status = listed.includes(project.path(needed)) ? 'rejected' : 'fixed';
  expect(statuses(await plan({ cwd: project.root, paths: [needed] }))).toEqual([`${needed} ${status}`]);
});

test.for(['exports under node10', 'baseUrl'])('without a compiler of its own, a project sees the same: %s', (name) => {
  const project = setUp(SET_UPS[name]);
  expect(seenByEngine(project)).toEqual(listedByTsc(project, RECENT));
});
