// The errors before and after a run of outside codemods, as a work list.
import type { TypeErrors } from '../../engine/index.js';
import { type Colors, plural, printable } from '../terminal.js';

const MOST_LISTED = 20;
const LONGEST_LINE = 160;

export function formatTypeErrors(
  { before, after, remaining, suppressed }: TypeErrors,
  colors: Colors,
  columns: number = LONGEST_LINE,
): string[] {
  const listed = remaining.slice(0, MOST_LISTED).map(({ file, line, column, code, message }) => {
    const place = printable(`  ${file}:${line}:${column}  ${code ? `TS${code}  ` : ''}`);
    const [words, room] = [printable(message), Math.max(40, columns - place.length)];
    return place + (words.length > room ? `${words.slice(0, room - 3)}...` : words);
  });
  return [
    colors.bold(`Type errors: ${before} before, ${after} after.${after > 0 ? ' What is left:' : ''}`),
    ...listed,
    ...(after > listed.length ? [`  and ${after - listed.length} more, which --format json lists.`] : []),
    ...(suppressed > 0
      ? [
          `${plural(suppressed, 'line gets', 'lines get')} a comment that suppresses a new error. Search for "@ts-expect-error TS".`,
        ]
      : []),
  ];
}
