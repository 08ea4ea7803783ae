// Takes the files of a workspace through all the steps, and puts the plan together.
import type { Diagnostic } from '../compiler/checks.js';
import { Compilers } from '../compiler/compilers.js';
import type { Phase, Plan, RunOptions } from '../model.js';
import type { Codemod } from '../codemod.js';
import { unique } from '../../support/collections.js';
import { Draft } from '../text/draft.js';
import type { Edit } from '../text/edits.js';
import { Judge } from '../verify/checks/verifier.js';
import { findDrifts } from '../verify/checks/meaning/drifts.js';
import { Reach } from '../verify/impact/reach.js';
import { Unseen } from '../verify/impact/unseen.js';
import type { Listing } from '../workspace/files/listing.js';
import { Sources } from '../workspace/files/sources.js';
import { findConfigFile, type Targets } from '../workspace/files/targets.js';
import { nameOfProject, type Project } from '../workspace/projects/project.js';
import { Workspace } from '../workspace/workspace.js';
import { assign, type Assignment, withStandIns } from './assignments.js';
import { confirm } from './confirmation.js';
import { coverageOf } from './coverage.js';
import { byPlace } from './findings.js';
import { Herald } from './herald.js';
import { blindSpotNotices, compilerNotices } from './notices.js';
import { type Crew, migrate, type Migration, type Terms } from './rounds.js';
import { planStages } from './stages.js';
import { restyle } from './styling.js';

export interface EngineOptions extends RunOptions {
  /** `false` does everything the plain, slow way. Tests compare the two. */
  readonly shortcuts?: boolean;
}

export interface PlanTerms extends Pick<Terms, 'unsafe' | 'passOver'> {
  /** Whether nobody will read the notices, some of which take a look at the whole project. */
  readonly isQuiet?: boolean;
}

/** It holds a workspace and its running compilers, and can make several plans with them. */
export class Planner {
  readonly workspace: Workspace;

  /** `files` join the workspace even if git ignores them. */
  constructor(
    private readonly cwd: string,
    checkout: Listing,
    files: readonly string[],
    private readonly options: EngineOptions,
    /** Texts to read in place of the disk. */
    unsaved: ReadonlyMap<string, string> = new Map(),
  ) {
    const sources = new Sources();
    sources.show(unsaved);
    const compilers = new Compilers(cwd, (file) => sources.text(file), options.compiler !== 'native');
    try {
      this.workspace = new Workspace(checkout, sources, compilers, files, findConfigFile(cwd, options.project));
    } catch (error) {
      compilers.close();
      throw error;
    }
  }

  async plan(given: Targets, [codemod]: readonly Codemod[], terms: PlanTerms = {}): Promise<Plan> {
    const { cwd, workspace, options } = this;
    const { unsafe = options.unsafe, isQuiet = false, passOver } = terms;
    this.#catchUp();
    const shortcuts = options.shortcuts ?? true;
    const original = new Draft(workspace.sources);
    const reach = new Reach(workspace, shortcuts);
    const court = { judge: this.#judge('verify', () => false), reach, wasScouted: this.#hasScout };
    const herald = passOver ? undefined : new Herald(court, original, unsafe ?? false);
    if (!codemod) throw new Error('There is no codemod to run');
    const targets = withStandIns(given, workspace);
    const deal = assign(targets, workspace, cwd, options);
    const { migration, heard } = await this.#migrate(
      deal.assignments,
      original,
      { codemod, reach, herald },
      { unsafe, passOver },
    );
    const { draft, units, unfixed, skipped } = migration;
    const judge = this.#judge('stage', () => false);
    const staged = options.staging && planStages(units, options.staging, original, { judge, reach }, cwd);
    judge.close();

    const changes = draft.changesSince(original, cwd);
    const { reported, ...coverage } = coverageOf(targets, deal, skipped, workspace, cwd);
    const created = options.shard && changes.find(({ before }) => before === undefined);
    const sightings = {
      spots: migration.blindSpots,
      oldErrors: [...heard.values()].flat(),
      hasChanges: changes.length > 0,
    };
    return {
      cwd,
      findings: [...units.flatMap(({ owners }) => owners), ...unfixed].sort(byPlace),
      changes,
      ...coverage,
      notices: unique([
        ...targets.notices,
        ...coverage.notices,
        ...migration.notices,
        ...compilerNotices([...heard.keys()], workspace.compilers, cwd),
        ...(staged?.notices ?? []),
        ...(created
          ? [`Another shard may create ${created.file} too. Land this shard's changes before making the next one's.`]
          : []),
        ...(isQuiet ? [] : blindSpotNotices(sightings, workspace, (file) => reported.has(file), cwd)),
      ]),
      compilers: unique([...heard.keys()].map((project) => workspace.compilers.authorityOver(project).verifier.name)),
      stages: staged?.stages ?? [],
    };
  }

