// A command or a patch works in a copy of the tree, and what differs afterwards is verified.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { apply, plan } from '../index.js';
import { projectWith, replacing, script, stored } from './support/codemods.js';
import { COMMAND, ENVIRONMENT, statuses, TestProject } from './support/project.js';

const API = 'export const legacy = (a: string | number) => a;\nexport const modern = (a: string) => a;\n';
const calls = (name, argument) => `import { legacy, modern } from './api';\nexport const a = ${name}(${argument});\n`;
const FILES = { 'src/api.ts': API, 'src/good.ts': calls('legacy', "'a'"), 'src/bad.ts': calls('legacy', '1') };
const MODERNISE = "sed -i 's/= legacy(/= modern(/' src/good.ts src/bad.ts";
const PICTURE = Buffer.from('89504e470d0a1a0a0000000dfffe', 'hex');
const emptyFolder = () => new TestProject({ 'package.json': undefined, 'tsconfig.json': undefined });

describe('a command', () => {
  test('gets a verdict for each file, outside git and in the library too', async () => {
    const project = projectWith(FILES);
    const before = project.tree();
    const result = await plan({ cwd: project.root, exec: MODERNISE });
    expect([statuses(result), project.tree()]).toEqual([['src/bad.ts rejected', 'src/good.ts fixed'], before]);
    expect(result.findings[0].rule).toBe('codemod/exec-ac1cc422');
    await apply(result);
    expect(project.read('src/good.ts')).toBe(calls('modern', "'a'"));
  });

  test('starts in the counterpart of the working directory, with a clean status and the installed tools', async () => {
    const project = projectWith({ ...FILES, '.gitignore': 'node_modules\n.env\n', '.env': 'x' }).commit();
    project.write({
      'src/new.ts': calls('legacy', "'b'"),
      'node_modules/tool/run': '#!/bin/sh\nsed -i "s/= legacy/= modern/" new.ts',
    });
    fs.chmodSync(project.path('node_modules/tool/run'), 0o755);
    project.link('node_modules/.bin/tool', 'node_modules/tool/run');
    const report = await project.json(['--exec', 'test -z "$(git status --porcelain)" && test -f ../.env && tool'], {
      cwd: 'src',
    });
    expect(report.changedFiles).toEqual(['new.ts']);
  });

  test("edits through a workspace's link stay in the copy", async () => {
    const project = projectWith({ 'src/lib/a.ts': 'export const a = 1;\n' }).link('node_modules/@own/lib', 'src/lib');
    const report = await project.json(['--exec', 'sed -i s/1/2/ node_modules/@own/lib/a.ts']);
    expect([report.changedFiles, project.read('src/lib/a.ts')]).toEqual([['src/lib/a.ts'], 'export const a = 1;\n']);
  });

  test('an install leaves the real packages alone, and its manifest and lockfile are proposals', async () => {
    const manifest = (version) => JSON.stringify({ name: 'dep', version });
    const project = projectWith({
      ...FILES,
      '.gitignore': 'node_modules\n',
      'one/package.json': manifest('1.0.0'),
      'two/package.json': manifest('2.0.0'),
    });
    const install = (folder) => `npm install --offline --install-links --no-audit ./${folder}`;
    project.exec('sh', ['-c', install('one')]);
    const report = await project
      .commit()
      .json(['--exec', `${install('two')} && echo >> node_modules/dep/package.json`]);
    expect(statuses(report)).toEqual(['package-lock.json fixed', 'package.json fixed']);
    expect(report.notices).toContainEqual(expect.stringContaining('packages that are installed now'));
    expect(project.read('node_modules/dep/package.json')).toBe(manifest('1.0.0'));
  });

  test('that fails writes nothing, and leaves no copy', () => {
    const [project, temporary] = [projectWith(FILES), emptyFolder()];
    const before = project.tree();
    const run = project.spawn(['--exec', `${MODERNISE}; echo no such preset; exit 3`, '--write'], {
      env: { TMPDIR: temporary.root },
    });
    expect([run.code, project.tree()]).toEqual([2, before]);
    expect(run.stderr).toMatch(/failed with exit code 3: no such preset\n$/);
    expect(fs.readdirSync(temporary.root).filter((name) => name.includes('copy'))).toEqual([]);
  });

  test.for(['SIGINT', 'SIGKILL'])('ends with its children on %s, and the copy goes', async (signal) => {
    const [project, temporary] = [projectWith(FILES), emptyFolder()];
    const child = spawn(process.execPath, [COMMAND, '--exec', 'sleep 100 & echo $!; wait'], {
      cwd: project.root,
      env: { ...ENVIRONMENT, TMPDIR: temporary.root },
    });
    const pid = String(await once(child.stderr, 'data')).trim();
    child.kill(signal);
    await once(child, 'exit');
    await vi.waitFor(() => {
      expect(project.exec('ps', ['-o', 'stat=', pid]).stdout).toMatch(/^(?:Z.*\n)?$/);
      expect(fs.readdirSync(temporary.root)).toEqual([]);
    }, 60_000);
  });

  test('cannot come from the config file', async () => {
    const run = await projectWith({ ...FILES, 'arrayshift.config.json': '{"exec":"true"}' }).run();
    expect([run.code, run.stderr]).toEqual([2, expect.stringContaining('there is no option "exec"')]);
  });

  test.for([
    ['a folder with all kinds of file', 'mv src/old src/new; chmod +x src/new/run.sh; sed -i s#old/#new/# src/use.ts'],
    [
      'a folder that moves into itself',
      'mv src/old x; mkdir src/old; mv x src/old/in; sed -i s#old/#old/in/# src/use.ts',
    ],
    [
      'a file that becomes a folder, and the other way round',
      'mv notes x; mkdir notes; mv x notes/a; rm -r docs; echo a > docs',
    ],
    ['a file that becomes a link, and a link that changes', 'ln -sf docs/a.md notes; ln -sf run.sh src/old/link'],
    [
      'another encoding, and other bytes',
      'iconv -f latin1 -t utf8 src/old/menu.txt > x; mv x src/old/menu.txt; echo >> src/old/logo.png',
    ],
  ])('%s: written and as a patch, it is what the command made', async ([, command]) => {
    const [direct, written, patched] = [0, 1, 2].map(() => {
      const project = projectWith({
        notes: 'some notes\n',
        'docs/a.md': '# A\n',
        'src/old/a.ts': 'export const a = 1;\n',
        'src/old/logo.png': PICTURE,
        'src/old/menu.txt': Buffer.from('caf\xe9\n', 'latin1'),
        'src/old/run.sh': 'echo\n',
        'src/use.ts': "export { a } from './old/a';\n",
      });
      fs.symlinkSync('menu.txt', project.path('src/old/link'));
      return project.commit();
    });
    direct.exec('sh', ['-ec', command]);
    await written.run(['--exec', command, '--write']);
    const { bytes } = await patched.run(['--exec', command, '--format', 'diff']);
    patched.exec('git', ['apply'], { input: bytes });
    expect([stored(written), stored(patched)]).toEqual([stored(direct), stored(direct)]);
  });

  test.for([
    [
      'damages an encoding',
      `"${process.execPath}" -e "fs.writeFileSync('src/a.ts', fs.readFileSync('src/a.ts', 'utf8'))"`,
      /reads this file as UTF-8/,
    ],
    [
      'passes the size limit',
      'head -c 21000000 /dev/zero | tr "\\0" " " >> src/a.ts',
      /larger than the limit of 20 MB/,
    ],
  ])('output that %s is refused', async ([, command, message]) => {
    const project = projectWith({ 'src/a.ts': Buffer.from('// caf\xe9\nexport {};\n', 'latin1') });
    const before = project.tree();
    const run = await project.run(['--exec', command, '--write']);
    expect([run.code, run.stderr, project.tree()]).toEqual([2, expect.stringMatching(message), before]);
  });

  test('its build output and backups are left out, and hold nothing back', async () => {
    const project = projectWith({ ...FILES, '.gitignore': 'dist\n*.bak\n' }).commit();
    const report = await project.json([
      '--exec',
      `${MODERNISE.replace('-i', '-i.bak')}; mkdir dist; cat src/*.bak > dist/all.js`,
    ]);
    expect(report.changedFiles).toEqual(['src/good.ts']);
  });
});

