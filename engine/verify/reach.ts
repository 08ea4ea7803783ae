// Which files can see a change. Only those need checking.
import { cached, closure } from '../support/collections.js';
import { Draft } from '../text/draft.js';
import type { Edit } from '../text/edits.js';
import { targetsOf } from '../workspace/projects/graph.js';
import type { Project } from '../workspace/projects/project.js';
import type { Run } from '../migration/run.js';
import { ts } from '../compiler/ts.js';
import { taintedFiles } from './taint.js';

const REACHES_OUT = /\bdeclare\s+(?:global|module)\b|\bexport\s+as\s+namespace\b/;
const OPENS_AS_MODULE =
  /^(?:#!.*)?(?:\s|\/\/.*[\r\n]|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:export\b|import\s*(?:type\s*)?(?:[{*"']|[\w$]+\s*(?:,|from\b)))/;

export class Reach {
  readonly #trees = new Map<string, ts.SourceFile>();
  readonly #isGlobal = new Map<string, boolean>();

  constructor(private readonly run: Run) {}

  /** The project's own files in which the edits could cause an error. */
  affectedBy(project: Project, allEdits: readonly Edit[], base: Draft): string[] {
    const graph = this.run.workspace.graphOf(project);
    const edits = allEdits.filter(({ file }) => graph.files.has(file) || base.text(file) === undefined);
    const reached = this.run.shortcuts ? taintedFiles(graph, edits, (file) => this.#parse(file, base)) : undefined;
    const reachesAll =
      !reached ||
      [...reached].some((file) => graph.implicit.has(file) || (graph.files.has(file) && this.#declaresGlobals(file)));
    const files = reachesAll ? new Set([...graph.own, ...edits.map(({ file }) => file)]) : reached;
    // A new file is in no graph.
    return [...files].filter((file) => (graph.own.has(file) || !graph.files.has(file)) && !this.run.isRefused(file));
  }

  /** The files whose changes `file` can see: itself, then its imports, nearest first. */
  visibleFrom(project: Project, file: string): string[] {
    const graph = this.run.workspace.graphOf(project);
    const imported = (each: string): string[] => (graph.files.has(each) ? targetsOf(graph.importsOf(each)) : []);
    const globals = [...graph.files].filter(
      (each) => !this.run.shortcuts || graph.implicit.has(each) || this.#declaresGlobals(each),
    );
    return [...closure([...closure([file], imported), ...globals], imported)];
  }

  /** Whether a file can matter to code that does not import it. No fix changes the answer. */
  #declaresGlobals(file: string): boolean {
    return cached(this.#isGlobal, file, () => {
      const text = this.run.isRefused(file) ? undefined : this.run.sources.text(file);
      if (text === undefined) return false;
      if (REACHES_OUT.test(text)) return true;
      if (OPENS_AS_MODULE.test(text.slice(0, 10_000))) return false;
      const parsed = this.#parse(file, new Draft(this.run.sources));
      return !parsed || !ts.isExternalModule(parsed);
    });
  }

  #parse(file: string, draft: Draft): ts.SourceFile | undefined {
    const text = this.run.isRefused(file) ? undefined : draft.text(file);
    if (text === undefined) return undefined;
    const known = this.#trees.get(file);
    if (known?.text === text) return known;
    const tree = this.run.workspace.compilers.bundled.syntaxOf(file, text);
    this.#trees.set(file, tree);
    return tree;
  }
}
