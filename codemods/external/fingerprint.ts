// Identifies a codemod's change to a file in a baseline. There is one part for each edit, so that a baseline still holds a
// file in which some were made by hand.
import { createHash } from 'node:crypto';
import type { Proposal } from '../../engine/codemod.js';
import type { Edit } from '../../engine/text/edits.js';
import { lineBreak, lineStart } from '../../engine/text/lines.js';
import { compareText, unique } from '../../support/collections.js';

/** A formatter's choices do not count. */
const LAYOUT = /[\s;,'"()]/g;
const LONGEST_CONTEXT = 200;

export function fingerprintOf(edits: readonly Edit[], text: string): Pick<Proposal, 'fingerprint' | 'parts'> {
  const counts = new Map<string, number>();
  const parts = edits.map(({ start, end, text: added, isDeletion, movedFrom }) => {
    const isWhole = isDeletion || movedFrom;
    const change = isWhole ? 'deleted' : `${text.slice(start, end)}\0${added}`.replace(LAYOUT, '');
    counts.set(change, change === '\0' ? 0 : (counts.get(change) ?? 0) + 1);
    // A minified file is one line.
    const near = text.slice(Math.max(0, start - LONGEST_CONTEXT), start + LONGEST_CONTEXT);
    const at = Math.min(start, LONGEST_CONTEXT);
    const line = near.slice(lineStart(near, at), lineBreak(near, at).start);
    return {
      start,
      end: isWhole ? start : end,
      fingerprint: hash(`${counts.get(change)} ${change}`),
      context: hash(line.replace(LAYOUT, '')),
    };
  });
  return {
    fingerprint: unique(parts.map((part) => part.fingerprint))
      .sort(compareText)
      .join('.'),
    parts,
  };
}

function hash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 6);
}
