// Compares the JavaScript that a file emits before and after an edit.

/** Layout does not count: the emitter follows the source's line breaks, which a type can add or take away. */
export function describeDifference(before: string = '', after: string = ''): string | undefined {
  if (before === after) return undefined;
  const [old, current] = [significantLines(before), significantLines(after)];
  // A formatter adds a comma to a list that it breaks over lines.
  const code = (lines: readonly string[]): string =>
    lines
      .join('')
      .replace(/\s/g, '')
      .replace(/(?<![,[]),(?=[\]})])/g, '');
  if (code(old) === code(current)) return undefined;
  const index = old.findIndex((line, at) => line !== current[at]);
  const quote = (lines: readonly string[]): string =>
    `\`${(lines[index < 0 ? old.length : index] ?? '').slice(0, 100)}\``;
  return `${quote(old)} would become ${quote(current)}`;
}

/** Without the `/*!` comments that `removeComments` spares. */
function significantLines(javaScript: string): string[] {
  return javaScript
    .replace(/^[ \t]*(?:\/\*![^]*?\*\/|\/\/\/\s*<.*)/gm, '')
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}
