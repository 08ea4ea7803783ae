// Runs the rules over one project's files.
import { cached, closure, unique } from '../support/collections.js';
import type { Draft } from '../text/draft.js';
import { messageOf } from '../support/errors.js';
import { UTF8 } from '../text/encoding.js';
import { isDependency, isTypeScript } from '../support/paths.js';
import type { ProgramInput } from '../compiler/classic/programs.js';
import type { Project } from '../workspace/projects/project.js';
import type { Context, Rule, Scan } from '../rule/rule.js';
import type { Run } from '../migration/run.js';
import { ts } from '../compiler/ts.js';
import { type Candidate, toCandidate } from './candidate.js';
import { findRemovables, type Removable } from './leftovers.js';
import { isStackOverflow, nodesWithinLimit, TOO_DEEP } from '../compiler/nesting.js';
import { scanOf } from './scan.js';
import { allVisited, followLeads, leadsIn, type Selected } from './selection.js';
import { Suppressions } from './suppressions.js';

export interface FileAnalysis {
  readonly candidates: readonly Candidate[];
  readonly removables: readonly Removable[];
}

interface Parsed {
  readonly file: ts.SourceFile;
  readonly nodes: readonly ts.Node[];
  readonly error?: ts.DiagnosticWithLocation;
}

interface Selection {
  readonly file: ts.SourceFile;
  readonly nodes: readonly Selected[];
}

export class Analyst {
  readonly #scan: Scan;
  readonly #options = new Map<Project, ts.CompilerOptions>();
  readonly #surveyed = new Set<Project>();
  #lastProgram?: { readonly project: Project; readonly program: ts.Program };

  constructor(private readonly run: Run) {
    this.#scan = scanOf([...run.workspace.listing].filter(isTypeScript), run.sources);
  }

  /** Has an entry for each file in which a rule selected a node. */
  analyse(project: Project, files: readonly string[], rules: readonly Rule[], draft: Draft): Map<string, FileAnalysis> {
    const { run } = this;
    if (this.#lastProgram?.project !== project) this.#lastProgram = undefined;
    run.programs.retain((file) => isDependency(file) || project.roots.has(file) || this.#lastProgram !== undefined);
    run.progress('parse', project);
    const selections = files.flatMap((file) => this.#select(project, file, rules, draft) ?? []);
    if (selections.length === 0) return new Map();

    run.progress('analyse', project);
    // Evidence may lie in a project that depends on this one. Such files join the program, and the rules run again.
    const witnesses = new Set<string>();
    const selected = selections.map(({ file }) => file.fileName);
    for (;;) {
      const known = witnesses.size;
      const context = this.#context(project, this.#load(project, selected, witnesses, draft), witnesses, draft);
      const results = selections.map(({ file, nodes }) => [file.fileName, this.#check(file, nodes, context)] as const);
      if (witnesses.size === known) return new Map(results);
    }
  }

  #input(project: Project, roots: readonly string[], draft: Draft): ProgramInput {
    return {
      roots,
      options: {
        ...cached(this.#options, project, () => this.run.programs.compiler.optionsOf(project)),
        strictNullChecks: true,
        strictFunctionTypes: true,
        preserveSymlinks: false,
      },
      directory: project.directory,
      redirects: [],
      textOf: (file) => this.run.textForCompiler(file, draft),
    };
  }

  /** Refuses a file that nests too deeply. */
  #parse(project: Project, name: string, draft: Draft): Parsed | undefined {
    try {
      const program = this.run.programs.parse(this.#input(project, [name], draft));
      const file = program.getSourceFile(name);
      if (!file) return undefined;
      const nodes = nodesWithinLimit(file);
      if (nodes) return { file, nodes, error: program.getSyntacticDiagnostics(file)[0] };
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
    }
    return this.run.refuse(name, TOO_DEEP);
  }

  #select(project: Project, name: string, rules: readonly Rule[], draft: Draft): Selection | undefined {
    const { run } = this;
    const parsed = this.#parse(project, name, draft);
    if (!parsed) return undefined;
    const { file, error } = parsed;
    if (new Suppressions(file).wholeFile) return run.protect(name);
    if (error) {
      const { line, character } = file.getLineAndCharacterOfPosition(error.start);
      const text = ts.flattenDiagnosticMessageText(error.messageText, ' ');
      return run.skip(name, `syntax error at ${line + 1}:${character + 1}: ${text} The file was skipped.`);
    }
    const nodes = run.shortcuts
      ? followLeads(file, leadsIn(file.text, rules, this.#scan), this.#scan)
      : allVisited(file, rules);
    return nodes.length > 0 ? { file, nodes } : undefined;
  }

  #load(project: Project, selected: readonly string[], witnesses: ReadonlySet<string>, draft: Draft): ts.Program {
    const { workspace, programs, blindSpots } = this.run;
    const viewers = unique([project, ...[...witnesses].flatMap((file) => workspace.projectsSeeing(file))]);
    const redirects = viewers.flatMap((each) => workspace.graphOf(each).redirects).reverse();
    const input = { ...this.#input(project, unique([...project.roots, ...selected, ...witnesses]), draft), redirects };
    const create = (): ts.Program => {
      const created = programs.create(input, this.#lastProgram?.program);
      created.getTypeChecker();
      return created;
    };
    let program: ts.Program;
    try {
      program = create();
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      // A file that is not being scanned has not been held to the limit yet.
      for (const file of workspace.graphOf(project).files) this.#parse(project, file, draft);
      program = create();
    }
    this.#lastProgram = { project, program };
    if (!this.#surveyed.has(project))
      blindSpots.survey(
        program,
        [...project.roots].flatMap((file) => program.getSourceFile(file) ?? []),
      );
    this.#surveyed.add(project);
    return program;
  }

  #context(project: Project, program: ts.Program, witnesses: Set<string>, draft: Draft): Context {
    const { workspace } = this.run;
    const files = program.getSourceFiles().filter(({ fileName }) => !isDependency(fileName));
    const checker = program.getTypeChecker();
    return {
      ...this.#scan,
      checker,
      project,
      read: (file) => draft.text(file),
      projectsOf: (file) =>
        unique([
          project,
          ...workspace.projectsSeeing(file).filter((each) => !each.loose && workspace.graphOf(each).own.has(file)),
        ]),
      filesMentioning: (word, { fileName }) => {
        for (const viewer of workspace.projectsSeeing(fileName)) {
          if (viewer === project) continue;
          const graph = workspace.graphOf(viewer);
          for (const file of closure([fileName], graph.importersOf)) {
            if (!program.getSourceFile(file) && draft.text(file)?.includes(word)) witnesses.add(file);
          }
        }
        return files.filter(({ text }) => text.includes(word));
      },
      filesInSight: (names) => {
        for (const name of names) if (!program.getSourceFile(name)) witnesses.add(name);
        return names.flatMap((name) => program.getSourceFile(name) ?? []);
      },
    };
  }

  #check(file: ts.SourceFile, nodes: Selection['nodes'], context: Context): FileAnalysis {
    const suppressions = new Suppressions(file);
    const encoding = this.run.sources.get(file.fileName)?.encoding ?? UTF8;
    const isCovered = ({ edits }: Candidate['rewrites'][number]): boolean =>
      edits.some((edit) => edit.file === file.fileName && suppressions.overlaps(edit));
    try {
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
    } catch (error) {
      this.run.skip(file.fileName, isStackOverflow(error) ? TOO_DEEP : `could not be analysed: ${messageOf(error)}`);
      return { candidates: [], removables: [] };
    }
  }
}
