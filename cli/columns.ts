// Text as a terminal lays it out. The libraries are slow to load, and most runs need neither.

export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const measure: typeof import('fast-string-width') = require('fast-string-width');
  return measure.default(text);
}

/** `columns` is absent where there is no terminal. */
export function wrapped(text: string, columns: number | undefined): string {
  if (columns === undefined) return text;
  const { wrapAnsi }: typeof import('fast-wrap-ansi') = require('fast-wrap-ansi');
  return wrapAnsi(text, Math.max(20, columns), { hard: true });
}
