// Runs the steps in order, each on all that the earlier ones made. Nothing is verified yet.
import { closure, groupBy, unique } from '../../../support/collections.js';
import { isCode, isVirtual } from '../../../support/paths.js';
import type { Step, StepResult } from '../../codemod.js';
import type { Edit } from '../../text/edits.js';
import { dependencyFinder, globalsIn } from '../../verify/impact/affected.js';
import type { Graph } from '../../workspace/projects/graph.js';
import type { Workspace } from '../../workspace/workspace.js';
import { filesIn, type FilesByProject, type Run, snapshotOf } from '../run.js';
import { Chain } from './chain.js';

export interface Proposed {
  readonly chain: Chain;
  readonly errors: ReadonlyMap<string, string>;
  /** The files that a step failed on, in scope or not. */
  readonly failed: readonly string[];
  /** Edits that suppression comments forbid. They refer to the original text. */
  readonly suppressed: readonly Edit[];
  readonly notices: readonly string[];
}

export async function propose(steps: readonly Step[], run: Run): Promise<Proposed> {
  const { workspace, original } = run;
  const chain = new Chain(original);
  const errors = new Map<string, string>();
  const [failed, notices]: [string[], string[]] = [[], []];
  const suppressed: Edit[] = [];
  for (const step of steps) {
    const files = filesIn(chain.draft, run);
    const result = await step.propose(snapshotOf(files, chain.draft, run));
    const probed = result.isPerFile ? await probe(step, result, files, chain, run) : undefined;
    for (const [file, message] of result.errors ?? []) if (!errors.has(file)) errors.set(file, message);
    notices.push(...(result.notices ?? []));
    for (const each of probed ? [result, probed] : [result]) {
      failed.push(...(each.errors?.keys() ?? []));
      for (const edit of each.suppressed ?? []) suppressed.push({ ...edit, ...chain.tracer(edit.file)(edit) });
    }
    chain.add(result.proposals, probed?.proposals ?? []);
    const mayLand = chain.pieces.flatMap(({ proposal, files: own }) => (proposal.isExcluded ? [] : own));
    workspace.expect(chain.draft, mayLand);
  }
  return { chain, errors, failed: unique(failed), suppressed, notices };
}

/** Asks a step what it would do outside the run's scope, in the files where that could be the other half of a change. */
async function probe(
  step: Step,
  { proposals }: StepResult,
  given: FilesByProject,
  { pieces, draft }: Chain,
  run: Run,
): Promise<StepResult | undefined> {
  const { workspace } = run;
  const seen = new Set([...given.values()].flat());
  const changed = [...proposals, ...pieces.flatMap(({ proposal, isProbe }) => (isProbe ? [] : proposal))];
  const others = relatedTo(unique(changed.map(({ file }) => file)), workspace).filter(
    (file) => !seen.has(file) && isCode(file) && !isVirtual(file) && draft.text(file) !== undefined,
  );
  const files = groupBy(others, (file) => workspace.homeOf(file) ?? workspace.projectsSeeing(file)[0]);
  const inProjects = new Map([...files].flatMap(([project, own]) => (project ? [[project, own] as const] : [])));
  return inProjects.size > 0 ? step.propose(snapshotOf(inProjects, draft, run)) : undefined;
}

/** The files that can use a declaration of these, and those whose declarations they can use. */
function relatedTo(files: readonly string[], workspace: Workspace): string[] {
  const relatedIn = (graph: Graph): string[] => {
    const own = files.filter((file) => graph.files.has(file));
    const users = closure(own, graph.importersOf);
    const reachesAll = globalsIn(graph, workspace).some((file) => users.has(file));
    return reachesAll ? [...graph.files] : [...users, ...dependencyFinder(graph, workspace)(own)];
  };
  const projects = unique(files.flatMap((file) => workspace.projectsSeeing(file)));
  return unique(projects.flatMap((project) => relatedIn(workspace.graphOf(project))));
}
