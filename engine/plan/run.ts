// What all the codemods of one plan share.
import { groupBy } from '../../support/collections.js';
import { isCode } from '../../support/paths.js';
import type { Proposal, Snapshot } from '../codemod.js';
import type { Phase, RunOptions } from '../model.js';
import type { Draft } from '../text/draft.js';
import type { Verifiers } from '../verify/checks/verifiers.js';
import type { Project } from '../workspace/projects/project.js';
import type { Workspace } from '../workspace/workspace.js';

export type FilesByProject = ReadonlyMap<Project, readonly string[]>;

/**
 * Picks the proposals that need no verdict. They come out as `manual`. `withRelated` gives the scanned ones among some
 * files, together with the files that can affect those or be affected by them.
 */
export type LeaveUnverified = (
  proposals: readonly Proposal[],
  withRelated: (files: readonly string[]) => ReadonlySet<string>,
) => ReadonlySet<Proposal>;

export interface Run extends Pick<RunOptions, 'review' | 'allowErrors' | 'suppressErrors'> {
  readonly cwd: string;
  readonly workspace: Workspace;
  readonly verifiers: Verifiers;
  readonly files: FilesByProject;
  readonly scope: Scope;
  readonly unsafe: boolean;
  /** Whether a file must not be written. In a dry run, none is. */
  isReadOnly(file: string): boolean;
  readonly original: Draft;
  readonly leaveUnverified?: LeaveUnverified;
  onProgress(phase: Phase): (subject: Project | string, detail?: string) => void;
  onActivity(subject: string, phase: Phase, detail?: string): void;
}

/** What the user has said about any file, scanned or not. */
export interface Scope {
  /** Whether it is below a path that was named. */
  covers(file: string): boolean;
  /** Whether one of the user's patterns leaves it out. */
  ignores(file: string): boolean;
  /** Whether it is ignored, generated or skipped. */
  excludes(file: string): boolean;
}

/** The scanned files as they are after earlier steps, which may have deleted some and created others. */
export function filesIn(draft: Draft, { files, original, workspace }: Run): FilesByProject {
  const created = [...draft.changed.keys()].filter((file) => isCode(file) && !original.has(file));
  const present = [...[...files.values()].flat(), ...created].filter((file) => draft.text(file) !== undefined);
  return new Map(
    [...groupBy(present, (file) => workspace.homeOf(file))].flatMap(([project, own]) =>
      project ? [[project, own] as const] : [],
    ),
  );
}

/** Tells whether the user asked for a file to be changed, and it can be. */
export function isEditable({ files, isReadOnly }: Run, errors: ReadonlyMap<string, string>): (file: string) => boolean {
  const scanned = new Set([...files.values()].flat());
  return (file) => scanned.has(file) && !errors.has(file) && !isReadOnly(file);
}

export function snapshotOf(
  files: FilesByProject,
  draft: Draft,
  run: Run,
  errors: ReadonlyMap<string, string> = new Map(),
): Snapshot {
  const { workspace, unsafe, onActivity } = run;
  const onProgress = run.onProgress('analyse');
  return { files, draft, workspace, unsafe, isEditable: isEditable(run, errors), onProgress, onActivity };
}
