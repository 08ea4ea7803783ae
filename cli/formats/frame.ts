// A finding as a code frame, with its explanation below.
import type { Excerpt, Finding, Status } from '../../engine/index.js';
import { widthOf, wrapped } from '../columns.js';
import { type Colors, printable } from '../terminal.js';

const MOST_LINES = 4;
/** How much of a line is shown where there is no terminal to say. */
const LONGEST_LINE = 160;

/** `text` is the file's, as it was before the run. `columns` is the terminal's width, if there is one. */
export function framed(
  finding: Finding,
  text: string,
  colors: Colors,
  columns: number | undefined,
  isWritten: boolean = false,
): string {
  const { file, line, column, endLine, status, rule, explanation } = finding;
  const paints: Record<Status, (text: string) => string> = {
    fixed: colors.green,
    'needs-unsafe': colors.yellow,
    rejected: colors.red,
    manual: colors.magenta,
  };
  const paint = paints[status];
  const shown = text.split(/\r\n?|\n/).slice(line - 1, Math.min(endLine, line + MOST_LINES - 1));
  const written = explanation.excerpt;
  const margin = ' '.repeat(String(Math.max(line + shown.length - 1, written?.line ?? 0)).length);
  const room = Math.max(20, (columns ?? LONGEST_LINE) - margin.length - 3);
  const bar = (label: string, rest: string): string =>
    `${colors.blue(`${label.padStart(margin.length)} |`)} ${rest}`.trimEnd();
  const frame = shown.flatMap((code, index) => {
    const start = index === 0 ? column - 1 : code.search(/\S|$/);
    const end = line + index === endLine ? finding.endColumn - 1 : code.length;
    const { visible, carets } = excerpt(code, start, end, room);
    return [bar(String(line + index), visible), bar('', paint(carets))];
  });
  const asWritten = (own: Excerpt): string[] => {
    const { visible, carets } = excerpt(own.text, own.column - 1, own.endColumn - 1, room);
    const heading = `${margin} = ${colors.bold('after the change:')} ${printable(`${own.file}:${own.line}:${own.column}`)}`;
    return [heading, bar(String(own.line), visible), bar('', paint(carets))];
  };
  const part = (label: string, words: string | undefined): string[] => {
    if (!words) return [];
    const opening = `${margin} = ${label}: `;
    const lines = wrapped(withDetailsApart(words, written?.details ?? []), columns && columns - opening.length);
    return [`${margin} = ${colors.bold(`${label}:`)} ${lines.replaceAll('\n', `\n${' '.repeat(opening.length)}`)}`];
  };
  return [
    `${colors.bold(printable(`${file}:${line}:${column}`))} ${paint(status === 'fixed' && !isWritten ? 'fixable' : status)} ${colors.dim(rule)}`,
    ...frame,
    ...(line + shown.length <= endLine ? [bar('', '...')] : []),
    ...part('problem', explanation.problem),
    ...(written ? asWritten(written) : []),
    ...part('note', explanation.obstacle),
    ...part('help', explanation.advice),
    '',
  ].join('\n');
}

/** As much of a line as there is room for, from just before the marked part. */
function excerpt(code: string, start: number, end: number, room: number): { visible: string; carets: string } {
  const shown = (from: number, to?: number): string => printable(code.slice(from, to)).replaceAll('\t', '    ');
  const fits = widthOf(shown(0, Math.min(end, start + room / 2))) < room;
  const from = fits ? 0 : Math.max(0, start - Math.floor(room / 8));
  const lead = from > 0 ? '...' : '';
  let to = Math.min(code.length, from + room);
  while (widthOf(lead + shown(from, to)) + (to < code.length ? 3 : 0) > room) to--;
  return {
    visible: lead + shown(from, to) + (to < code.length ? '...' : ''),
    carets: ' '.repeat(widthOf(lead + shown(from, start))) + '^'.repeat(widthOf(shown(start, Math.min(end, to)))),
  };
}

/** A compiler's reason can have many lines, the last of which names the part at fault. */
function withDetailsApart(words: string, details: readonly string[]): string {
  const at = details.length > 0 ? words.indexOf(` ${details.join(' ')}`) : -1;
  if (at < 0) return printable(words);
  const rest = words.slice(at + details.join(' ').length + 2);
  return [words.slice(0, at), ...details.map((line) => `  ${line}`), ...(rest ? [rest] : [])].map(printable).join('\n');
}
