// Asks the compiler whether an edit shows in a file's declarations. If it does not, no importer can tell.
import { cached, unique } from '../../../support/collections.js';
import type { Draft } from '../../text/draft.js';
import { editKey } from '../../text/edits.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Question } from '../checks/verifier.js';

export class Signatures {
  readonly #unchanged = new WeakMap<Draft, Map<string, ReadonlySet<string>>>();

  constructor(private readonly workspace: Workspace) {}

  /** It is asked where the file is at home, so that all its dependents share the answer. */
  staysTheSame(file: string, { project, base, edits: allEdits }: Question): boolean {
    const { workspace } = this;
    const homeOf = (each: string): Project => workspace.homeOf(each) ?? project;
    const home = homeOf(file);
    const graph = workspace.graphOf(home);
    const edits = allEdits.filter((edit) => graph.files.has(edit.file) || base.text(edit.file) === undefined);
    const visible = edits.filter((edit) => graph.files.has(edit.file));
    const key = JSON.stringify([workspace.projects.indexOf(home), unique(visible.map(editKey)).sort()]);
    const find = (): Set<string> => {
      const files = unique(visible.map((edit) => edit.file)).filter((each) => homeOf(each) === home);
      const [before, after] = [base, base.with(edits)].map((draft) =>
        workspace.programs.withTypes(home, graph, draft, (program) => program.declarations(files)),
      );
      return new Set(files.filter((each) => before?.has(each) && before.get(each) === after?.get(each)));
    };
    return cached(
      cached(this.#unchanged, base, () => new Map()),
      key,
      find,
    ).has(file);
  }
}
