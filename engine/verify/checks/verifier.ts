// What the search, the stages and the report ask about a change.
import type { Diagnostic } from '../../compiler/checks.js';
import type { Draft } from '../../text/draft.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Change, Regression } from './change.js';

export interface Verifier {
  /** The projects to ask about a change to these files. */
  projectsFor(files: readonly string[]): readonly Project[];
  /** The files whose changes can affect `file`. Nothing if any change can. */
  dependenciesOf(file: string, project: Project): readonly string[] | undefined;
  /** The files whose errors may differ between two drafts. Nothing if that is not known. */
  affectedBy(project: Project, before: Draft, after: Draft): readonly string[] | undefined;
  /** The edited files that are known not to matter to their importers. */
  containedIn(project: Project, before: Draft, after: Draft): ReadonlySet<string>;
  /** In the given files, or else in all that the change can affect. */
  regressions(change: Change, only?: readonly string[]): Regression[];
  /** All the errors that the builds of some projects would report. */
  errors(projects: readonly Project[], draft: Draft): Diagnostic[];
  /** Whether its answers on a project are those of a quicker compiler than the one whose verdict counts. */
  isPreliminary(project: Project): boolean;
  /** Like `regressions`, but quicker and not always right. It serves to find the fix behind a regression that it sees too. */
  readonly approximate?: (change: Change, only: readonly string[]) => Regression[];
  close(): void;
}

/** The same verifier, but some regressions do not count. */
export function tolerating(verifier: Verifier, isTolerated: (regression: Regression) => boolean): Verifier {
  return {
    projectsFor: (files) => verifier.projectsFor(files),
    dependenciesOf: (file, project) => verifier.dependenciesOf(file, project),
    affectedBy: (project, before, after) => verifier.affectedBy(project, before, after),
    containedIn: (project, before, after) => verifier.containedIn(project, before, after),
    regressions: (change, only) => verifier.regressions(change, only).filter((each) => !isTolerated(each)),
    errors: (projects, draft) => verifier.errors(projects, draft),
    isPreliminary: (project) => verifier.isPreliminary(project),
    approximate: verifier.approximate,
    close: () => verifier.close(),
  };
}

/** In every project that the edits can affect. */
export function allRegressions(verifier: Verifier, { base, edits }: Omit<Change, 'project'>): Regression[] {
  const projects = verifier.projectsFor(edits.map(({ file }) => file));
  return projects.flatMap((project) => verifier.regressions({ project, base, edits }));
}
