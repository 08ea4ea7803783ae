// Runs the rules over one project's files.
import type { NativeProgram } from '../compiler/native/program.js';
import { isStackOverflow, TOO_DEEP } from '../compiler/nesting.js';
import type { ts } from '../compiler/ts.js';
import type { Context, Rule } from '../rule/rule.js';
import { messageOf } from '../support/errors.js';
import type { Draft } from '../text/draft.js';
import { UTF8 } from '../text/encoding.js';
import type { Project } from '../workspace/projects/project.js';
import type { Workspace } from '../workspace/workspace.js';
import { type Candidate, toCandidate } from './candidate.js';
import { contextOf, outlineWith } from './context.js';
import { findRemovables, type Removable } from './leftovers.js';
import { scanOf, type WorkspaceScan } from './scan.js';
import { allVisited, followLeads, leadsIn, type Selected } from './selection.js';
import { filesToSkip, type Skipped } from './skipped.js';
import { Suppressions } from './suppressions.js';
import { type BlindSpot, survey } from './survey.js';

/** A project, the files to scan in it, and the rules that hold for its compiler. */
export interface Assignment {
  readonly project: Project;
  readonly files: readonly string[];
  readonly rules: readonly Rule[];
}

export interface FileAnalysis {
  readonly candidates: readonly Candidate[];
  readonly removables: readonly Removable[];
}

export interface Analysis {
  /** Has an entry for each file in which a rule selected a node. */
  readonly files: ReadonlyMap<string, FileAnalysis>;
  readonly skipped: ReadonlyMap<string, Skipped>;
  readonly blindSpots: readonly BlindSpot[];
}

export class Analyst {
  readonly #scan: WorkspaceScan;

  constructor(
    private readonly workspace: Workspace,
    private readonly shortcuts: boolean,
    private readonly onStep: (phase: 'parse' | 'analyse', project: Project) => void,
  ) {
    this.#scan = scanOf(workspace.sourceFiles, workspace.sources);
  }

  analyse({ project, files, rules }: Assignment, draft: Draft): Analysis {
    const { workspace } = this;
    this.onStep('parse', project);
    const leads = new Map(files.map((file) => [file, leadsIn(draft.text(file) ?? '', rules, this.#scan)]));
    // The tree of a file without a sign is never fetched, and a project without one needs no types.
    const promising = files.filter((file) => !this.shortcuts || leads.get(file)?.length);
    const members = new Set(promising.length > 0 ? files : []);
    const load = (): NativeProgram => workspace.programs.load(project, outlineWith(members, project, workspace), draft);
    let program = promising.length > 0 ? load() : workspace.programs.parse(project, files, draft);
    const skipped = filesToSkip(files, project, program, draft, workspace.compilers);
    const found = new Map<string, FileAnalysis>();
    let blindSpots: BlindSpot[] | undefined;

    // Evidence may lie in a project that depends on this one. Such files join the program, and whoever asked runs again.
    for (let waiting = promising.filter((file) => !skipped.has(file)); waiting.length > 0;) {
      this.onStep('analyse', project);
      const missing: string[] = [];
      const { checker } = program;
      const context = contextOf(
        { workspace, project, program, checker, draft, scan: this.#scan },
        (file) => members.has(file) || missing.push(file),
      );
      waiting = waiting.filter((name) => {
        const file = program.sourceFile(name);
        const nodes = !file
          ? []
          : this.shortcuts
            ? followLeads(file, leads.get(name) ?? [], this.#scan)
            : allVisited(file, rules);
        const known = missing.length;
        try {
          checker.foresee(nodes.map(({ node }) => node));
          if (file && nodes.length > 0) found.set(name, this.#check(file, nodes, context));
        } catch (error) {
          found.delete(name);
          skipped.set(name, {
            error: isStackOverflow(error) ? TOO_DEEP : `could not be analysed: ${messageOf(error)}`,
          });
        }
        return missing.length > known;
      });
      blindSpots ??= found.size > 0 && draft.changed.size === 0 ? survey(program, project, workspace) : [];
      if (waiting.length === 0) break;
      for (const file of missing) members.add(file);
      program.close();
      program = load();
    }
    program.close();
    return { files: found, skipped, blindSpots: blindSpots ?? [] };
  }

  #check(file: ts.SourceFile, nodes: readonly Selected[], context: Context): FileAnalysis {
    const suppressions = new Suppressions(file);
    const encoding = this.workspace.sources.get(file.fileName)?.encoding ?? UTF8;
    const isCovered = ({ edits }: Candidate['rewrites'][number]): boolean =>
      edits.some((edit) => edit.file === file.fileName && suppressions.overlaps(edit));
    const candidates = nodes.flatMap(({ rule, node }) => {
      const proposal = suppressions.coversNode(node) ? undefined : rule.check(node, context);
      if (!proposal || suppressions.coversNode(proposal.node) || proposal.rewrites.some(isCovered)) return [];
      return [toCandidate(rule.id, proposal, encoding)];
    });
    const mayChange = candidates.some(({ rewrites }) => rewrites.length > 0);
    return {
      candidates: candidates.sort((a, b) => a.start - b.start || b.end - a.end),
      removables: mayChange ? findRemovables(file, context.checker, context.project) : [],
    };
  }
}
