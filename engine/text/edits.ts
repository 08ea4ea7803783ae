import { cached, groupBy } from '../../support/collections.js';
import type { Format } from './content.js';

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Replaces a range of a file's text. An edit to a file that does not exist creates it. */
export interface Edit extends Range {
  readonly file: string;
  readonly text: string;
  /** Whether it adds an import statement. Several fixes may share one. */
  readonly isImport?: boolean;
  /** Whether the file is deleted. The edit then removes all of its text. */
  readonly isDeletion?: boolean;
  /** For a file that is created: the deleted file whose place it takes. */
  readonly movedFrom?: string;
  /** The file's new encoding and mode. By default they stay, and a new file is plain UTF-8. */
  readonly format?: Format;
}

export function editKey({ file, start, end, text }: Edit): string {
  return `${file}\0${start}\0${end}\0${text}`;
}

export function byPosition(a: Range, b: Range): number {
  return a.start - b.start || a.end - b.end;
}

/** Each file's edits in order. Equal edits count once: that is how several fixes share an import. */
export function editsByFile(edits: Iterable<Edit>): Map<string, Edit[]> {
  const distinct = new Map<string, Edit>();
  for (const edit of edits) cached(distinct, editKey(edit), () => edit);
  return groupBy([...distinct.values()].sort(byPosition), (edit) => edit.file);
}

/** Whether two edits of one file cannot both be made. */
export function collide(a: Edit, b: Edit): boolean {
  if (a.start === b.start && a.end === b.end) return a.text !== b.text;
  return a.start < b.end && b.start < a.end;
}

export function applyEdits(text: string, ordered: readonly Edit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of ordered) {
    if (edit.start < copied) throw new Error(`Overlapping edits in ${edit.file} at offset ${edit.start}`);
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

export function growthOf(edit: Edit): number {
  return edit.text.length - (edit.end - edit.start);
}

/** Where a position of the edited text came from. Inside new text, that is the whole range it replaced. */
export function traceBack(position: number, ordered: readonly Edit[]): Range & { readonly within?: Edit } {
  let shift = 0;
  for (const edit of ordered) {
    const start = edit.start + shift;
    if (position < start) break;
    if (position < start + edit.text.length) return { start: edit.start, end: edit.end, within: edit };
    shift += growthOf(edit);
  }
  return { start: position - shift, end: position - shift };
}

/** Where a range of the text lies once it is edited. It takes in the edits that it overlaps. */
export function traceForward({ start, end }: Range, ordered: readonly Edit[]): Range {
  let [from, to] = [start, end];
  for (const edit of ordered) {
    if (edit.start >= end) break;
    if (edit.end <= start) from += growthOf(edit);
    else from -= Math.max(0, start - edit.start);
    to += growthOf(edit) + Math.max(0, edit.end - end);
  }
  return { start: from, end: to };
}
