// Runs the rules over one project's files.
import type { NativeProgram } from '../../engine/compiler/native/program.js';
import { isStackOverflow, TOO_DEEP } from '../../engine/compiler/nesting.js';
import type { ts } from '../../engine/compiler/ts.js';
import type { Context, Rule } from '../../semantic/rule.js';
import { messageOf } from '../../support/errors.js';
import type { Draft } from '../../engine/text/draft.js';
import { UTF8 } from '../../engine/text/encoding.js';
import { gistOf } from '../../semantic/gist.js';
import { isGenerated } from '../../engine/workspace/files/generated.js';
import type { Project } from '../../engine/workspace/projects/project.js';
import type { Workspace } from '../../engine/workspace/workspace.js';
import { type Candidate, toCandidate } from './candidate.js';
import { contextOf, outlineWith } from '../../semantic/context.js';
import { findRemovables, type Removable } from './leftovers.js';
import type { WorkspaceScan } from '../../semantic/scan.js';
import { allVisited, followLeads, type Lead, leadsIn, type Selected } from './selection.js';
import { filesToSkip, type Skipped } from '../../engine/plan/skipped.js';
import { Suppressions } from '../../engine/plan/suppressions.js';
import { type BlindSpot, survey } from '../../engine/plan/survey.js';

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

export interface Listener {
  onStep(phase: 'parse' | 'analyse', project: Project): void;
  onCandidate?(candidate: Candidate): void;
}

interface Outcome {
  readonly analysis?: FileAnalysis;
  readonly error?: string;
  /** The files outside the program that a rule should have seen. */
  readonly missing: readonly string[];
}

export class Analyst {
  /** The leads that `readAhead` found, until they are used. */
  readonly #early = new Map<string, readonly Lead[]>();

  constructor(
    private readonly workspace: Workspace,
    private readonly scan: WorkspaceScan,
    private readonly terms: { readonly shortcuts: boolean; readonly surveys: boolean },
    private readonly listener: Listener,
  ) {}

  /** Searches the texts that are about to be analysed. That takes no compiler, which can parse meanwhile. */
  readAhead(files: readonly string[], rules: readonly Rule[]): void {
    const { sources, limits } = this.workspace;
    for (const file of files) {
      const content = sources.get(file);
      if (content && !limits.isInDoubt(content) && !isGenerated(file, content.text))
        this.#early.set(file, leadsIn(this.scan.gistOf(file), rules, this.scan));
    }
  }

  analyse(assignment: Assignment, draft: Draft): Analysis {
    const { workspace } = this;
    const { project, files, rules } = assignment;
    this.listener.onStep('parse', project);
    // The tree of a file without a sign is never fetched, and a project without one needs no types.
    const leads = files.map((file) => [file, this.#leadsOf(file, rules, draft)] as const);
    const promising = new Map(leads.filter(([, found]) => found.length > 0 || !this.terms.shortcuts));
    const skip = (program: NativeProgram): Map<string, Skipped> =>
      filesToSkip(files, project, program, draft, workspace.compilers);
    if (promising.size === 0)
      return { files: new Map(), skipped: workspace.programs.withSyntax(project, files, draft, skip), blindSpots: [] };

    const members = new Set(files);
    let outline = outlineWith(members, project, workspace);
    const withProgram = <Result>(use: (program: NativeProgram) => Result): Result =>
      workspace.programs.withTypes(project, outline, draft, use);
    const skipped = withProgram(skip);
    const found = new Map<string, FileAnalysis>();
    this.listener.onStep('analyse', project);
    // Evidence may lie in a project that depends on this one. Such files join the program, and whoever asked runs again.
    for (let waiting = [...promising].filter(([file]) => !skipped.has(file)); waiting.length > 0;) {
      const outcomes = withProgram((program) => this.#checkAll(waiting, assignment, program, draft));
      waiting = waiting.filter(([file]) => outcomes.get(file)?.missing.some((each) => !members.has(each)));
      for (const [file, { analysis, error, missing }] of outcomes) {
        for (const each of missing) members.add(each);
        if (analysis) found.set(file, analysis);
        else found.delete(file);
        if (error) skipped.set(file, { error });
      }
      if (waiting.length > 0) outline = outlineWith(members, project, workspace);
    }
    const isFirstLook = this.terms.surveys && found.size > 0 && draft.changed.size === 0;
    return {
      files: found,
      skipped,
      blindSpots: isFirstLook ? withProgram((program) => survey(program, project, workspace)) : [],
    };
  }

  #leadsOf(file: string, rules: readonly Rule[], draft: Draft): readonly Lead[] {
    const early = this.#early.get(file);
    this.#early.delete(file);
    const edited = draft.changed.get(file);
    if (edited !== undefined) return leadsIn(gistOf(edited), rules, this.scan);
    const holds = early?.every((lead) => lead.rules.every((rule) => rules.includes(rule)));
    return (holds && early) || leadsIn(this.scan.gistOf(file), rules, this.scan);
  }

  #checkAll(
    files: readonly (readonly [string, readonly Lead[]])[],
    { project, rules }: Assignment,
    program: NativeProgram,
    draft: Draft,
  ): Map<string, Outcome> {
    const { workspace } = this;
    const { checker } = program;
    const missing: string[] = [];
    const context = contextOf({ workspace, project, program, checker, draft, scan: this.scan }, (file) =>
      missing.push(file),
    );
    const outcomes = new Map<string, Outcome>();
    const leadsOf = new Map(files);
    const select = (file: ts.SourceFile): Selected[] =>
      this.terms.shortcuts ? followLeads(file, leadsOf.get(file.fileName) ?? [], this.scan) : allVisited(file, rules);
    // Selecting asks the compiler nothing, so it can get the next trees ready meanwhile.
    const selections = Array.from(program.sourceFiles([...leadsOf.keys()]), (file) => [file, select(file)] as const);
    try {
      checker.foresee(selections.flatMap(([, nodes]) => nodes.map(({ node }) => node)));
    } catch {
      // The rule that asks will meet the failure, and it is then put down to the right file.
    }
    for (const [file, nodes] of selections) {
      const name = file.fileName;
      if (nodes.length === 0) continue;
      try {
        outcomes.set(name, { analysis: this.#check(file, nodes, context), missing: missing.splice(0) });
      } catch (error) {
        missing.length = 0;
        outcomes.set(name, {
          error: isStackOverflow(error) ? TOO_DEEP : `could not be analysed: ${messageOf(error)}`,
          missing: [],
        });
      }
      for (const candidate of outcomes.get(name)?.analysis?.candidates ?? []) this.listener.onCandidate?.(candidate);
    }
    return outcomes;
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
