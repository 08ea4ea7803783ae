import type { Finding, Status } from '../../engine/model.js';
import { briefDiff, gitPatch, readableDiff } from '../patch.js';
import type { Report } from '../report.js';
import type { WrittenPatch } from '../staging/series.js';
import { type Colors, colorsFor, printable } from '../terminal.js';
import { formatSummary } from './summary.js';

export function formatText(report: Report): Buffer {
  const { plan, flags, findings, isWritten, patches, repository } = report;
  const colors = colorsFor(process.stdout);
  const isChecking = flags.check || flags.baseline !== undefined;
  const changes = isWritten || patches || isChecking ? [] : plan.changes;
  // In a pipe the diff is exact, so that `git apply` takes this output too.
  const isForReading = process.stdout.isTTY || colors.isColorSupported;
  const show = process.stdout.isTTY ? briefDiff : readableDiff;
  const diffs = changes.map((change) =>
    isForReading || change.encoding.charset !== 'utf-8'
      ? Buffer.from(`${show(change, colors)}\n`)
      : gitPatch(change, repository),
  );
  const listed = findings.filter(({ status }) => status !== 'fixed' || (isChecking && !isWritten));
  const sections = [
    listed.map((finding) => describe(finding, colors)).join(''),
    table(patches ?? [], colors),
    formatSummary(report, colors),
  ];
  return Buffer.concat([...diffs, Buffer.from((diffs.length > 0 ? '\n' : '') + sections.filter(Boolean).join('\n'))]);
}

function describe({ file, line, column, status, rule, message }: Finding, colors: Colors): string {
  const labels: Record<Status, string> = {
    fixed: colors.green('fixable'),
    'needs-unsafe': colors.yellow(status),
    rejected: colors.red(status),
    manual: colors.magenta(status),
  };
  return `${colors.bold(printable(`${file}:${line}:${column}`))} ${labels[status]} ${colors.dim(rule)}\n  ${printable(message)}\n`;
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
