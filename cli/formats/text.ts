import { absolute } from '../../support/paths.js';
import { type FileChange, Sources } from '../../engine/index.js';
import { wrapped } from '../columns.js';
import { briefDiff, gitPatch, readableDiff } from '../patch.js';
import type { Report } from '../report.js';
import type { WrittenPatch } from '../staging/series.js';
import { type Colors, colorsFor, printable } from '../terminal.js';
import { withoutRepeats } from './causes.js';
import { framed } from './frame.js';
import { formatSummary } from './summary.js';

export function formatText(report: Report): Buffer {
  const { plan, flags, findings, isWritten, patches, repository } = report;
  const colors = colorsFor(process.stdout);
  const isChecking = flags.check || flags.baseline !== undefined;
  const changes = isWritten || patches || isChecking ? [] : plan.changes;
  // In a pipe the diff is exact, so that `git apply` takes this output too.
  const isForReading = process.stdout.isTTY || colors.isColorSupported;
  const show = (change: FileChange): string =>
    process.stdout.isTTY ? briefDiff(change, plan.findings, colors) : readableDiff(change, colors);
  const diffs = changes.map((change) =>
    isForReading || (change.encoding.charset !== 'utf-8' && !change.isBinary)
      ? Buffer.from(`${show(change)}\n`)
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
    (isChecking ? listed : withoutRepeats(listed))
      .map((finding) => framed(finding, textOf(finding.file), colors, columns, isWritten))
      .join('\n'),
    table(patches ?? [], colors),
    wrapped(formatSummary(report, colors, columns), columns),
  ];
  return Buffer.concat([...diffs, Buffer.from((diffs.length > 0 ? '\n' : '') + sections.filter(Boolean).join('\n'))]);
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
