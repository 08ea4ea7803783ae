import { type Change, diffLines, diffWordsWithSpace } from 'diff';
import type { Edit } from './edits.js';

/** The edits that turn one text into another, line by line. */
export function lineEdits(file: string, before: string, after: string): Edit[] {
  // The last line break is left out, so that an edit does not touch another on the next line.
  return toEdits(file, diffLines(before, after), 0).map((edit) =>
    edit.text.endsWith('\n') && edit.end > edit.start && before[edit.end - 1] === '\n'
      ? { ...edit, end: edit.end - 1, text: edit.text.slice(0, -1) }
      : edit,
  );
}

const MOST_WORDS_CHANGED = 2000;

/** The same, word by word. */
export function wordEdits(file: string, before: string, after: string): Edit[] {
  return lineEdits(file, before, after).flatMap((edit) => {
    const old = before.slice(edit.start, edit.end);
    const parts = diffWordsWithSpace(old, edit.text, { maxEditLength: MOST_WORDS_CHANGED });
    return parts ? toEdits(file, parts, edit.start) : edit;
  });
}

function toEdits(file: string, parts: readonly Change[], offset: number): Edit[] {
  const edits: Edit[] = [];
  let position = offset;
  for (const { value, added, removed } of parts) {
    const start = position;
    if (!added) position += value.length;
    if (!added && !removed) continue;
    const last = edits.at(-1)?.end === start ? edits.pop() : undefined;
    edits.push({ file, start: last?.start ?? start, end: position, text: (last?.text ?? '') + (added ? value : '') });
  }
  return edits;
}
