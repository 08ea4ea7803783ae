// A file's text without its doc comments and its data. Examples in the one, and bundles in the other, look like code.
import { firstIndex } from '../support/collections.js';
import type { Range } from '../engine/text/edits.js';
import { lineBreak } from '../engine/text/lines.js';

export interface Gist {
  readonly text: string;
  /** Where a position in `text` lies in the whole. */
  originOf(position: number): number;
}

/** One that has its lines to itself, each with a star. With `${` in it, it may be part of a template. */
const DOC_COMMENT = /^[ \t]*\/\*\*\r?\n(?:[ \t]*\*(?!.*(?:\*\/|\$\{)).*\r?\n)*[ \t]*\*\//gm;
/** Such a comment is evidence, and stays. */
export const SAYS_SPARSE = /[sS]parse|\bhole[sy]\b|\b(?:has|have|with) gaps\b/;
const LONGEST_CODE_LINE = 10_000;

export function gistOf(whole: string): Gist {
  const cuts: { readonly at: number; readonly origin: number }[] = [];
  const kept: string[] = [];
  let [at, origin] = [0, 0];
  const data = longLines(whole).flatMap((line) => stringIn(whole, line) ?? []);
  for (const { start, end } of [...docComments(whole), ...data].sort((a, b) => a.start - b.start)) {
    if (start < origin) continue;
    kept.push(whole.slice(origin, start));
    [at, origin] = [at + start - origin, end];
    cuts.push({ at, origin });
  }
  return {
    text: cuts.length > 0 ? [...kept, whole.slice(origin)].join('') : whole,
    originOf(position) {
      const cut = cuts[firstIndex(cuts, (each) => each.at > position) - 1];
      return cut ? cut.origin + position - cut.at : position;
    },
  };
}

function docComments(text: string): Range[] {
  const comments = text.includes('/**') ? [...text.matchAll(DOC_COMMENT)] : [];
  return comments.flatMap(({ index, 0: comment }) =>
    SAYS_SPARSE.test(comment) ? [] : { start: index, end: index + comment.length },
  );
}

function longLines(text: string): Range[] {
  const lines: Range[] = [];
  for (let start = 0; start + LONGEST_CODE_LINE < text.length;) {
    const next = text.lastIndexOf('\n', start + LONGEST_CODE_LINE) + 1;
    const ending = next > start ? undefined : lineBreak(text, start);
    if (ending) lines.push({ start, end: ending.start });
    start = ending?.end ?? next;
  }
  return lines;
}

/** What is between the quotes, if a line ends with a string and has no other of its kind. */
function stringIn(text: string, { start, end }: Range): Range | undefined {
  const line = text.slice(start, end);
  const [tail = '', quote] = /(["'`])\W{0,4}$/.exec(line.slice(-5)) ?? [];
  if (!quote) return undefined;
  const [open, close] = [line.indexOf(quote) + 1, line.length - tail.length];
  const content = line.slice(open, close).replace(/\\./g, '');
  const isOneString = open < close && !content.includes(quote) && !(quote === '`' && content.includes('${'));
  return isOneString ? { start: start + open, end: start + close } : undefined;
}
