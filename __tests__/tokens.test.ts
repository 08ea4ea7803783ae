// A rule's `tokens` only save work: leaving them out changes no result.
import { afterEach, expect, test, vi } from 'vitest';
import { plan } from '../index.js';
import { ts } from '../semantic/index.js';
import { RULES } from '../transforms/rules.js';
import { FIXTURES } from './support/fixtures.js';

afterEach(() => vi.restoreAllMocks());

/** The findings of a fixture, with each rule changed by `adapt`. Rewrites are dropped, so nothing is verified. */
async function findingsWith(adapt, project, options) {
  for (const module of RULES) {
    const { create } = module;
    vi.spyOn(module, 'create').mockImplementation((settings) => {
      const rule = adapt(create(settings));
      const check = (node, context) => {
        const report = rule.check(node, context);
        return report && { ...report, rewrites: [] };
      };
      return { ...rule, check };
    });
  }
  const { errors, findings } = await plan({ cwd: project.root, ...options });
  vi.restoreAllMocks();
  expect(errors).toEqual([]);
  return findings;
}

test.for(FIXTURES.map((fixture) => [fixture.title, fixture]))('%s', async ([title, fixture]) => {
  const project = fixture.setUp();
  const lackingTokens = [];
  const withoutTokens = ({ tokens, ...rule }) => ({
    ...rule,
    check(node, context) {
      const report = rule.check(node, context);
      const statement = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent)).getText();
      if (report && tokens?.every((token) => !statement.includes(token))) lackingTokens.push(statement);
      return report;
    },
  });
  const findings = await findingsWith(withoutTokens, project, fixture.options);
  expect(findings).toEqual(await findingsWith((rule) => rule, project, fixture.options));
  // A long fixture has most tokens somewhere. Where a finding rests on one statement, that statement must have one.
  if (!title.startsWith('sparse-array/')) expect(lackingTokens).toEqual([]);
});
