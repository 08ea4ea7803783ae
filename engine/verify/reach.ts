// Which files can see a change. Only those need checking.
import { cached, closure } from '../collections.js';
import type { Draft } from '../draft.js';
import type { Edit } from '../edits.js';
import type { Project } from '../projects/project.js';
import type { Run } from '../run.js';
import { ts } from '../typescript.js';

const REACHES_OUT = /\bdeclare\s+(?:global|module)\b|\bexport\s+as\s+namespace\b/;
const OPENS_AS_MODULE =
  /^(?:#!.*)?(?:\s|\/\/.*[\r\n]|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:export\b|import\s*(?:type\s*)?(?:[{*"']|[\w$]+\s*(?:,|from\b)))/;

export class Reach {
  readonly #isGlobal = new Map<string, boolean>();

  constructor(private readonly run: Run) {}

  /** The project's own files in which the edits could cause an error. */
  affectedBy(project: Project, edits: readonly Edit[], _base: Draft): string[] {
    const changed = edits.map(({ file }) => file);
    const graph = this.run.workspace.graphOf(project);
    const reached = closure(changed, graph.importersOf);
    const reachesAll =
      !this.run.shortcuts || [...reached].some((file) => graph.files.has(file) && this.#declaresGlobals(file));
    const files = reachesAll ? new Set([...graph.own, ...changed]) : reached;
    // A new file is in no graph.
    return [...files].filter((file) => (graph.own.has(file) || !graph.files.has(file)) && !this.run.isRefused(file));
  }

  /** The files whose changes `file` can see: itself, then its imports, nearest first. */
  visibleFrom(project: Project, file: string): string[] {
    const graph = this.run.workspace.graphOf(project);
    const imported = (each: string): string[] =>
      graph.files.has(each) ? graph.importsOf(each).map(({ target }) => target) : [];
    const globals = [...graph.files].filter((each) => !this.run.shortcuts || this.#declaresGlobals(each));
    return [...closure([...closure([file], imported), ...globals], imported)];
  }

  /** Whether a file can matter to code that does not import it. No fix changes the answer. */
  #declaresGlobals(file: string): boolean {
    return cached(this.#isGlobal, file, () => {
      const text = this.run.isRefused(file) ? undefined : this.run.sources.text(file);
      if (text === undefined) return false;
      if (REACHES_OUT.test(text)) return true;
      if (OPENS_AS_MODULE.test(text.slice(0, 10_000))) return false;
      return !ts.isExternalModule(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
    });
  }
}
