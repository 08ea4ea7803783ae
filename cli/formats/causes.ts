// Says one cause of failure once, however many files it stops.
import type { FileError, Finding } from '../../engine/index.js';
import { groupBy, unique } from '../../support/collections.js';
import { plural } from '../terminal.js';

const MOST_NAMED = 5;

/** One line for each cause. Messages that differ only in a place, such as `(3:14)`, have one cause. */
export function errorLines(errors: readonly FileError[]): string[] {
  const causeOf = ({ file, message }: FileError): string =>
    message.startsWith('syntax error') ? file : message.replaceAll(file, '').replace(/\d+:\d+/g, '');
  return [...groupBy(errors, causeOf).values()].flatMap(([first, ...others]) => {
    const rest = others.length > 0 ? ` The same stops ${moreFiles(others)}.` : '';
    return first ? `${first.file}: ${first.message}${rest}` : [];
  });
}

/** Of the rejections that have one error, only the first stays. Its note names the other files. */
export function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const causeOf = (finding: Finding): unknown => finding.explanation.excerpt?.reason ?? finding;
  return [...groupBy(findings, causeOf).values()].flatMap(([first, ...rest]) => {
    if (!first) return [];
    const others = rest.filter(({ file }, index) => file !== first.file && file !== rest[index - 1]?.file);
    const steps = unique(rest.filter(({ file }) => file === first.file).map(({ rule }) => rule));
    const obstacle = [
      first.explanation.obstacle,
      steps.length > 0 && `The change of ${steps.join(', ')} to this file is left out too.`,
      others.length > 0 && `The same error rejects ${moreFiles(others)}.`,
    ];
    return rest.length > 0
      ? { ...first, explanation: { ...first.explanation, obstacle: obstacle.filter(Boolean).join(' ') } }
      : first;
  });
}

function moreFiles(others: readonly { readonly file: string }[]): string {
  const names = others.slice(0, MOST_NAMED).map(({ file }) => file);
  return `${plural(others.length, 'more file')}: ${names.join(', ')}${others.length > MOST_NAMED ? ' and others' : ''}`;
}
