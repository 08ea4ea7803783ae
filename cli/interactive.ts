import type { Answer, Question } from '../engine/index.js';
import { ArrayshiftError } from '../support/errors.js';
import { briefDiff } from './patch.js';
import { colorsFor, printable } from './terminal.js';

/** Shows a fix and asks about it. The dialogue is on standard error, so that the report can be redirected. */
export async function askAbout({ finding, forms, position, total }: Question): Promise<Answer> {
  const { selectKey, isCancel } = await import('@clack/prompts');
  const output = process.stderr;
  const colors = colorsFor(output);
  const place = printable(`${finding.file}:${finding.line}:${finding.column}`);
  output.write(
    `\n${colors.bold(`Fix ${position} of ${total}: ${place}`)} ${colors.dim(finding.rule)}\n${printable(finding.message)}\n`,
  );

  for (let shown = 0; ;) {
    const diffs = (forms[shown]?.changes ?? []).map((change) => briefDiff(change, [finding], colors));
    output.write(`\n${diffs.join('\n')}\n`);
    const key = await selectKey({
      output,
      message: `Rewrite as ${forms[shown]?.label}?`,
      options: [
        { value: 'y', label: 'accept' },
        { value: 'n', label: 'skip' },
        ...forms.flatMap(({ label }, index) =>
          index === shown ? [] : [{ value: String(index + 1), label: `show as ${label}` }],
        ),
        ...(shown === 0 ? [{ value: 'a', label: 'accept this and the rest' }] : []),
        { value: 'q', label: 'quit, keeping the fixes accepted so far' },
      ],
    });
    if (isCancel(key)) {
      process.exitCode = 130;
      throw new ArrayshiftError('Interrupted. Nothing was written.');
    }
    const answers: Record<string, Answer> = { y: shown, n: 'skip', a: 'rest', q: 'quit' };
    // Enter gives no key, and the prompt shows it as the first option.
    const answer = answers[key ?? 'y'];
    if (answer !== undefined) return answer;
    if (/^\d$/.test(key)) shown = Number(key) - 1;
  }
}
