// Runs the rules over one project's files.
import type { Proposal, Rewrite, Snapshot } from '../../engine/codemod.js';
import type { NativeProgram } from '../../engine/compiler/native/program.js';
import { isStackOverflow, TOO_DEEP } from '../../engine/compiler/nesting.js';
import type { ts } from '../../engine/compiler/ts.js';
import { Suppressions } from '../../engine/plan/suppressions.js';
import { UTF8 } from '../../engine/text/encoding.js';
import type { Project } from '../../engine/workspace/projects/project.js';
import { contextOf, outlineWith } from '../../semantic/context.js';
import { gistOf } from '../../semantic/gist.js';
import type { Context, Rule } from '../../semantic/rule.js';
import type { WorkspaceScan } from '../../semantic/scan.js';
import { messageOf } from '../../support/errors.js';
import { findRemovables, type Removable } from './leftovers.js';
import { toProposal } from './proposal.js';
import { allVisited, followLeads, leadsIn, type Selected } from './selection.js';

export interface FileResult {
  readonly proposals: readonly Proposal[];
  readonly removables: readonly Removable[];
  readonly error?: string;
}

export function runRules(
  rules: readonly Rule[],
  project: Project,
  files: readonly string[],
  snapshot: Snapshot,
  scan: WorkspaceScan,
): Map<string, FileResult> {
  const { workspace, draft } = snapshot;
  const selectors = new Map(
    files.flatMap((file) => {
      const text = draft.text(file) ?? '';
      const leads = leadsIn(draft.changed.has(file) ? gistOf(text) : scan.gistOf(file), rules, scan);
      const others = rules.filter(
        ({ signs, tokens }) => !signs && (tokens?.some((each) => text.includes(each)) ?? true),
      );
      const select = (tree: ts.SourceFile): Selected[] => [
        ...followLeads(tree, leads, scan),
        ...allVisited(tree, others, scan),
      ];
      return leads.length + others.length > 0 ? [[file, select] as const] : [];
    }),
  );
  const results = new Map<string, FileResult>();
  const members = new Set(files);

  /** Returns the files outside the program that a rule should have seen, by the file that it was checking. */
  const checkAll = (names: readonly string[], program: NativeProgram): Map<string, string[]> => {
    const { checker } = program;
    const missing: string[] = [];
    const context = contextOf({ workspace, project, program, checker, draft, scan }, (file) => missing.push(file));
    const selections = Array.from(program.sourceFiles(names), (file) => ({
      file,
      nodes: selectors.get(file.fileName)?.(file) ?? [],
    }));
    return new Map(
      selections.map(({ file, nodes }) => {
        results.set(file.fileName, checkFile(file, nodes, context, snapshot));
        return [file.fileName, missing.splice(0)];
      }),
    );
  };

  // Evidence may lie in a project that depends on this one. Such files join the program, and whoever asked runs again.
  for (let waiting = [...selectors.keys()]; waiting.length > 0;) {
    const outline = outlineWith(members, project, workspace);
    const missing = workspace.programs.withTypes(project, outline, draft, (program) => checkAll(waiting, program));
    waiting = waiting.filter((file) => missing.get(file)?.some((each) => !members.has(each)));
    for (const file of [...missing.values()].flat()) members.add(file);
  }
  return results;
}

function checkFile(
  file: ts.SourceFile,
  nodes: readonly Selected[],
  context: Context,
  { workspace }: Snapshot,
): FileResult {
  const suppressions = new Suppressions(file);
  const encoding = workspace.sources.get(file.fileName)?.encoding ?? UTF8;
  const isCovered = ({ edits }: Rewrite): boolean =>
    edits.some((edit) => edit.file === file.fileName && suppressions.overlaps(edit));
  try {
    const proposals = nodes.flatMap(({ rule, node }) => {
      const report = suppressions.coversNode(node) ? undefined : rule.check(node, context);
      if (!report || suppressions.coversNode(report.node) || report.rewrites.some(isCovered)) return [];
      return [toProposal(rule.id, report, encoding)];
    });
    const mayChange = proposals.some(({ rewrites }) => rewrites.length > 0);
    return {
      proposals: proposals.sort((a, b) => a.start - b.start || b.end - a.end),
      removables: mayChange ? findRemovables(file, context.checker, context.project) : [],
    };
  } catch (error) {
    const cause = isStackOverflow(error) ? TOO_DEEP : `could not be analysed: ${messageOf(error)}`;
    return { proposals: [], removables: [], error: cause };
  }
}
