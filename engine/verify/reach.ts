// Which projects, and which of their files, can see a change. Only those need checking.
import { createHash } from 'node:crypto';
import { verificationOptions } from '../compiler/checks.js';
import { WITHOUT_OUTPUT } from '../compiler/setup.js';
import { ts } from '../compiler/ts.js';
import { cached, closure, unique } from '../support/collections.js';
import { Draft } from '../text/draft.js';
import type { Edit } from '../text/edits.js';
import { type Graph, targetsOf } from '../workspace/projects/graph.js';
import type { Project } from '../workspace/projects/project.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Question } from './judge.js';
import { taintedFiles } from './taint.js';

const REACHES_OUT = /\bdeclare\s+(?:global|module)\b|\bexport\s+as\s+namespace\b/;
const HEADER = /^(?:#!.*)?(?:\s|\/\/.*[\r\n]|\/\*(?:[^*]|\*(?!\/))*\*\/)*/;
const MODULE_SYNTAX = /^(?:export\b|import\s*(?:type\s*)?(?:[{*"']|[\w$]+\s*(?:,|from\b)))/;
/** In characters of source. Less than this is checked sooner than a change is followed through it. */
const WORTH_FOLLOWING = 64_000;

export class Reach {
  readonly #trees = new Map<string, ts.SourceFile>();
  readonly #isGlobal = new Map<string, boolean>();
  readonly #speakers = new Map<Project | string, Project>();

  constructor(
    private readonly workspace: Workspace,
    private readonly shortcuts: boolean,
  ) {}

  /** The projects that may veto a change to a file. Of those that check alike, one speaks for all. */
  vetoersOf(file: string): readonly Project[] {
    const projects = this.workspace.projectsSeeing(file);
    if (!this.shortcuts) return projects;
    const speakerOf = (project: Project): Project =>
      cached(this.#speakers, project, () =>
        cached(this.#speakers, likenessOf(project, this.workspace.graphOf(project)), () => project),
      );
    return unique(projects.map(speakerOf));
  }

  sees(project: Project, file: string): boolean {
    return this.workspace.graphOf(project).files.has(file);
  }

  /** The project's own files in which the edits could cause an error. */
  affectedBy({ project, base, edits: allEdits }: Question): string[] {
    const graph = this.workspace.graphOf(project);
    const edits = allEdits.filter(({ file }) => graph.files.has(file) || base.text(file) === undefined);
    const reached = this.shortcuts ? this.#follow(project, edits, base) : undefined;
    const reachesAll = !reached || [...reached].some((file) => graph.files.has(file) && this.#isSeenByAll(file, graph));
    const files = reachesAll ? new Set([...graph.own, ...edits.map(({ file }) => file)]) : reached;
    // A new file is in no graph.
    return [...files].filter(
      (file) => (graph.own.has(file) || !graph.files.has(file)) && !this.workspace.limits.isRefused(file),
    );
  }

  /** The files whose changes `file` can see: itself, then its imports, nearest first. */
  visibleFrom(project: Project, file: string): string[] {
    const graph = this.workspace.graphOf(project);
    const imported = (each: string): string[] => (graph.files.has(each) ? targetsOf(graph.importsOf(each)) : []);
    const globals = [...graph.files].filter((each) => !this.shortcuts || this.#isSeenByAll(each, graph));
    return [...closure([...closure([file], imported), ...globals], imported)];
  }

  #follow(project: Project, edits: readonly Edit[], base: Draft): ReadonlySet<string> {
    const graph = this.workspace.graphOf(project);
    const importers = closure(
      edits.map(({ file }) => file),
      graph.importersOf,
    );
    const size = [...importers].reduce((sum, file) => sum + (base.text(file)?.length ?? 0), 0);
    return size < WORTH_FOLLOWING
      ? importers
      : taintedFiles(graph, project.options, edits, (file) => this.#parse(file, base));
  }

  /** Whether a file can matter to code that does not import it. No fix changes the answer. */
  #isSeenByAll(file: string, graph: Graph): boolean {
    return graph.implicit.has(file) || cached(this.#isGlobal, file, () => this.#declaresGlobals(file));
  }

  #declaresGlobals(file: string): boolean {
    const { limits, sources } = this.workspace;
    const text = limits.isRefused(file) ? undefined : sources.text(file);
    if (text === undefined) return false;
    if (REACHES_OUT.test(text)) return true;
    if (MODULE_SYNTAX.test(text.slice(0, 10_000).replace(HEADER, ''))) return false;
    const parsed = this.#parse(file, new Draft(sources));
    return !parsed || !ts.isExternalModule(parsed);
  }

  /** Once, however many projects hold the file. */
  #parse(file: string, draft: Draft): ts.SourceFile | undefined {
    const text = this.workspace.limits.isRefused(file) ? undefined : draft.text(file);
    if (text === undefined) return undefined;
    const known = this.#trees.get(file);
    if (known?.text === text) return known;
    const tree = this.workspace.compilers.bundled.syntaxOf(file, text);
    this.#trees.set(file, tree);
    return tree;
  }
}

/** Equal for projects that give the same files to the same compiler, and differ only in what they write where. */
function likenessOf(
  { options, legacyOptions, directory, typescript }: Project,
  { own, files, redirects }: Graph,
): string {
  const unwritten = { ...verificationOptions(options, directory), ...WITHOUT_OUTPUT, configFilePath: undefined };
  const settings = [options, legacyOptions].map((each) => Object.entries({ ...each, ...unwritten }).sort());
  return createHash('sha256')
    .update(JSON.stringify([typescript, directory, settings, [...own], [...files], redirects]))
    .digest('hex');
}
