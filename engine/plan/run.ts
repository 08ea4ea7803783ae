// Runs one codemod to its end: rounds, formatting, and the verdict of the final compiler.
import { unique } from '../../support/collections.js';
import type { Codemod, Proposal } from '../codemod.js';
import type { Compiler, Diagnostic } from '../compiler/checks.js';
import type { Finding, Phase, RunOptions } from '../model.js';
import type { Draft } from '../text/draft.js';
import { Verifier } from '../verify/checks/verifier.js';
import type { Project } from '../workspace/projects/project.js';
import type { Workspace } from '../workspace/workspace.js';
import { confirm } from './confirmation.js';
import type { EditLog } from './edit-log.js';
import { format } from './formatting.js';
import { type Outcome, runRounds } from './rounds.js';

export type FilesByProject = ReadonlyMap<Project, readonly string[]>;

/**
 * Picks the proposals that need no verdict. They come out as `manual`. `withRelated` gives the scanned ones among some
 * files, together with the files that can affect those or be affected by them.
 */
export type LeaveUnverified = (
  proposals: readonly Proposal[],
  withRelated: (files: readonly string[]) => ReadonlySet<string>,
) => ReadonlySet<Proposal>;

/** What all the codemods of one plan share. */
export interface Run extends Pick<RunOptions, 'review'> {
  readonly cwd: string;
  readonly workspace: Workspace;
  readonly files: FilesByProject;
  readonly scope: Scope;
  readonly unsafe: boolean;
  /** Whether a file must not be written. In a dry run, none is. */
  isReadOnly(file: string): boolean;
  readonly original: Draft;
  /** The fixes of the codemods that have run so far. */
  readonly log: EditLog<Finding>;
  readonly leaveUnverified?: LeaveUnverified;
  onProgress(phase: Phase): (subject: Project | string, detail?: string) => void;
}

/** What the user has said about any file, scanned or not. */
export interface Scope {
  /** Whether it is below a path that was named. */
  covers(file: string): boolean;
  /** Whether it is ignored, generated or skipped. */
  excludes(file: string): boolean;
}

export interface VerifiedOutcome extends Outcome {
  /** The projects that were checked, and the errors that they had already. */
  readonly oldErrors: ReadonlyMap<Project, readonly Diagnostic[]>;
  /** The files whose JavaScript changes. */
  readonly javaScriptChanges: readonly string[];
}

/**
 * The preliminary compiler finds the fixes, and the final one confirms the result. Where it disagrees, the codemod is
 * run again with that compiler asked at every step. A reviewer must not be asked twice, so a review starts that way.
 */
export async function runCodemod(codemod: Codemod, base: Draft, run: Run): Promise<VerifiedOutcome> {
  const { workspace } = run;
  const { compilers } = workspace;
  const options = { comparesJavaScript: codemod.preserves.javascript, onProgress: run.onProgress('verify') };
  const disputed = new Set<Project>();
  const preliminaryFor = (project: Project): Compiler | undefined =>
    run.review || disputed.has(project) ? undefined : compilers.choiceFor(project).preliminary;
  const finalFor = (project: Project): Compiler => compilers.choiceFor(project).final;
  for (;;) {
    const search = new Verifier(workspace, {
      ...options,
      compilerFor: (each) => preliminaryFor(each) ?? finalFor(each),
    });
    const outcome = await format(await runRounds(codemod, base, search, run), base, search, run);
    const javaScriptChanges = codemod.preserves.javascript ? [] : javaScriptChangesOf(outcome, base, search, workspace);
    search.close();

    const final = new Verifier(workspace, { ...options, compilerFor: finalFor });
    const needsConfirming = (project: Project): boolean => preliminaryFor(project) !== undefined;
    const { disagreeing, unfixed } = confirm(outcome, base, final, needsConfirming, workspace);
    final.close();
    if (disagreeing.length === 0)
      return { ...outcome, unfixed, javaScriptChanges, oldErrors: new Map([...search.oldErrors, ...final.oldErrors]) };
    for (const project of disagreeing) disputed.add(project);
  }
}

function javaScriptChangesOf({ log }: Outcome, base: Draft, verifier: Verifier, workspace: Workspace): string[] {
  const edits = log.units().flatMap((unit) => unit.edits);
  const files = unique(edits.map(({ file }) => file));
  // A file is emitted by the project that owns it.
  const projects = unique(files.flatMap((file) => workspace.homeOf(file) ?? workspace.projectsSeeing(file)));
  return unique(projects.flatMap((project) => verifier.javaScriptChanges({ project, base, edits })));
}
