// node --expose-gc bench/editing.mjs FILE DIR: lints a file through many edits as an editor would, with the ESLint in DIR.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { median, treeMegabytes } from './measure.mjs';

const EDITS = 200;
const [filePath, tools] = process.argv.slice(2);
const installed = createRequire(`${tools}/`);
const { ESLint } = installed('eslint');
const { default: arrayshift } = await import('../dist/integrations/eslint/plugin.js');
const parsing = {
  files: ['**/*.ts'],
  languageOptions: { parser: installed('@typescript-eslint/parser') },
  linterOptions: { noInlineConfig: true, reportUnusedDisableDirectives: false },
};
const eslint = new ESLint({ overrideConfigFile: true, overrideConfig: [parsing, arrayshift.configs.recommended] });
const withoutRules = new ESLint({ overrideConfigFile: true, overrideConfig: [parsing] });

const text = fs.readFileSync(filePath, 'utf8');
const samples = [];
for (let edit = 0; edit <= EDITS; edit++) {
  const start = performance.now();
  const [{ messages }] = await eslint.lintText(`${text}export const edit${edit} = ${edit};\n`, { filePath });
  const findings = messages.filter(({ ruleId }) => ruleId?.startsWith('arrayshift/'));
  const failure = messages.find(({ fatal, message }) => fatal || message.includes('cannot check'));
  if (failure) throw new Error(failure.message);
  const seconds = (performance.now() - start) / 1000;
  // ESLint's own garbage would look like growth.
  globalThis.gc();
  samples.push({ seconds, megabytes: treeMegabytes(process.pid), findings });
}

const parses = [];
for (let turn = 0; turn < 9; turn++) {
  const start = performance.now();
  await withoutRules.lintText(text, { filePath });
  parses.push((performance.now() - start) / 1000);
}

const [first, ...edits] = samples;
const again = median(edits.map(({ seconds }) => seconds));
const quarters = [0, 1, 2, 3].map((index) =>
  median(edits.slice((index * EDITS) / 4, ((index + 1) * EDITS) / 4).map(({ megabytes }) => megabytes)).toFixed(0),
);
const cells = [
  first.findings.length,
  first.seconds.toFixed(2),
  again.toFixed(2),
  (again / first.seconds).toFixed(2),
  median(parses).toFixed(2),
];
console.log(`| ${[filePath, ...cells, quarters.join(', ')].join(' | ')} |`);
