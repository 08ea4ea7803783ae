// Gives the changed files their project's layout, once all fixes are made.
import { messageOf } from '../../support/errors.js';
import { onDisk, shown } from '../../support/paths.js';
import { lineEdits } from '../text/diff.js';
import type { Draft } from '../text/draft.js';
import type { Edit } from '../text/edits.js';
import type { Standard } from '../verify/checks/verifiers.js';
import { projectsToCheck } from '../verify/impact/projects.js';
import { formattersFor } from '../workspace/files/formatters.js';
import type { Project } from '../workspace/projects/project.js';
import { requoted } from './quotes.js';
import type { Outcome } from './outcome.js';
import type { Run } from './run.js';

/** The new layout of a file is taken only if it breaks nothing: a line break can part a directive from its line. */
export async function format(
  outcome: Outcome,
  base: Draft,
  standard: Standard,
  run: Run,
  needsFinal: (project: Project) => boolean = () => true,
): Promise<Outcome> {
  const { workspace, cwd } = run;
  const { draft, log } = outcome;
  const { edits, notices } = await formattingEdits(base, draft, run);
  const [files, all] = [[...edits.keys()], [...edits.values()].flat()];
  const verifier = run.verifiers.preliminary({ ...standard, isFresh: false }, needsFinal);
  const regressions = projectsToCheck(files, workspace).flatMap((project) => {
    const own = files.filter((file) => workspace.graphOf(project).files.has(file));
    return verifier.regressions({ project, base: draft, edits: all }, own);
  });
  verifier.close();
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
  const changed = [...draft.changed.keys()].flatMap((file) => {
    const text = draft.text(file);
    return text === undefined || text === base.text(draft.originIn(base, file) ?? file) ? [] : [[file, text] as const];
  });
  const [firstEdited = ''] = changed.find(([file]) => base.text(file) !== undefined) ?? [];
  for (const [file, text] of changed) {
    const before = base.text(draft.originIn(base, file) ?? file);
    let formatted: string | undefined;
    for (const formatter of workspace.compilers.isTrusted ? formattersFor(onDisk(file), workspace.root) : []) {
      try {
        if (formatted || !(await formatter.covers())) continue;
        if (before === undefined || (await formatter.format(before)) === before)
          formatted = await formatter.format(text);
      } catch (error) {
        const cause = messageOf(error).split('\n')[0];
        notices.push(`${formatter.name} failed on ${shown(cwd, file)} (${cause}). Format it after writing.`);
      }
    }
    formatted ??= requoted(file, before ?? '', text, workspace, before === undefined ? firstEdited : file);
    if (formatted !== text) edits.set(file, lineEdits(file, text, formatted));
  }
  return { edits, notices };
}
