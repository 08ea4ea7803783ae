// Either all files are written or none is, whatever happens meanwhile.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { apply, plan } from '../index.js';
import { FILES, runWith, withFault } from './support/faults.js';
import { COMMAND, ENVIRONMENT, FIXED_ROWS, ROWS, TestProject } from './support/project.js';

/** `action` runs when the last file is moved into place, after the others have been. */
const atLastRename = (action) => `
const { renameSync } = fs;
fs.renameSync = (from, to) => {
  if (to.endsWith('z.ts') && from.endsWith('.new')) { ${action} }
  renameSync(from, to);
};`;

test('a write that fails takes the others back, the new file too', () => {
  const { code, stderr, before, after } = runWith(atLastRename("throw new Error('disk on fire');"), [
    '--write',
    '--sparse-module',
    'src/new/types.ts',
  ]);
  expect({ code, stderr }).toEqual({ code: 2, stderr: 'arrayshift: src/z.ts: disk on fire. Nothing was written.\n' });
  expect(after).toEqual(before);
});

test('a rename that meets a passing lock is tried again', () => {
  const lock = "if ((fs.tries = (fs.tries ?? 0) + 1) < 4) throw Object.assign(new Error('locked'), { code: 'EBUSY' });";
  const { code, after } = runWith(atLastRename(lock));
  expect([code, after['src/z.ts']]).toEqual([0, FIXED_ROWS]);
});

test('a full disk leaves no half-written file', () => {
  const project = new TestProject({ ...FILES, 'src/z.ts': ROWS + '// padding\n'.repeat(5000) });
  const before = project.tree();
  const { code, stderr } = project.exec('bash', [
    '-c',
    'ulimit -f 20; exec "$0" "$1" --write',
    process.execPath,
    COMMAND,
  ]);
  expect({ code, stderr }).toEqual({
    code: 2,
    stderr: expect.stringMatching(/src\/z\.ts: EFBIG.*Nothing was written/),
  });
  expect(project.tree()).toEqual(before);
});

test.for([
  ['SIGINT', 130],
  ['SIGQUIT', 131],
  ['SIGTERM', 143],
])('%s in the middle of writing leaves the tree as it was', ([signal, expected]) => {
  const { code, before, after } = runWith(atLastRename(`process.kill(process.pid, '${signal}');`));
  expect(code).toBe(expected);
  expect(after).toEqual(before);
});

test('a file edited since it was read is not overwritten, and neither is any other', async () => {
  const project = new TestProject(FILES);
  const result = await plan({ cwd: project.root });
  const edited = project.write({ 'src/z.ts': `${ROWS}// mine\n` }).tree();
  await expect(apply(result)).rejects.toThrow(/src\/z\.ts: changed on disk/);
  expect(project.tree()).toEqual(edited);
});

test('a file that has appeared where the shared module should go is not overwritten', async () => {
  const project = new TestProject(FILES);
  const result = await plan({ cwd: project.root });
  project.write({ 'src/sparse-array.ts': 'mine' });
  await expect(apply(result)).rejects.toThrow(/sparse-array\.ts: changed on disk/);
  expect(project.read('src/sparse-array.ts')).toBe('mine');
});

const KILL = "process.kill(process.pid, 'SIGKILL');";

test('the run after a hard kill undoes the interrupted one, and says so', async () => {
  const { project, before, after } = runWith(atLastRename(KILL));
  expect(after['src/b.ts']).toContain('SparseArray');
  expect(project.tsc()).toEqual([]);
  const { notices, changedFiles } = await project.json();
  expect(notices).toEqual([expect.stringMatching(/interrupted .* undone\.$/)]);
  expect([project.tree(), changedFiles.length]).toEqual([before, 4]);
  expect((await project.json()).notices).toEqual([]);
});

test('if it had written every file, they stay', async () => {
  const { project, after } = runWith(atLastRename(`renameSync(from, to); ${KILL}`));
  expect((await project.json()).notices).toEqual([expect.stringContaining('they stay')]);
  expect([project.tree(), after['src/z.ts']]).toEqual([after, FIXED_ROWS]);
});

test('a file that was edited after the kill is left, with the new module that it relies on', async () => {
  const { project, after } = runWith(atLastRename(KILL));
  const edited = `${after['src/b.ts']}// mine\n`;
  const { notices } = await project.write({ 'src/b.ts': edited }).json();
  expect(notices).toEqual([expect.stringMatching(/changed src\/b\.ts .* new src\/sparse-array\.ts/)]);
  expect([project.read('src/a.ts'), project.read('src/b.ts'), project.tsc()]).toEqual([ROWS, edited, []]);
});

test('a rollback leaves what another program has written meanwhile', () => {
  const { stderr, after } = runWith(atLastRename("fs.appendFileSync('src/a.ts', '// mine'); throw new Error('no');"));
  expect([after['src/a.ts'], after['src/z.ts']]).toEqual([`${FIXED_ROWS}// mine`, ROWS]);
  expect(stderr).toMatch(/^(?!.*Nothing was written).*changed src\/a\.ts/);
});

test.runIf(process.platform === 'linux')('a second writer stops while the first is suspended', async () => {
  const { project, command } = withFault(atLastRename("fs.writeSync(1, '.'); process.kill(process.pid, 'SIGSTOP');"));
  const first = spawn(process.execPath, [...command, '--write'], { cwd: project.root, env: ENVIRONMENT });
  onTestFinished(() => void first.kill('SIGKILL'));
  await once(first.stdout, 'data');
  const halfway = project.tree();
  expect(project.spawn(['--write'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`process ${first.pid}`),
  });
  expect(project.tree()).toEqual(halfway);
  first.kill('SIGCONT');
  expect(await once(first, 'exit')).toEqual([0, null]);
  expect([project.read('src/z.ts'), project.tsc()]).toEqual([FIXED_ROWS, []]);
});

