// What a baseline does for the findings of an outside codemod, each of which has a part for every edit in its file.
import type { Finding } from '../engine/index.js';
import { groupBy } from '../support/collections.js';
import { type BaselineEntry, LAYOUT_PART, partsOf } from './file.js';

/** The same finding, at the first of its edits that the entry does not record. Edits that are alike differ by their lines. */
export function atNewUse(finding: Finding, { fingerprint, lines = '' }: BaselineEntry): Finding {
  const recorded = fingerprint.split('.');
  const knownLines = groupBy(lines.split('.'), (line) => line);
  const parts = (finding.parts ?? []).filter((part) => part.fingerprint !== LAYOUT_PART);
  const onNewLines = lines ? parts.filter(({ context }) => knownLines.get(context)?.pop() === undefined) : [];
  const unrecorded = parts.filter((part) => !recorded.includes(part.fingerprint));
  const part = onNewLines.find((each) => unrecorded.includes(each)) ?? onNewLines[0] ?? unrecorded[0];
  return part
    ? { ...finding, line: part.line, column: part.column, endLine: part.endLine, endColumn: part.endColumn }
    : finding;
}

/**
 * Whether an earlier release may have recorded the same code in another way. Its entries have no `lines`. It split some
 * changes into other edits, dropped some changes of layout that matter, and ran no step on what a rejected one had made.
 */
export function mayBeRecorded(
  finding: Finding,
  own: BaselineEntry | undefined,
  inFile: readonly BaselineEntry[],
): boolean {
  if (!finding.parts || own?.lines) return false;
  const [parts, recorded] = [partsOf(finding), own ? partsOf(own) : []];
  if (parts.length === 0 || recorded.some((part) => !parts.includes(part))) return true;
  return inFile.some((entry) => entry !== own && !entry.lines);
}

/** Whether the baseline may come from a release that skipped the finding's file, since it could not parse it. */
export function mayHaveBeenSkipped({ hasNewSyntax }: Finding, entries: readonly BaselineEntry[]): boolean {
  return hasNewSyntax === true && !entries.some(({ lines }) => lines);
}