describe('a ts-morph script', () => {
  test.for(['../x', 'e'])('moves a folder to %s whole', async (target) => {
    const project = projectWith({
      'mod.js': script(`project.getDirectoryOrThrow('src/d').move('${target}');`),
      '.gitignore': '.env\n',
      'src/d/a.ts': 'export const a = 1;\n',
      'src/d/logo.png': PICTURE,
    }).commit();
    const before = project.write({ 'src/d/notes.md': 'untracked\n', 'src/d/.env': 'ignored\n' }).tree();
    await project.run(['--codemod', 'mod.js', '--write']);
    const folder = target === 'e' ? 'src/d/e/' : 'src/x/';
    expect(project.tree()).toEqual(
      Object.fromEntries(Object.entries(before).map(([file, bytes]) => [file.replace('src/d/', folder), bytes])),
    );
  });

  test('that writes to the disk by itself is named, with its files', async () => {
    const mod = `import fs from 'node:fs';\n${script("fs.appendFileSync('src/api.ts', '// more');")}`;
    const run = await projectWith({ ...FILES, 'mod.js': mod }).run(['--codemod', 'mod.js']);
    expect([run.code, run.stderr]).toEqual([
      2,
      expect.stringMatching(/src\/api\.ts changed on disk while mod\.js ran.*--exec/),
    ]);
  });
});