test('of two writers at once, the second waits and finds the work done', async () => {
  const project = new TestProject(FILES);
  const start = () =>
    once(spawn(process.execPath, [COMMAND, '--write'], { cwd: project.root, env: ENVIRONMENT }), 'exit');
  expect((await Promise.all([start(), start()])).map(([code]) => code)).toEqual([0, 0]);
  expect([project.read('src/z.ts'), project.tsc()]).toEqual([FIXED_ROWS, []]);
});

test('a read-only file is skipped with a note, and the others are written', async () => {
  const project = new TestProject(FILES);
  fs.chmodSync(project.path('src/a.ts'), 0o444);
  const { code, notices } = await project.json(['--write']);
  expect([code, notices]).toEqual([0, [expect.stringMatching(/Read-only .*src\/a\.ts/)]]);
  expect([project.read('src/a.ts'), project.read('src/z.ts')]).toEqual([ROWS, FIXED_ROWS]);
});

test('a file keeps its owner where a new one could not have it', () => {
  // To the run, the file seems to belong to someone else.
  const { project, command } = withFault(`const { lstatSync } = fs;
fs.lstatSync = (file, ...rest) => {
  const stats = lstatSync(file, ...rest);
  return String(file).endsWith('z.ts') ? Object.assign(stats, { uid: stats.uid + 1 }) : stats;
};
fs.chownSync = () => { throw Object.assign(new Error('not permitted'), { code: 'EPERM' }); };`);
  const inode = () => fs.statSync(project.path('src/z.ts')).ino;
  const before = inode();
  expect(project.exec(process.execPath, [...command, '--write']).code).toBe(0);
  expect([inode(), project.read('src/z.ts')]).toEqual([before, FIXED_ROWS]);
});

const UTF8 = { charset: 'utf-8', bom: false };
const gone = (file, before) => ({ file, before, after: '', isDeleted: true, encoding: UTF8 });
const made = (file, after, modes) => ({ file, after, encoding: UTF8, modes });
const RESHAPED = { x: 'a file\n', 'y/inner.txt': 'in a folder\n', 'Case.txt': 'case\n', 'run.sh': 'echo\n' };
const RESHAPING = [
  gone('x', RESHAPED.x),
  made('x/deep/new.txt', 'now a folder\n'),
  gone('y/inner.txt', RESHAPED['y/inner.txt']),
  made('y', 'now a file\n'),
  gone('Case.txt', 'case\n'),
  made('case.txt', 'case\n'),
  made('link', 'case.txt', { after: '120000' }),
  { file: 'run.sh', before: 'echo\n', after: 'echo\n', encoding: UTF8, modes: { before: '100644', after: '100755' } },
];
const stored = (project) => (project.git('add', '--all'), project.git('ls-files', '--format=%(objectmode) %(path)'));

test('files and folders take the place of each other, and modes and links are written', async () => {
  const project = new TestProject({ ...RESHAPED, 'package.json': undefined, 'tsconfig.json': undefined }).commit();
  await apply({ cwd: project.root, changes: RESHAPING });
  expect(stored(project)).toBe('100644 case.txt\n120000 link\n100755 run.sh\n100644 x/deep/new.txt\n100644 y\n');
});

test.for(RESHAPING.flatMap((_, index) => [2 * index + 1, 2 * index + 2]))(
  'such a write is undone if it is stopped after step %i',
  async (steps) => {
    const project = new TestProject(RESHAPED).commit();
    const [before, modes] = [project.tree(), stored(project)];
    let asked = 0;
    const signal = {
      get aborted() {
        return ++asked === steps;
      },
    };
    await expect(apply({ cwd: project.root, changes: RESHAPING }, { signal })).rejects.toThrow(/Nothing was written/);
    expect([project.tree(), stored(project)]).toEqual([before, modes]);
  },
);

const inTrial = (action) => ['--write', '--confirm', `! grep -q Array src/a.ts || { ${action}; }`];

test('what was committed after a hard kill stays', async () => {
  const project = new TestProject({ 'src/a.ts': ROWS, 'src/b.ts': ROWS }).commit();
  project.spawn(inTrial('kill -KILL $PPID'));
  project.git('commit', '--quiet', '--message', 'keep', 'src/a.ts');
  expect((await project.run(['--untrusted', '--check'])).stderr).toMatch(/has left its trial/);
  await project.run();
  expect([project.read('src/a.ts'), project.git('status', '--porcelain')]).toEqual([FIXED_ROWS, '']);
});

test('a file that the command of --confirm moves is not made again, and its old text is kept', () => {
  const project = new TestProject({ 'src/a.ts': ROWS });
  const { code, stderr } = project.spawn(inTrial('mv src/a.ts src/b.ts'));
  expect([code, fs.readdirSync(project.path('src'))]).toEqual([2, ['b.ts']]);
  expect(fs.readFileSync(`${/ is in (.*)\.\n/.exec(stderr)[1]}/src%2Fa.ts`, 'utf8')).toBe(ROWS);
});

test("a check does not pass on another run's trial", () => {
  const project = new TestProject({ 'src/a.ts': ROWS });
  project.spawn(inTrial(`"${process.execPath}" "${COMMAND}" --check 2> said; echo $? >> said`));
  expect(project.read('said')).toMatch(/trying out fixes.*\n2\n$/);
});
