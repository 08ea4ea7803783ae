// Verifies a change that alters which files there are, or how they are resolved. No overlay can stand for that, so the
// resulting tree is written to a copy and loaded afresh. The tree before the change is loaded in the same way, so that
// what is peculiar to a copy shows in both.
import { cached, groupBy, unique } from '../../../support/collections.js';
import { isCode } from '../../../support/paths.js';
import type { Diagnostic } from '../../compiler/checks.js';
import { Draft } from '../../text/draft.js';
import { editsByFile } from '../../text/edits.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Change, Regression } from './change.js';
import { jsonFault } from './build-errors.js';
import { newErrors } from './errors.js';
import type { LoadedTree } from './loaded-tree.js';
import type { LoadedTrees } from './loaded-trees.js';
import type { OverlayOptions, OverlayVerifier } from './overlay-verifier.js';
import type { Verifier } from './verifier.js';

const SETTINGS = /\.jsonc?$/;

/** Whether two drafts differ in more than the texts of their source files. */
export function needsFreshLoad(before: Draft, after: Draft): boolean {
  const isEdit = (file: string): boolean => before.text(file) !== undefined && after.text(file) !== undefined;
  return after.differencesFrom(before).some((file) => SETTINGS.test(file) || !isEdit(file));
}

/** The base of each change must be the tree as it was before the run. */
export class FreshVerifier implements Verifier {
  constructor(
    private readonly workspace: Workspace,
    private readonly trees: LoadedTrees,
    private readonly overlay: OverlayVerifier,
    private readonly options: OverlayOptions,
  ) {}

  readonly approximate = (change: Change, only: readonly string[]): Regression[] =>
    this.overlay.projectsFor(only).flatMap((project) => {
      const own = only.filter((file) => this.workspace.graphOf(project).own.has(file));
      return this.overlay.regressions({ ...change, project }, own);
    });

  /** The projects may change too, so one stands for the whole tree. */
  projectsFor(files: readonly string[]): readonly Project[] {
    return files.length > 0 ? this.workspace.projects.slice(0, 1) : [];
  }

  dependenciesOf(): undefined {
    return undefined;
  }

  affectedBy(): undefined {
    return undefined;
  }

  containedIn(): ReadonlySet<string> {
    return new Set();
  }

  regressions(change: Change, only?: readonly string[]): Regression[] {
    const edited = change.base.with(change.edits);
    const isPreliminary = this.isPreliminary(change.project);
    const key = JSON.stringify([edited.key, isPreliminary, only]);
    const errors = cached(this.trees.verdicts, key, () => this.#newErrors(change, edited, isPreliminary, only));
    const projects = this.overlay.projectsFor(filesOf(change));
    for (const project of projects) cached(this.options.oldErrors, project, () => new Set());
    const javaScript = (this.options.comparesJavaScript ? projects : [])
      .flatMap((project) => this.overlay.javaScriptChanges({ ...change, project }))
      .filter(({ file }) => only?.includes(file) ?? true);
    return [...errors, ...javaScript].map((each) => ({ ...each, change }));
  }

  /** A project that the change adds counts too. */
  errors(projects: readonly Project[], draft: Draft): Diagnostic[] {
    const [tree, original] = [this.trees.load(draft), this.trees.load(new Draft(this.workspace.sources))];
    const [wanted, known] = [projects, original.projects].map(
      (some) => new Set(some.map((each) => original.keyOf(each))),
    );
    const counts = (project: Project): boolean =>
      wanted?.has(tree.keyOf(project)) === true || (!project.loose && !known?.has(tree.keyOf(project)));
    return tree.projects.filter(counts).flatMap((project) => tree.reportedErrors(project));
  }

  isPreliminary(whole: Project): boolean {
    return this.options.isPreliminary(whole);
  }

  close(): void {
    this.overlay.close();
  }

  #newErrors(change: Change, edited: Draft, isPreliminary: boolean, only?: readonly string[]): Regression[] {
    const { base } = change;
    const changed = edited.differencesFrom(base);
    if (changed.length === 0) return [];
    const malformed = changed.flatMap((file) =>
      (only?.includes(file) ?? true) && !jsonFault(file, base) ? (jsonFault(file, edited) ?? []) : [],
    );
    if (malformed.length > 0) return malformed.map((error) => ({ ...error, kind: 'error', change }));
    const after = this.trees.load(edited);
    const edits = editsByFile(change.edits);
    const oldNameOf = (file: string): string => edited.originIn(base, file) ?? file;

    return this.#projectsAffected(changed, after).flatMap((project) => {
      const errors = after.errors(project, isPreliminary, only);
      const refusal = after.refusalOf(project);
      if (errors.size === 0 && !refusal) return [];
      const before = this.trees.load(base);
      const same = before.projects.find((each) => before.keyOf(each) === after.keyOf(project));
      const oldErrors = oldErrorsOf([...errors.keys()].map(oldNameOf), same, project, before, isPreliminary);
      const known = cached(this.options.oldErrors, change.project, () => new Set());
      for (const error of [...oldErrors.values()].flatMap((each) => each.errors)) known.add(error);

      const config = project.configFile && after.toReal(project.configFile);
      if (config && refusal && same && !before.refusalOf(same) && (only?.includes(config) ?? true))
        errors.set(config, [{ file: config, start: 0, end: 0, code: 0, message: refusal }]);
      return [...errors].flatMap(([file, own]) => {
        const old = oldErrors.get(oldNameOf(file));
        const isLetOut = old && !old.isReported && after.isReported(project, file);
        // The errors of a config have no place in it.
        const fileEdits = isCode(file) ? (edits.get(file) ?? []) : [{ file, start: 0, end: 1, text: ' ' }];
        return newErrors(
          { file, before: isLetOut ? [] : (old?.errors ?? []), after: own, edits: fileEdits },
          { change, edited, comparesWords: this.options.isFromOutside },
        );
      });
    });
  }

  /** Any project may read a JSON file. Otherwise a project is affected if it holds a changed file, before or after. */
  #projectsAffected(changed: readonly string[], after: LoadedTree): readonly Project[] {
    if (changed.some((file) => !isCode(file))) return after.projects;
    const held = new Set(
      changed.flatMap((file) => this.workspace.projectsSeeing(file)).map((each) => after.keyOf(each)),
    );
    return after.projects.filter(
      (project) => held.has(after.keyOf(project)) || changed.some((file) => after.sees(project, file)),
    );
  }
}

function filesOf({ edits }: Change): string[] {
  return unique(edits.map(({ file }) => file));
}

/** A file that comes from another project brings its old errors along. One that no build compiled has none. */
function oldErrorsOf(
  files: readonly string[],
  same: Project | undefined,
  project: Project,
  before: LoadedTree,
  isPreliminary: boolean,
): Map<string, { errors: Diagnostic[]; isReported: boolean }> {
  const projectOf = (file: string): Project | undefined => {
    if (!isCode(file))
      return same ?? before.projects.find((each) => !each.loose && before.toReal(each.configFile ?? '') === file);
    if (same && before.owns(same, file)) return same;
    const home = before.homeOf(file);
    return home && (!home.loose || project.loose) ? home : undefined;
  };
  return new Map(
    [...groupBy(files, projectOf)].flatMap(([home, own]) => {
      const errors = home && before.errors(home, isPreliminary, own);
      return own.map(
        (file) =>
          [file, { errors: errors?.get(file) ?? [], isReported: !home || before.isReported(home, file) }] as const,
      );
    }),
  );
}
