// Gives the changed files their project's style, once all fixes are made.
import { diffLines } from 'diff';
import type { Finding } from '../model.js';
import { groupBy, unique } from '../../support/collections.js';
import { messageOf } from '../../support/errors.js';
import { onDisk, shown } from '../../support/paths.js';
import type { Draft } from '../text/draft.js';
import type { Edit } from '../text/edits.js';
import type { Judge } from '../verify/checks/verifier.js';
import type { Reach } from '../verify/impact/reach.js';
import { formattersFor } from '../workspace/files/formatters.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Ledger } from './ledger.js';
import { requoted } from './quotes.js';

export interface Styling {
  /** Edits of the draft, by file. */
  readonly edits: ReadonlyMap<string, readonly Edit[]>;
  readonly notices: readonly string[];
}

/** A file that its formatter accepted is formatted again. Since the rest is as that wants it, only the fixes move. */
export async function restyle(original: Draft, draft: Draft, workspace: Workspace, cwd: string): Promise<Styling> {
  const edits = new Map<string, readonly Edit[]>();
  const notices: string[] = [];
  const [firstEdited = ''] = [...draft.changed.keys()].filter((file) => original.text(file) !== undefined);
  for (const [file, text] of draft.changed) {
    const before = original.text(file);
    let styled: string | undefined;
    for (const formatter of formattersFor(onDisk(file))) {
      try {
        if (!styled && (before === undefined || (await formatter.format(before)) === before))
          styled = await formatter.format(text);
      } catch (error) {
        const cause = messageOf(error).split('\n')[0];
        notices.push(`${formatter.name} failed on ${shown(cwd, file)} (${cause}). Format it after writing.`);
      }
    }
    styled ??= requoted(file, before ?? '', text, workspace, before === undefined ? firstEdited : file);
    if (styled !== text) edits.set(file, editsBetween(file, text, styled));
  }
  return { edits, notices };
}

function editsBetween(file: string, text: string, styled: string): Edit[] {
  const edits: Edit[] = [];
  let position = 0;
  for (const { value, added, removed } of diffLines(text, styled)) {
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

/** Takes on the new layout of each file in which it breaks nothing. It can part a directive from its line. */
export function adopt(
  { edits, notices }: Styling,
  base: Draft,
  ledger: Ledger<Finding>,
  { judge, reach }: { readonly judge: Judge; readonly reach: Reach },
  cwd: string,
): { draft: Draft; notices: string[] } {
  const all = [...edits.values()].flat();
  const viewers = [...edits.keys()].flatMap((file) => reach.vetoersOf(file).map((project) => ({ file, project })));
  const broken = [...groupBy(viewers, ({ project }) => project)].flatMap(([project, own]) =>
    judge
      .breakages(
        { project, base, edits: all },
        own.map(({ file }) => file),
      )
      .map(({ file }) => file),
  );
  const sound = [...edits].filter(([file]) => !broken.includes(file));
  for (const [file, own] of sound) ledger.restyle(file, own, base.text(file) ?? '');
  return {
    draft: base.with(sound.flatMap(([, own]) => own)),
    notices: [
      ...notices,
      ...unique(broken).map(
        (file) => `${shown(cwd, file)} was not formatted, since that would change its errors or its JavaScript.`,
      ),
    ],
  };
}
