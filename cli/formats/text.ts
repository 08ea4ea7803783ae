import { CODEMOD_PREFIX } from '../../codemods/external/names.js';
import { groupBy } from '../../support/collections.js';
import { absolute } from '../../support/paths.js';
import { type Finding, Sources } from '../../engine/index.js';
import { wrapped } from '../columns.js';
import { briefDiff, gitPatch, isSharedModule } from '../patch.js';
import type { Report } from '../report.js';
import type { WrittenPatch } from '../staging/series.js';
import { type Colors, colorsFor, plural, printable } from '../terminal.js';
import { withoutRepeats } from './causes.js';
import { framed } from './frame.js';
import { formatSummary } from './summary.js';

export function formatText(report: Report): Buffer {
  const { plan, flags, findings, isWritten, patches, repository } = report;
  const colors = colorsFor(process.stdout);
  const isChecking = flags.check || flags.baseline !== undefined;
  const changes = isWritten || patches || isChecking ? [] : plan.changes;
  // In a pipe a file's diff is exact.
  const isForReading = process.stdout.isTTY || colors.isColorSupported;
  const diffs = changes.map((change) =>
    isForReading || isSharedModule(change, plan.findings) || (change.encoding.charset !== 'utf-8' && !change.isBinary)
      ? Buffer.from(`${briefDiff(change, plan.findings, colors)}\n`)
      : gitPatch(change, repository),
  );
  // The diff speaks for a fix, unless something kept it from a better form.
  const listed = findings.filter(
    ({ status, explanation, repairs }) =>
      status !== 'fixed' || repairs || (!isWritten && (isChecking || explanation.obstacle)),
  );
  const [sources, changed] = [
    new Sources(),
    new Map(plan.changes.map(({ file, before, after, isBinary }) => [file, isBinary ? '' : (before ?? after)])),
  ];
  const textOf = (file: string): string => changed.get(file) ?? sources.text(absolute(plan.cwd, file)) ?? '';
  const columns = process.stdout.isTTY ? process.stdout.columns || undefined : undefined;
  const sections = [
    changes.length > 0 ? wrapped(reasons(findings, colors), columns) : '',
    (isChecking ? listed : withoutRepeats(listed))
      .map((finding) => framed(finding, textOf(finding.file), colors, columns, isWritten))
      .join('\n'),
    table(patches ?? [], colors),
    wrapped(formatSummary(report, colors, columns), columns),
  ];
  return Buffer.concat([...diffs, Buffer.from((diffs.length > 0 ? '\n' : '') + sections.filter(Boolean).join('\n'))]);
}

/** Why the fixes of the diff are made: one example for each rule. */
function reasons(findings: readonly Finding[], colors: Colors): string {
  const fixed = findings.filter(({ status, rule }) => status === 'fixed' && !rule.startsWith(CODEMOD_PREFIX));
  const paragraphs = [...groupBy(fixed, ({ rule }) => rule)].flatMap(([rule, own]) =>
    own.slice(0, 1).map(({ file, line, explanation }) => {
      const place = printable(`${own.length > 1 ? 'such as' : 'at'} ${file}:${line}`);
      return `${colors.bold(rule)}: ${plural(own.length, 'fix', 'fixes')}, ${place}\n  ${printable(explanation.problem)} See --explain ${rule}.\n`;
    }),
  );
  return paragraphs.join('');
}

function table(patches: readonly WrittenPatch[], colors: Colors): string {
  if (patches.length === 0) return '';
  const rows = [
    ['Patch', 'Files', 'Fixes', 'Covers'],
    ...patches.map(({ file, stage }) =>
      [file, `${stage.changes.length}`, `${stage.findings.length}`, stage.groups.join(', ')].map(printable),
    ),
  ];
  const width = (column: number): number => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0);
  const widths = [0, 1, 2].map(width);
  const lines = rows.map((row) =>
    row.map((cell, column) => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column] ?? 0)).join('  '),
  );
  return lines.map((line, index) => `${index === 0 ? colors.bold(line) : line}\n`).join('');
}
