// Tries out choices of rewrites on one draft.
import { cached, groupBy, unique } from '../../../support/collections.js';
import type { CleanUp, Proposal, Rewrite, RulesResult } from '../../codemod.js';
import type { Draft } from '../../text/draft.js';
import { type Edit, editKey, editsByFile } from '../../text/edits.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Regression } from '../checks/change.js';
import {
  isTypeRegression,
  type MeaningContext,
  typeChanges,
  type TypeRegression,
} from '../checks/meaning/type-changes.js';
import type { Verifier } from '../checks/verifier.js';
import { blame, type Blame, type BlameInput, keyOf } from './blame.js';

/** A proposal with the rewrite that is being tried. */
export interface Fix {
  readonly proposal: Proposal;
  readonly rewrite: Rewrite;
  /** What to try next if this one fails. */
  readonly fallbacks: readonly Rewrite[];
}

export interface TrialOptions extends Pick<RulesResult, 'cleanUp'> {
  /** Without it, a fix may change what a type means. */
  readonly meaning?: Pick<MeaningContext, 'onProgress'>;
}

export class Trial {
  constructor(
    readonly base: Draft,
    private readonly workspace: Workspace,
    private readonly verifier: Verifier,
    private readonly options: TrialOptions = {},
  ) {}

  cleanUps(fixes: readonly Fix[]): CleanUp[] {
    const byFile = editsByFile(fixes.flatMap(({ rewrite }) => rewrite.edits));
    return [...byFile].flatMap(([file, edits]) => this.options.cleanUp?.(file, edits) ?? []);
  }

  editsOf(fixes: readonly Fix[]): Edit[] {
    return [...fixes.map(({ rewrite }) => rewrite), ...this.cleanUps(fixes)].flatMap(({ edits }) => edits);
  }

  /**
   * The fixes that each project can see, whichever of their rewrites they end up with. The projects that hold the fixes
   * come first: most objections come from them, and each one has the projects before it checked again.
   */
  byProject(fixes: readonly Fix[]): Map<Project, Fix[]> {
    const projects = new Map<Project, Fix[]>();
    for (const fix of fixes) {
      const files = [fix.rewrite, ...fix.fallbacks].flatMap(({ edits }) => edits.map(({ file }) => file));
      for (const project of this.verifier.projectsFor(files)) cached(projects, project, () => []).push(fix);
    }
    const homes = new Set(fixes.map(({ proposal }) => this.workspace.homeOf(proposal.file)));
    return new Map([...projects].sort(([a], [b]) => Number(homes.has(b)) - Number(homes.has(a))));
  }

  sees(project: Project, file: string): boolean {
    return this.verifier.projectsFor([file]).includes(project) || this.workspace.graphOf(project).files.has(file);
  }

  /** The new errors and changed JavaScript in a project: in `files`, or anywhere that the fixes can affect. */
  regressions(
    project: Project,
    fixes: readonly Fix[],
    files?: readonly string[],
    extra: readonly Edit[] = [],
  ): Regression[] {
    if (fixes.length === 0) return [];
    return this.verifier.regressions({ project, base: this.base, edits: [...this.editsOf(fixes), ...extra] }, files);
  }

  /** Where the fixes that are to be merged unread change a type for the worse. */
  typeChanges(project: Project, all: readonly Fix[], known?: readonly TypeRegression[]): Regression[] {
    const fixes = all.filter(({ rewrite }) => !rewrite.unsafe && !rewrite.isRequested);
    const { meaning } = this.options;
    if (fixes.length === 0 || !meaning) return [];
    // What a fix leaves unused stays, since the old type may need it.
    const change = { project, base: this.base, edits: fixes.flatMap(({ rewrite }) => rewrite.edits) };
    return typeChanges(
      change,
      fixes.map(({ proposal }) => proposal),
      { ...meaning, workspace: this.workspace, verifier: this.verifier },
      known,
    );
  }

  blame(project: Project, fixes: readonly Fix[], regressions: readonly Regression[]): Map<Fix, Blame<Fix>> {
    const evident = failingImports(fixes, regressions);
    if (evident.size > 0) return evident;
    const byFile = groupBy(
      fixes.flatMap((fix) => unique(fix.rewrite.edits.map(({ file }) => file)).map((file) => ({ file, fix }))),
      ({ file }) => file,
    );
    const suspectsFor = (file: string): readonly Fix[] => {
      const dependencies = this.verifier.dependenciesOf(file, project);
      return dependencies
        ? unique(dependencies.flatMap((each) => byFile.get(each) ?? []).map(({ fix }) => fix))
        : fixes;
    };
    const check = this.#checkFor(project, fixes, regressions);
    return blame({
      fixes,
      regressions,
      suspectsFor,
      rank,
      hasOtherForm: ({ fallbacks }) => fallbacks.length > 0,
      check,
    });
  }

  /** The quickest check that shows these regressions. */
  #checkFor(project: Project, fixes: readonly Fix[], regressions: readonly Regression[]): BlameInput<Fix>['check'] {
    const known = regressions.filter(isTypeRegression);
    if (known.length > 0) return (made) => this.typeChanges(project, made, known);
    const approximately = (made: readonly Fix[], files: readonly string[]): Regression[] =>
      this.verifier.approximate?.({ project, base: this.base, edits: this.editsOf(made) }, files) ?? [];
    const shown = new Set(
      fixes.length > 1 ? approximately(fixes, unique(regressions.map(({ file }) => file))).map(keyOf) : [],
    );
    return regressions.every((each) => shown.has(keyOf(each)))
      ? approximately
      : (made, files) => this.regressions(project, made, files);
  }
}

/** An import that several fixes share fails for each of them, whatever the others do. */
function failingImports(fixes: readonly Fix[], regressions: readonly Regression[]): Map<Fix, Blame<Fix>> {
  const byImport = groupBy(regressions, ({ within }) => within?.isImport && editKey(within));
  return new Map(
    fixes.flatMap((fix) => {
      const own = fix.rewrite.edits.flatMap((edit) => byImport.get(editKey(edit)) ?? []);
      return own.length > 0 ? [[fix, { regressions: own, isSoleCause: true }] as const] : [];
    }),
  );
}

/** A fix that has another safe form to try loses least. Then comes the one nearest to the error. */
function rank(suspects: readonly Fix[], { file, start }: Regression): Fix[] {
  const spare = ({ fallbacks }: Fix): number => fallbacks.filter(({ unsafe }) => !unsafe).length;
  const distance = ({ proposal }: Fix): number => (proposal.file === file ? Math.abs(proposal.start - start) : 2 ** 31);
  return suspects.toSorted((a, b) => spare(b) - spare(a) || distance(a) - distance(b));
}
