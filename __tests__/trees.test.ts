// A file is parsed once, and that tree never stands in for another text or for other options.
import { expect, onTestFinished, test } from 'vitest';
import { Compilers } from '../engine/compiler/compilers.js';
import { JsxEmit } from '../engine/compiler/native/api.mjs';
import { ts } from '../engine/compiler/ts.js';
import { plan } from '../index.js';
import { NEEDS_OLD_ROWS, ROWS, statuses, TestProject, tsconfig } from './support/project.js';

const OPTIONS = { jsx: JsxEmit.ReactJSX, noLib: true };

function kept(name, text, onDisk = text) {
  const project = new TestProject({ [name]: onDisk });
  const compilers = new Compilers(project.root, () => undefined, {});
  onTestFinished(() => compilers.close());
  const [file, native] = [project.path(name), compilers.bundled];
  native.keepParsed(new Map([[file, text]]), OPTIONS);
  const load = (overlay = new Map()) => native.load({ roots: [file], options: OPTIONS, overlay }, []);
  return { file, native, load };
}

test('programs share the tree that was parsed first, and can be asked about it', () => {
  const { file, native, load } = kept('a.ts', 'export const a = 1;');
  const tree = native.syntaxOf(file, 'export const a = 1;');
  for (const program of [load(), load()]) {
    expect(program.sourceFile(file)).toBe(tree);
    const [{ name }] = tree.statements[0].declarationList.declarations;
    expect(program.checker.typeToString(program.checker.getTypeAtLocation(name))).toBe('1');
  }
});

test('another text gets another tree', () => {
  const { file, native, load } = kept('a.ts', ROWS);
  expect(native.syntaxOf(file, 'export {};').text).toBe('export {};');
  const program = load();
  expect(program.sourceFile(file).text).toBe(ROWS);
  program.update(new Map([[file, 'export {};']]));
  expect(program.sourceFile(file).text).toBe('export {};');
});

test('a file that has changed on disk is read as it was', () => {
  const { file, native } = kept('a.ts', ROWS, 'export {};');
  expect(native.syntaxOf(file, ROWS).text).toBe(ROWS);
});

test('a file that only the options make a module is a script to others', () => {
  const { file, native, load } = kept('a.tsx', 'const a = <b />;');
  expect(ts.isExternalModule(load().sourceFile(file))).toBe(true);
  expect(ts.isExternalModule(native.syntaxOf(file, 'const a = <b />;'))).toBe(false);
});

test('a global type is protected, although the project that reads it first takes every file for a module', async () => {
  const project = new TestProject({
    'a/tsconfig.json': tsconfig({ module: 'preserve', moduleDetection: 'force' }, { include: ['.'] }),
    'a/rows.ts': ROWS.replace('export ', ''),
    'b/tsconfig.json': tsconfig({ module: 'preserve' }, { include: ['.', '../a'] }),
    'b/use.ts': NEEDS_OLD_ROWS,
  });
  expect(statuses(await plan({ cwd: project.root }))).toEqual(['a/rows.ts rejected']);
});