  /** Whether some of a plan's edits of a file, or those of an earlier plan, keep the first two promises. */
  compiles(file: string, replacements: readonly Omit<Edit, 'file'>[]): boolean {
    const { workspace, options } = this;
    this.#catchUp();
    const name = workspace.components.standInOf(file) ?? file;
    const [base, edits] = [new Draft(workspace.sources), replacements.map((each) => ({ ...each, file: name }))];
    const [reach, judge] = [new Reach(workspace, options.shortcuts ?? true), this.#judge('verify', () => false)];
    const questions = reach.vetoersOf(name).map((project) => ({ project, base, edits }));
    const compiles = questions.every((question) => judge.breakages(question, reach.affectedBy(question)).length === 0);
    judge.close();
    return compiles;
  }

  close(): void {
    this.workspace.compilers.close();
  }

  /**
   * A scout speaks for a project until its own compiler objects to the result. The migration is then made again, with
   * that compiler asked at every step. A reviewer is shown only what it has verified, and so is not asked twice.
   */
  async #migrate(
    assignments: readonly Assignment[],
    original: Draft,
    { codemod, reach, herald }: Pick<Crew, 'codemod' | 'reach'> & { readonly herald?: Herald },
    terms: Pick<Terms, 'unsafe' | 'passOver'>,
  ): Promise<{ migration: Migration; heard: Map<Project, Diagnostic[]> }> {
    const { cwd, workspace, options } = this;
    const { shortcuts = true, review } = options;
    const objectors = new Set<Project>();
    const wasScouted = (project: Project): boolean => this.#hasScout(project) && !objectors.has(project);
    for (;;) {
      const judge = this.#judge('verify', wasScouted);
      const sceptic = new Judge(
        workspace,
        () => workspace.compilers.sceptic,
        shortcuts,
        (project) => this.#report('verify', project),
      );
      const migration = await migrate(
        assignments,
        original,
        {
          codemod,
          workspace,
          onProgress: (project) => this.#report('analyse', project),
          judge,
          sceptic,
          reach,
          unseen: new Unseen(workspace, reach, cwd),
          findDrifts: (survey) => findDrifts(survey, workspace),
          onFullCheck: objectors.size === 0 ? herald?.onFullCheck : undefined,
          restyle: (draft) => restyle(original, draft, workspace, cwd),
        },
        { ...terms, cwd, shortcuts, review },
      );
      for (const each of [judge, sceptic]) each.close();
      const last = this.#judge('verify', () => false);
      const confirmation = confirm(migration, original, { judge: last, reach, wasScouted }, herald?.started);
      last.close();
      if (confirmation.objectors.length === 0) {
        return {
          migration: { ...migration, unfixed: confirmation.unfixed },
          heard: new Map([...judge.heard, ...last.heard]),
        };
      }
      for (const project of confirmation.objectors) objectors.add(project);
    }
  }

  readonly #hasScout = (project: Project): boolean => {
    const { shortcuts = true, review } = this.options;
    return shortcuts && !review && this.workspace.compilers.authorityOver(project).scout !== undefined;
  };

  #catchUp(): void {
    this.workspace.catchUp();
  }

  #judge(phase: Phase, isScouted: (project: Project) => boolean): Judge {
    const { workspace, options } = this;
    return new Judge(
      workspace,
      (project) => {
        const { scout, verifier } = workspace.compilers.authorityOver(project);
        return scout && isScouted(project) ? scout : verifier;
      },
      options.shortcuts ?? true,
      (project) => this.#report(phase, project),
    );
  }

  #report(phase: Phase, project: Project): void {
    this.options.onProgress?.(phase, nameOfProject(project, this.cwd));
  }
}
