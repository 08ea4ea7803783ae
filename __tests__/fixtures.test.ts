import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FIXTURES } from './support/fixtures.js';
import { compile, surplus } from './support/oracle.js';
import { ASSERTIONS, migrate } from './support/tester.js';

test.for(FIXTURES.map((fixture) => [fixture.title, fixture]))('%s', async ([, fixture]) => {
  const project = fixture.setUp();
  const { findings } = await migrate(project, fixture.options);

  for (const { name, output } of fixture.files) await expect(project.read(name)).toMatchFileSnapshot(output);
  const lines = findings.map(
    ({ file, line, column, status, rule, message }) =>
      `${file.slice(4)}:${line}:${column} ${status} ${rule}\n  ${message}\n`,
  );
  await expect(lines.join('') || 'none\n').toMatchFileSnapshot(fixture.findings);

  const checks = fixture.files.filter(({ after }) => fs.existsSync(after));
  if (checks.length === 0) return;
  const { errors } = compile(project.root);
  project.write({ 'src/assertions.d.ts': ASSERTIONS });
  for (const { name, after } of checks) fs.appendFileSync(project.path(name), fs.readFileSync(after));
  expect(surplus(compile(project.root).errors, errors, ({ key }) => key)).toEqual([]);
});
