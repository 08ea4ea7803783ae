// Gives the changed files their project's layout, once all fixes are made.
import { diffLines } from 'diff';
import { messageOf } from '../../support/errors.js';
import { onDisk, shown } from '../../support/paths.js';
import type { Draft } from '../text/draft.js';
import type { Edit } from '../text/edits.js';
import type { Verifier } from '../verify/checks/verifier.js';
import { projectsToCheck } from '../verify/impact/projects.js';
import { formattersFor } from '../workspace/files/formatters.js';
import { requoted } from './quotes.js';
import type { Outcome } from './rounds.js';
import type { Run } from './run.js';

/** The new layout of a file is taken only if it breaks nothing: a line break can part a directive from its line. */
export async function format(outcome: Outcome, base: Draft, verifier: Verifier, run: Run): Promise<Outcome> {
  const { workspace, cwd } = run;
  const { draft, log } = outcome;
  const { edits, notices } = await formattingEdits(base, draft, run);
  const [files, all] = [[...edits.keys()], [...edits.values()].flat()];
  const regressions = projectsToCheck(files, workspace).flatMap((project) => {
    const own = files.filter((file) => workspace.graphOf(project).files.has(file));
    return verifier.regressions({ project, base: draft, edits: all }, own);
  });
  for (const { file } of regressions) {
    if (edits.delete(file))
      notices.push(`${shown(cwd, file)} was not formatted, since that would change its errors or its JavaScript.`);
  }
  for (const [file, own] of edits) log.recordLayout(file, own, draft.text(file) ?? '');
  return { ...outcome, draft: draft.with([...edits.values()].flat()), notices: [...outcome.notices, ...notices] };
}

/** A file that its formatter accepted is formatted again. Since the rest is as that wants it, only the fixes move. */
async function formattingEdits(
  base: Draft,
  draft: Draft,
  { workspace, cwd }: Run,
): Promise<{ edits: Map<string, Edit[]>; notices: string[] }> {
  const edits = new Map<string, Edit[]>();
  const notices: string[] = [];
  const changed = [...draft.changed].filter(([file, text]) => text !== base.text(file));
  const [firstEdited = ''] = changed.find(([file]) => base.text(file) !== undefined) ?? [];
  for (const [file, text] of changed) {
    const before = base.text(file);
    let formatted: string | undefined;
    for (const formatter of formattersFor(onDisk(file))) {
      try {
        if (!formatted && (before === undefined || (await formatter.format(before)) === before))
          formatted = await formatter.format(text);
      } catch (error) {
        const cause = messageOf(error).split('\n')[0];
        notices.push(`${formatter.name} failed on ${shown(cwd, file)} (${cause}). Format it after writing.`);
      }
    }
    formatted ??= requoted(file, before ?? '', text, workspace, before === undefined ? firstEdited : file);
    if (formatted !== text) edits.set(file, editsBetween(file, text, formatted));
  }
  return { edits, notices };
}

function editsBetween(file: string, text: string, formatted: string): Edit[] {
  const edits: Edit[] = [];
  let position = 0;
  for (const { value, added, removed } of diffLines(text, formatted)) {
    const start = position;
    if (!added) position += value.length;
    if (!added && !removed) continue;
    const last = edits.at(-1)?.end === start ? edits.pop() : undefined;
    edits.push({ file, start: last?.start ?? start, end: position, text: (last?.text ?? '') + (added ? value : '') });
  }
  // The last line break is left out, so that an edit does not touch a fix on the next line.
  return edits.map((edit) =>
    edit.text.endsWith('\n') && edit.end > edit.start && text[edit.end - 1] === '\n'
      ? { ...edit, end: edit.end - 1, text: edit.text.slice(0, -1) }
      : edit,
  );
}
