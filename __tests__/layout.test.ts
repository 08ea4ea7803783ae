// How code is laid out, and what its variables are called, changes no finding.
// For a longer search: LAYOUT_SEED=7 LAYOUT_RUNS=50 npx vitest run layout
import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plan } from '../index.js';
import { FIXTURES } from './support/fixtures.js';
import { respell, syntaxErrors } from './support/respell.js';

const SEED = Number(process.env.LAYOUT_SEED ?? 1);
const RUNS = Number(process.env.LAYOUT_RUNS ?? 2);

/** Changes the given percentage of the places. */
const pickers = fc
  .tuple(fc.constantFrom(15, 50, 100), fc.infiniteStream(fc.noBias(fc.nat())))
  .map(([percentage, numbers]) => (options) => {
    const [chance, choice] = [numbers.next().value, numbers.next().value];
    return chance % 100 < percentage ? options[choice % options.length] : undefined;
  });

test.for(FIXTURES.map((fixture, index) => [fixture.title, fixture, index]))('%s', async ([, fixture, index]) => {
  const project = fixture.setUp();
  const expected = Array.from(
    fs.readFileSync(fixture.findings, 'utf8').matchAll(/^(\S+):\d+:\d+ (.*)/gm),
    ([, file, finding]) => `src/${file} ${finding}`,
  );
  const property = fc.asyncProperty(pickers, async (pick) => {
    const files = respell(fixture.files, pick);
    const source = files.map(({ name, text }) => `--- ${name}\n${text}`).join('\n');
    project.write(Object.fromEntries(files.map(({ name, text }) => [name, text])));
    const { errors, findings, changes } = await plan({ cwd: project.root, ...fixture.options });
    expect(
      {
        errors,
        findings: findings.map(({ file, status, rule }) => `${file} ${status} ${rule}`),
        syntaxErrors: changes.flatMap(({ file, after }) => syntaxErrors(file, after)),
      },
      source,
    ).toEqual({ errors: [], findings: expected, syntaxErrors: [] });
  });
  await fc.assert(property, { seed: SEED * 1000 + index, numRuns: RUNS, endOnFailure: true });
});
