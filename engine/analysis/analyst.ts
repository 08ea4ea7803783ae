// Runs the rules over one project's files.
import type { NativeProgram } from '../compiler/native/program.js';
import { isStackOverflow, TOO_DEEP } from '../compiler/nesting.js';
import type { ts } from '../compiler/ts.js';
import type { Context, Rule, Scan } from '../rule/rule.js';
import { groupBy } from '../support/collections.js';
import { messageOf } from '../support/errors.js';
import type { Draft } from '../text/draft.js';
import { UTF8 } from '../text/encoding.js';
import { placeFinder } from '../text/lines.js';
import type { Project } from '../workspace/projects/project.js';
import type { Workspace } from '../workspace/workspace.js';
import { type Candidate, toCandidate } from './candidate.js';
import { contextOf, outlineWith } from './context.js';
import { findRemovables, type Removable } from './leftovers.js';
import { scanOf } from './scan.js';
import { allVisited, followLeads, leadsIn, type Selected } from './selection.js';
import { hasSuppressions, Suppressions } from './suppressions.js';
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

/** A file that is to stay as it is: because it says so, or for an `error`. */
export interface Skipped {
  readonly error?: string;
}

export interface Analysis {
  /** Has an entry for each file in which a rule selected a node. */
  readonly files: ReadonlyMap<string, FileAnalysis>;
  readonly skipped: ReadonlyMap<string, Skipped>;
  readonly blindSpots: readonly BlindSpot[];
}

interface Selection {
  readonly file: ts.SourceFile;
  readonly nodes: readonly Selected[];
}

export class Analyst {
  readonly #scan: Scan;

  constructor(
    private readonly workspace: Workspace,
    private readonly shortcuts: boolean,
    private readonly onStep: (phase: 'parse' | 'analyse', project: Project) => void,
  ) {
    this.#scan = scanOf(workspace.sourceFiles, workspace.sources);
  }

  analyse(assignment: Assignment, draft: Draft): Analysis {
    const { project, files } = assignment;
    this.onStep('parse', project);
    return this.workspace.programs.parse(project, files, draft, (syntax) => {
      const { selections, skipped } = this.#selectAll(syntax, assignment, draft);
      if (selections.length === 0) return { files: new Map(), skipped, blindSpots: [] };
      this.onStep('analyse', project);
      const checked = this.#checkAll(selections, assignment, draft);
      return { ...checked, skipped: new Map([...skipped, ...checked.skipped]) };
    });
  }

  #selectAll(
    syntax: NativeProgram,
    { files, rules }: Assignment,
    draft: Draft,
  ): Pick<Analysis, 'skipped'> & { selections: Selection[] } {
    const syntaxErrors = groupBy(syntax.syntaxErrors(files), ({ file }) => file);
    const skipped = new Map<string, Skipped>();
    const selections: Selection[] = [];
    for (const name of files) {
      const text = draft.text(name) ?? '';
      const [error] = syntaxErrors.get(name) ?? [];
      const suppressing = hasSuppressions(text) ? syntax.sourceFile(name) : undefined;
      if (suppressing && new Suppressions(suppressing).wholeFile) skipped.set(name, {});
      else if (error) {
        const { line, column } = placeFinder(text)(error.start);
        skipped.set(name, { error: `syntax error at ${line}:${column}: ${error.message} The file was skipped.` });
      } else selections.push(...this.#select(text, () => syntax.sourceFile(name), rules));
    }
    return { selections, skipped };
  }

  /** The tree of a file without a sign is never fetched. */
  #select(text: string, fetch: () => ts.SourceFile | undefined, rules: readonly Rule[]): Selection[] {
    const leads = this.shortcuts ? leadsIn(text, rules, this.#scan) : undefined;
    const file = leads?.length === 0 ? undefined : fetch();
    if (!file) return [];
    const nodes = leads ? followLeads(file, leads, this.#scan) : allVisited(file, rules);
    return nodes.length > 0 ? [{ file, nodes }] : [];
  }

  /** Evidence may lie in a project that depends on this one. Such files join the program, and whoever asked for them runs again. */
  #checkAll(selections: readonly Selection[], { project, rules }: Assignment, draft: Draft): Analysis {
    const { workspace } = this;
    const files = new Map<string, FileAnalysis>();
    const skipped = new Map<string, Skipped>();
    const witnesses = new Set<string>(selections.map(({ file }) => file.fileName));
    let blindSpots: BlindSpot[] | undefined;
    for (let waiting = selections; waiting.length > 0;) {
      const program = workspace.programs.load(project, outlineWith(witnesses, project, workspace), draft);
      blindSpots ??= draft.changed.size === 0 ? survey(program, project, workspace.graphOf(project)) : [];
      const missing: string[] = [];
      const context = contextOf({ workspace, project, program, draft, scan: this.#scan }, (file) => missing.push(file));
      waiting = waiting.filter((selection) => {
        const name = selection.file.fileName;
        // The checker knows only its own trees. They are the ones that were scanned, unless the disk has changed.
        const own = program.sourceFile(name);
        const [current] = own === selection.file ? [selection] : this.#select(own?.text ?? '', () => own, rules);
        try {
          if (current) files.set(name, this.#check(current, context));
        } catch (error) {
          files.delete(name);
          skipped.set(name, {
            error: isStackOverflow(error) ? TOO_DEEP : `could not be analysed: ${messageOf(error)}`,
          });
        }
        const wanted = missing.splice(0);
        for (const file of wanted) witnesses.add(file);
        return wanted.length > 0;
      });
      program.close();
    }
    return { files, skipped, blindSpots: blindSpots ?? [] };
  }

  #check({ file, nodes }: Selection, context: Context): FileAnalysis {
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
