// A workspace with its parsed files and running compilers. One session can make several plans.
import { compareText, groupBy } from '../support/collections.js';
import { Draft } from '../text/draft.js';
import { ArrayshiftError } from '../support/errors.js';
import { isGenerated } from '../workspace/files/generated.js';
import { Sources } from '../workspace/files/sources.js';
import { findConfigFile, type Targets } from '../workspace/files/targets.js';
import { byPlace } from './findings.js';
import type { Assignment } from '../analysis/analyst.js';
import { TOO_DEEP } from '../compiler/nesting.js';
import { migrate } from './rounds.js';
import type { Plan } from '../model.js';
import { isAtLeast } from '../compiler/setup.js';
import type { Project } from '../workspace/projects/project.js';
import { shardOf } from '../workspace/projects/shard.js';
import { Workspace } from '../workspace/workspace.js';
import type { Rule } from '../rule/rule.js';
import { type EngineOptions, Run } from './run.js';
import { planStages } from './stages.js';
import { Compilers } from '../compiler/compilers.js';
import { Judge } from '../verify/judge.js';

export class Session {
  readonly workspace: Workspace;
  readonly #compilers: Compilers;

  /** `files` join the workspace even if git ignores them. */
  constructor(
    private readonly cwd: string,
    root: string,
    files: readonly string[],
    private readonly options: EngineOptions,
    readonly sources: Sources = new Sources(),
  ) {
    this.#compilers = new Compilers(cwd, (file) => sources.text(file), options.compiler !== 'native');
    this.workspace = new Workspace(root, sources, this.#compilers, files, findConfigFile(cwd, options.project));
  }

  async plan(targets: Targets, rules: readonly Rule[]): Promise<Plan> {
    const { cwd, workspace, sources, options } = this;
    const run = new Run(cwd, options, workspace, sources);
    const files = this.#ownShare(targets);
    const isOutput = (file: string): boolean => workspace.outputs.sourceOf(file) !== undefined;
    const generated = new Set(
      files.filter(
        (file) => !targets.named.has(file) && (isOutput(file) || isGenerated(file, sources.text(file) ?? '')),
      ),
    );
    const assignments = this.#assign(
      files.filter((file) => !generated.has(file)),
      rules,
      run,
    );

    const judge = new Judge(run, this.#compilers);
    const { draft, units, unfixed } = await migrate(assignments, run, judge);
    const stages = options.staging ? planStages(units, options.staging, run, judge) : [];
    const changes = draft.changesSince(new Draft(sources), cwd);
    if (changes.length > 0) run.blindSpots.noteLost(lostImports(workspace), (file) => sources.text(file));
    const created = options.shard && changes.find(({ before }) => before === undefined);
    if (created)
      run.notices.add(
        `Another shard may create ${created.file} too. Land this shard's changes before making the next one's.`,
      );
    for (const file of workspace.limits.tooDeep) run.skip(file, TOO_DEEP);
    const name = (file: string): string => run.name(file);
    return {
      cwd,
      findings: [...units.flatMap(({ owners }) => owners), ...unfixed].sort(byPlace),
      changes,
      errors: [...run.errors]
        .map(([file, message]) => ({ file: name(file), message }))
        .sort((a, b) => compareText(a.file, b.file)),
      notices: [...targets.notices, ...run.notices, ...run.blindSpots.notices(run)],
      compilers: [...judge.compilerNames],
      scannedFiles: assignments
        .flatMap((each) => each.files)
        .filter((file) => !run.errors.has(file))
        .map(name)
        .sort(compareText),
      generatedFiles: [...generated].map(name),
      stages,
    };
  }

  close(): void {
    this.#compilers.close();
  }

  #ownShare({ files, projectOnly }: Targets): readonly string[] {
    const { workspace, options } = this;
    const wanted = projectOnly ? files.filter((file) => workspace.isInChosenProject(file)) : files;
    const projectOf = (file: string): string => {
      const owner = workspace.ownerOf(file);
      return owner && 'file' in owner ? owner.file : `${owner?.configFile ?? owner?.directory}`;
    };
    return options.shard ? shardOf(wanted, projectOf, options.shard) : wanted;
  }

  #assign(files: readonly string[], rules: readonly Rule[], run: Run): Assignment[] {
    return [...groupBy(files, (file) => this.workspace.ownerOf(file))].flatMap(([owner, own]) => {
      if (!owner) return [];
      if ('file' in owner) return run.skip(owner.file, owner.failure ?? 'cannot be used.') ?? [];
      if (this.options.compiler === 'project' && !owner.typescript) {
        throw new ArrayshiftError(
          `--compiler project: no TypeScript is installed for ${run.name(owner)}. Install it, or use --compiler native.`,
        );
      }
      const readable = own.filter((file) => {
        const failure = this.sources.failure(file) ?? (run.isRefused(file) ? TOO_DEEP : undefined);
        if (failure) run.skip(file, failure);
        else run.editable.add(file);
        return !failure;
      });
      return [{ project: owner, files: readable, rules: rulesFor(owner, rules, run) }];
    });
  }
}

function rulesFor({ typescript }: Project, rules: readonly Rule[], run: Run): Rule[] {
  return rules.filter(({ id, since }) => {
    if (!since || !typescript || isAtLeast(typescript, since)) return true;
    const [transform] = id.split('/');
    run.notices.add(
      `${transform} needs TypeScript ${since.join('.')} or later, and was left out where the project has ${typescript.version}.`,
    );
    return false;
  });
}

function lostImports(workspace: Workspace): Map<string, string> {
  const graphs = workspace.projects.map((project) => workspace.graphOf(project));
  return new Map(
    graphs.flatMap(({ own, importsOf }) =>
      [...own].flatMap((file) =>
        importsOf(file).flatMap(({ isLost, specifier }) => (isLost ? [[file, specifier] as const] : [])),
      ),
    ),
  );
}
