// GitHub Actions workflow commands, which show as annotations on a pull request.
import { failsCheck, type Report } from '../report.js';
import { printable } from '../terminal.js';

export function formatGithub(report: Report): string {
  const { plan, findings, repository, isWritten } = report;
  const lines = [
    ...findings.map((finding) => {
      const { file, line, column, endLine, endColumn, rule, status, message } = finding;
      // GitHub takes columns only for an annotation on one line.
      const columns = { col: column, ...(line === endLine && { endColumn }) };
      const isDone = isWritten && status === 'fixed';
      const level = isDone ? 'notice' : failsCheck(finding, report) ? 'error' : 'warning';
      const title = `${rule} (${status === 'fixed' && !isDone ? 'fixable with --write' : status})`;
      // GitHub shows ten annotations of a step. The others are only in the log, without their properties.
      const place = `${repository.pathOf(file)}:${line}:${column}`;
      return command(
        level,
        { file: repository.pathOf(file), line, endLine, ...columns, title },
        `${place}: ${message}`,
      );
    }),
    ...plan.errors.map(({ file, message }) =>
      command(
        'error',
        { file: repository.pathOf(file), title: 'arrayshift' },
        `${repository.pathOf(file)}: ${message}`,
      ),
    ),
  ];
  return lines.map((line) => `${line}\n`).join('');
}

function command(name: string, properties: Record<string, string | number>, message: string): string {
  const pairs = Object.entries(properties).map(
    ([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  // GitHub decodes no other control character, and its log obeys escape sequences.
  return printable(`::${name} ${pairs.join(',')}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`);
}