describe('a patch', () => {
  function patchOf(project, command, ...flags) {
    project.commit().exec('sh', ['-ec', command]);
    project.git('add', '--all');
    const patch = project.git('diff', '--cached', '--binary', ...flags);
    project.git('reset', '--hard');
    return patch;
  }

  test.for([
    ['as it is', (text) => text],
    ['as PowerShell saves it', (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['without its last line break', (text) => text.trimEnd()],
    ['without prefixes', (text) => text.replace(/ [ab]\//g, ' ')],
  ])('is read from standard input %s', ([, convert]) => {
    const project = projectWith(FILES);
    const input = convert(patchOf(project, `${MODERNISE}; echo 'export {};' > src/new.ts`));
    expect(JSON.parse(project.spawn(['--codemod', '-', '--format', 'json'], { input }).stdout).changedFiles).toEqual([
      'src/good.ts',
      'src/new.ts',
    ]);
  });

  test('with LF fits a file with CRLF', async () => {
    const project = projectWith(FILES);
    const crlf = (text) => text.replaceAll('\n', '\r\n');
    project.write({ 'CHANGE.PATCH': patchOf(project, MODERNISE), 'src/good.ts': crlf(FILES['src/good.ts']) });
    await project.run(['--codemod', 'CHANGE.PATCH', '--write']);
    expect(project.read('src/good.ts')).toBe(crlf(calls('modern', "'a'")));
  });

  test.for([
    ['as the patch has it', MODERNISE],
    ['without its changes to layout', `${MODERNISE}; sed -i "s/'/\\"/g" src/good.ts`],
  ])('can be run again once a part is written %s', async ([, command]) => {
    const project = projectWith(FILES);
    project.write({ 'change.diff': patchOf(project, command) });
    await project.run(['--codemod', 'change.diff', '--write']);
    project.write({ 'src/api.ts': API.replace('(a: string)', '(a: unknown)') }).commit();
    const report = await project.json(['--codemod', 'change.diff']);
    expect([report.changedFiles, report.notices]).toEqual([
      ['src/bad.ts'],
      ['change.diff is applied already in src/good.ts.'],
    ]);
  });
});

describe('a transform', () => {
  test('that throws on JavaScript fails the run, and one cause is said once', async () => {
    const files = Object.fromEntries(['a', 'b', 'c'].map((name) => [`lib/${name}.js`, 'export {};\n']));
    const run = await projectWith({
      ...files,
      'mod.js': "export default () => { throw new Error('no option'); };",
    }).run(['lib', '--codemod', 'mod.js']);
    expect([run.code, run.stderr.match(/no option.*/g)]).toEqual([
      2,
      [expect.stringContaining('2 more files: lib/b.js, lib/c.js')],
    ]);
  });

  test.for(['runInBand=true', 'cpus=1'])('gets one process with %s', async (option) => {
    const files = Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`src/f${n}.ts`, 'export const id = ID;\n']));
    const project = projectWith({
      ...files,
      'mod.js': "export default ({ source }) => source.replace('ID', process.pid);",
    });
    await project.run(['--codemod', 'mod.js', '--codemod-option', option, '--write']);
    expect(new Set(Object.keys(files).map((file) => project.read(file))).size).toBe(1);
  });

  test("is found by a package's specifier or a folder, and named by that folder", async () => {
    const project = projectWith({
      'src/a.ts': 'export const a = [1, 2, 3];\n',
      'node_modules/kit/package.json': '{"type":"module","exports":{"./grid":{"import":"./grid/dist/index.js"}}}',
      'node_modules/kit/grid/dist/index.js': replacing(['1', '4']),
      'node_modules/kit/props/index.js': replacing(['2', '5']),
      'mods/own/index.ts': replacing(['3', '6']),
    });
    const report = await project.json([
      'src',
      ...['kit/grid', 'kit/props', 'mods/own'].flatMap((each) => ['--codemod', each]),
    ]);
    expect(report.findings.map(({ rule }) => rule)).toEqual(['codemod/grid', 'codemod/props', 'codemod/own']);
  });
});
