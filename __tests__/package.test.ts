// Installs the package as a user would, outside the checkout.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FIXED_ROWS, HOLES, ROOT, ROWS, TestProject, tsconfig } from './support/project.js';

/** A repository with the working tree's files, so that packing does not rebuild the `dist` that other tests run. */
function checkout() {
  const copy = new TestProject({ 'tsconfig.json': undefined });
  const files = copy.git('-C', ROOT, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((each) => each && fs.existsSync(`${ROOT}/${each}`)))
    copy.write({ [file]: fs.readFileSync(`${ROOT}/${file}`) });
  return copy.commit();
}

function npm(project, ...args) {
  const { code, stdout, stderr } = project.exec('npm', args, {
    env: { NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS },
  });
  if (code !== 0) throw new Error(`npm ${args.join(' ')}: ${stdout}${stderr}`);
  return stdout.trim();
}

const SOURCES = {
  'a tarball': (copy) =>
    copy.path(
      npm(copy.link('node_modules', `${ROOT}/node_modules`), 'pack', '--silent')
        .split('\n')
        .at(-1),
    ),
  'a git URL': (copy) => `git+file://${copy.root}`,
};

const LIBRARY_USER = `import { apply, plan, type Plan } from 'arrayshift';
import type { Transform } from 'jscodeshift';
export type Entry<T extends Transform = typeof import('arrayshift/dist/transforms/mapped-tuple.js').default> = T;
const result: Plan = await plan({ paths: ['src/c.ts'], sparseModule: 'arrayshift/sparse-array' });
const written: string[] = await apply(result);
if (written.length !== 1) throw new Error('nothing was written');
`;

test.for(Object.keys(SOURCES))(
  'installed from %s, the command, the entries and the library work',
  { timeout: 600_000 },
  (source) => {
    const project = new TestProject({
      'package.json': '{"type":"module","workspaces":["member"]}',
      'member/package.json': '{"name":"member","devDependencies":{"typescript":"5.9.3"}}',
      'src/a.ts': ROWS,
      'src/b.ts': ROWS,
      'src/c.ts': HOLES,
      'tools/use.ts': LIBRARY_USER,
      'tools/tsconfig.json': tsconfig({ noEmit: false }, { include: ['.'] }),
    });
    npm(project, 'install', '--prefer-offline', '--no-audit', '--no-fund', SOURCES[source](checkout()));
    expect(project.exec('node_modules/.bin/tsc', ['-v']).stdout).toBe('Version 5.9.3\n');
    expect(project.exec(process.execPath, ['-p', "require('typescript').version"]).stdout).toBe('5.9.3\n');
    expect(project.read('node_modules/arrayshift/dist/licenses/typescript/LICENSE')).toContain('Apache License');

    npm(project, 'exec', '--no', '--', 'arrayshift', '--write', 'src/a.ts');
    expect(npm(project, 'exec', '--no', '--', 'arrayshift', '--explain', 'sparse-array')).toContain(
      '## sparse-array/holes',
    );
    npm(
      project,
      'exec',
      '--no',
      '--',
      'jscodeshift',
      '-t',
      'node_modules/arrayshift/dist/transforms/array-intersection.js',
      'src',
    );
    expect([project.read('src/a.ts'), project.read('src/b.ts')]).toEqual([FIXED_ROWS, FIXED_ROWS]);

    expect(project.tsc(['-p', 'tools'])).toEqual([]);
    expect(project.exec(process.execPath, ['tools/use.js'])).toMatchObject({ code: 0, stderr: '' });
    expect(project.read('src/c.ts')).toContain("from 'arrayshift/sparse-array'");
    expect(project.tsc()).toEqual([]);
  },
);
