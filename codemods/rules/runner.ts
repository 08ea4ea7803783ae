// Runs the rules over one project's files.
import type { Proposal, Rewrite, Snapshot } from '../../engine/codemod.js';
import type { NativeProgram } from '../../engine/compiler/native/program.js';
import { isStackOverflow, TOO_DEEP } from '../../engine/compiler/nesting.js';
import { walk } from '../../engine/compiler/syntax.js';
import type { ts } from '../../engine/compiler/ts.js';
import { Suppressions } from '../../engine/plan/suppressions.js';
import type { Project } from '../../engine/workspace/projects/project.js';
import { contextOf, programFilesWith } from '../../semantic/context.js';
import type { Context, Rule } from '../../semantic/rule.js';
import { unescaped } from '../../semantic/word-index.js';
import type { WorkspaceIndex } from '../../semantic/workspace-index.js';
import { unique } from '../../support/collections.js';
import { ArrayshiftError, messageOf } from '../../support/errors.js';
import { findRemovables, type Removable } from './leftovers.js';
import { toProposal } from './proposal.js';
import { type Located, withSiblingsJoined } from './siblings.js';

export interface RuleResults {
  readonly proposals: readonly Proposal[];
  /** Of each file that the proposals may edit. */
  readonly removables: ReadonlyMap<string, readonly Removable[]>;
  readonly error?: string;
}

export function runRules(
  rules: readonly Rule[],
  project: Project,
  files: readonly string[],
  snapshot: Snapshot,
  index: WorkspaceIndex,
): Map<string, RuleResults> {
  const { workspace, draft } = snapshot;
  const rulesFor = (file: string): Rule[] => {
    const text = unescaped(draft.text(file) ?? '');
    return rules.filter(({ tokens }) => tokens?.some((each) => text.includes(each)) ?? true);
  };
  const results = new Map<string, RuleResults>();
  const members = new Set(files);

  /** Returns the files outside the program that a rule should have seen, by the file that it was checking. */
  const checkAll = (names: readonly string[], program: NativeProgram): Map<string, string[]> => {
    const missing = new Set<string>();
    const context = contextOf({ ...snapshot, project, program, index }, (file) => missing.add(file));
    return new Map(
      Array.from(program.sourceFiles(names), (file) => {
        missing.clear();
        results.set(file.fileName, checkFile(file, rulesFor(file.fileName), context, snapshot));
        return [file.fileName, [...missing]];
      }),
    );
  };

  // Evidence may lie in a project that depends on this one. Such files join the program, and whoever asked runs again.
  for (let waiting = files.filter((file) => rulesFor(file).length > 0); waiting.length > 0;) {
    const programFiles = programFilesWith(members, project, workspace);
    const missing = workspace.programs.withTypes(project, programFiles, draft, (program) => checkAll(waiting, program));
    waiting = waiting.filter((file) => missing.get(file)?.some((each) => !members.has(each)));
    for (const file of [...missing.values()].flat()) members.add(file);
  }
  return results;
}

function checkFile(file: ts.SourceFile, rules: readonly Rule[], context: Context, { draft }: Snapshot): RuleResults {
  const suppressions = new Suppressions(file);
  const treeOf = (name: string): ts.SourceFile | undefined =>
    draft.text(name) === undefined ? undefined : context.treesOf([name], file)[0];
  const isCovered = ({ edits }: Rewrite): boolean =>
    edits.some((edit) => edit.file === file.fileName && suppressions.overlaps(edit));
  try {
    const found: Located[] = [];
    walk(file, (node) => {
      for (const rule of rules) {
        const report = rule.visits(node) && !suppressions.coversNode(node) ? rule.check(node, context) : undefined;
        if (report && !suppressions.coversNode(report.node) && !report.rewrites.some(isCovered))
          found.push({ node: report.node, proposal: toProposal(rule.id, report, treeOf, draft) });
      }
    });
    const proposals = withSiblingsJoined(found, context);
    const edited = unique(
      proposals.flatMap(({ rewrites }) => rewrites.flatMap(({ edits }) => edits.map((each) => each.file))),
    );
    const trees = edited.flatMap((name) => treeOf(name) ?? []);
    return {
      proposals: proposals.sort((a, b) => a.start - b.start || b.end - a.end),
      removables: new Map(trees.map((tree) => [tree.fileName, findRemovables(tree, context.checker, context.project)])),
    };
  } catch (error) {
    // A compiler that has died, or a full heap, is no fault of this file.
    if (error instanceof ArrayshiftError) throw error;
    const cause = isStackOverflow(error) ? TOO_DEEP : `could not be analysed: ${messageOf(error)}`;
    return { proposals: [], removables: new Map(), error: cause };
  }
}
