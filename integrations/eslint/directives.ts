// Which lines a file's `eslint-disable` comments cover. ESLint applies them only to the reports, once those are made.
import type { Comment } from './eslint-types.js';
import type { DisabledLines } from './protocol.js';

const DIRECTIVE = /^\s*(?:es|ox)lint-(disable-next-line|disable-line|disable|enable)(?:\s+([^]*))?$/;

export function disabledLines(comments: readonly Comment[], rules: readonly string[]): DisabledLines[] {
  const directives = comments.flatMap(({ value, loc }) => {
    const [, kind, list = ''] = DIRECTIVE.exec(value.split(/\s-{2,}\s/)[0] ?? '') ?? [];
    const names = list
      .split(',')
      .map((name) => name.trim().replace(/^(['"])(.*)\1$/, '$2'))
      .filter(Boolean);
    return kind ? { kind, names, loc } : [];
  });
  return rules.flatMap((rule) => {
    // The plugin may be registered under any name.
    const own = directives.filter(({ names }) => names.length === 0 || names.some((name) => name.endsWith(`/${rule}`)));
    return own.flatMap(({ kind, loc }, index) => {
      const first = kind === 'disable-next-line' ? loc.end.line + 1 : loc.start.line;
      const end = own.slice(index).find((each) => each.kind === 'enable')?.loc.start.line ?? Infinity;
      return kind === 'enable' ? [] : { rule, first, last: kind === 'disable' ? end : first };
    });
  });
}
