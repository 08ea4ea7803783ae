// Keeps the text of an edit from joining the tokens beside it.
import { ts } from '../engine/compiler/ts.js';
import { byPosition, type Edit } from '../engine/text/edits.js';

/** Adds a space where two tokens would become one, as when `A` replaces `(A)` in `x as(A)`. The edits are all to `text`. */
export function keepTokensApart(text: string, edits: readonly Edit[]): Edit[] {
  const ordered = edits.toSorted(byPosition);
  const spaced = new Map<Edit, Edit>();
  let [written, copied] = ['', 0];
  for (const [index, edit] of ordered.entries()) {
    // Two code units are enough for any one character.
    const before = (written + text.slice(Math.max(copied, edit.start - 2), edit.start)).slice(-2);
    const after = text.slice(edit.end, Math.min(edit.end + 2, ordered[index + 1]?.start ?? text.length));
    const opened = gapBetween(before, edit.text) + edit.text;
    const closed = opened + gapBetween(before + opened, after);
    spaced.set(edit, { ...edit, text: closed });
    [written, copied] = [before + closed, edit.end];
  }
  return edits.map((edit) => spaced.get(edit) ?? edit);
}

const WORD_PART = /[\p{ID_Continue}$]/u;

function gapBetween(left: string, right: string): string {
  const [last, first] = [Array.from(left.slice(-2)).at(-1), Array.from(right.slice(0, 2)).at(0)];
  if (last === undefined || first === undefined) return '';
  return (WORD_PART.test(last) ? WORD_PART.test(first) : formOperator(last, first)) ? ' ' : '';
}

/** For example `<` and `<`, or `&` and `&`. */
function formOperator(last: string, first: string): boolean {
  const scanner = ts.createScanner(false, undefined, last + first);
  const kind = scanner.scan();
  const isPunctuation = kind >= ts.SyntaxKind.FirstPunctuation && kind <= ts.SyntaxKind.LastPunctuation;
  return isPunctuation && scanner.getTokenText() !== last;
}
