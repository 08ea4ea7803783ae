// A file's text without its doc comments. Those are half of some libraries, and their examples look like code.
import { firstIndex } from '../support/collections.js';

export interface Gist {
  readonly text: string;
  /** Where a position in `text` lies in the whole. */
  originOf(position: number): number;
}

/** One that has its lines to itself, each with a star. With `${` in it, it may be part of a template. */
const DOC_COMMENT = /^[ \t]*\/\*\*\r?\n(?:[ \t]*\*(?!.*(?:\*\/|\$\{)).*\r?\n)*[ \t]*\*\//gm;
/** Such a comment is evidence, and stays. */
export const SAYS_SPARSE = /[sS]parse|\bhole[sy]\b/;

export function gistOf(whole: string): Gist {
  const cuts: { readonly at: number; readonly removed: number }[] = [];
  const cut = (comment: string, start: number): string => {
    if (SAYS_SPARSE.test(comment)) return comment;
    const removed = cuts.at(-1)?.removed ?? 0;
    cuts.push({ at: start - removed, removed: removed + comment.length });
    return '';
  };
  return {
    text: whole.includes('/**') ? whole.replace(DOC_COMMENT, cut) : whole,
    originOf: (position) => position + (cuts[firstIndex(cuts, ({ at }) => at > position) - 1]?.removed ?? 0),
  };
}
