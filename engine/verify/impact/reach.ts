// Which projects, and which of their files, can see a change. Only those need checking.
import { createHash } from 'node:crypto';
import { verificationOptions } from '../../compiler/checks.js';
import { starOf, WITHOUT_OUTPUT } from '../../compiler/setup.js';
import { ts } from '../../compiler/ts.js';
import { cached, closure, unique } from '../../../support/collections.js';
import { isStandIn, isTypeScript } from '../../../support/paths.js';
import { Draft } from '../../text/draft.js';
import { type Graph, targetsOf } from '../../workspace/projects/graph.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Question } from '../checks/verifier.js';
import { Signatures } from './signatures.js';
import { changesExportedType, Spread, type Taint } from './spread.js';
import { type Contagion, followEdits } from './taint.js';

const AUGMENTS = /\bdeclare\s+(?:global|module)\b/;
const EXPORTS_GLOBALLY = /\bexport\s+as\s+namespace\b/;
const HEADER = /^(?:#!.*)?(?:\s|\/\/.*[\r\n]|\/\*(?:[^*]|\*(?!\/))*\*\/)*/;
const MODULE_SYNTAX = /^(?:export\b|import\s*(?:type\s*)?(?:[{*"']|[\w$]+\s*(?:,|from\b)))/;
/** In characters of source. Less than this is checked sooner than a change is followed through it. */
const WORTH_FOLLOWING = 64_000;
const WORTH_A_FIRST_LOOK = 2_000_000;

interface Extent {
  readonly files: readonly string[];
  readonly mute?: Contagion['mute'];
}

export class Reach {
  readonly #signatures: Signatures;
  readonly #reached = new WeakMap<Question, Extent>();
  readonly #isGlobal = new Map<string, boolean>();
  readonly #ambient = new Map<Project, readonly string[]>();
  readonly #speakers = new Map<Project | string, Project>();

  constructor(
    private readonly workspace: Workspace,
    private readonly shortcuts: boolean,
  ) {
    this.#signatures = new Signatures(workspace);
  }

  /** The projects that may veto a change to a file. Of those that check alike, one speaks for all. */
  vetoersOf(file: string): readonly Project[] {
    const projects = this.workspace.projectsSeeing(file);
    if (!this.shortcuts) return projects;
    const speakerOf = (project: Project): Project =>
      cached(this.#speakers, project, () =>
        cached(this.#speakers, likenessOf(project, this.workspace.graphOf(project)), () => project),
      );
    return unique(projects.map(speakerOf));
  }

  sees(project: Project, file: string): boolean {
    return this.workspace.graphOf(project).files.has(file);
  }

  /** The project's own files in which the edits could cause an error. */
  affectedBy(question: Question): string[] {
    return this.#answeredFor(this.#extentOf(question).files, question);
  }

  /** The same, with the files of other projects that the change passes through. */
  reachedBy(question: Question): readonly string[] {
    const { files, mute } = this.#extentOf(question);
    const { own } = this.workspace.graphOf(question.project);
    return files.filter((file) => own.has(file) || !mute?.has(file));
  }

  /** Whether any other file could tell that this one is edited. */
  showsOutside(file: string, question: Question): boolean {
    const tree = this.#parse(file, question.base);
    if (!tree || tree.isDeclarationFile) return true;
    const own = question.edits.filter((edit) => edit.file === file);
    const exported = new Spread(tree, new Map(), question.project.options).from(own);
    if (!exported || (exported !== 'all' && exported.size === 0)) return false;
    return changesExportedType(tree, own) || !this.#signatures.staysTheSame(file, question);
  }

  /** By file. Nothing if a global may change. */
  exportsChangedBy(question: Question): ReadonlyMap<string, Taint> | undefined {
    const graph = this.workspace.graphOf(question.project);
    const taints = this.#contagion(question, graph)?.taints;
    return [...(taints ?? [])].some(([file, taint]) => taint === 'all' && this.isSeenByAll(file, graph))
      ? undefined
      : taints;
  }

  /** The edited files alone, if so much more can see them that it pays to look there first. */
  firstToCheck(question: Question): string[] {
    const edited = unique(question.edits.map(({ file }) => file));
    const own = this.#answeredFor(edited, question);
    const importers = own.length > 0 ? closure(edited, this.workspace.graphOf(question.project).importersOf) : [];
    return sizeOf(importers, question.base) > Math.max(WORTH_A_FIRST_LOOK, 4 * sizeOf(own, question.base)) ? own : [];
  }

  /** The files whose changes `file` can see: itself, then its imports, nearest first. */
  visibleFrom(project: Project, file: string): string[] {
    const graph = this.workspace.graphOf(project);
    const imported = (each: string): readonly string[] =>
      graph.files.has(each) ? targetsOf(graph.importsOf(each)) : [];
    const globals = [...graph.files].filter((each) => !this.shortcuts || this.isSeenByAll(each, graph));
    return [...closure([...closure([file], imported), ...globals], imported)];
  }

  /** A new file is in no graph. The projects that answer for its importers answer for it. */
  #answeredFor(files: Iterable<string>, { project, edits }: Question): string[] {
    const graph = this.workspace.graphOf(project);
    const ownsEdit = edits.some(({ file }) => graph.own.has(file));
    return [...files].filter(
      (file) => (graph.files.has(file) ? graph.own.has(file) : ownsEdit) && !this.workspace.summaries.isRefused(file),
    );
  }

  #extentOf(question: Question): Extent {
    return cached(this.#reached, question, () => {
      const { project, base } = question;
      const graph = this.workspace.graphOf(project);
      const edits = question.edits.filter(({ file }) => graph.files.has(file) || base.text(file) === undefined);
      const extent = this.shortcuts ? this.#follow({ project, base, edits }, graph) : undefined;
      return extent ?? { files: unique([...graph.files, ...edits.map(({ file }) => file)]) };
    });
  }

  /** Nothing if any file may be affected. */
  #follow(question: Question, graph: Graph): Extent | undefined {
    const { base, edits } = question;
    const importers = [
      ...closure(
        edits.map(({ file }) => file),
        graph.importersOf,
      ),
    ];
    const isSmall = sizeOf(importers, base) < WORTH_FOLLOWING;
    if (isSmall && !importers.some((file) => this.isSeenByAll(file, graph))) return { files: importers };
    const contagion = this.#contagion(question, graph);
    return contagion && { files: [...contagion.taints.keys()], mute: contagion.mute };
  }

  #contagion(question: Question, graph: Graph): Contagion | undefined {
    const { project, base, edits } = question;
    const { programs, components } = this.workspace;
    const read = (file: string): string => base.text(file) ?? '';
    return followEdits(edits, {
      graph,
      options: project.options,
      read,
      parse: (file) => this.#parse(file, base),
      foresee: (file) => {
        const isAsOnDisk = isTypeScript(file) && !base.changed.has(file);
        const text = isAsOnDisk ? this.#wholeTextOf(file, base) : undefined;
        if (text !== undefined) programs.foreseeTree(file, text);
      },
      parseScripts: (file) =>
        isTypeScript(file) ? programs.treeOf(file, components.codeOf(file, read(file))) : undefined,
      keepsDeclarations: (file) => this.#signatures.staysTheSame(file, question),
      exportsToAll: (file) => graph.implicit.has(file) || EXPORTS_GLOBALLY.test(read(file)),
      declaresGlobals: (file) => this.isSeenByAll(file, graph),
      isModule: (specifier, importer) =>
        !graph.importsOf(importer).find((each) => each.specifier === specifier)?.isUnresolved ||
        this.#ambientModules(project, base).some((pattern) => starOf(pattern, specifier) !== undefined),
    });
  }

  #ambientModules(project: Project, draft: Draft): readonly string[] {
    const { workspace } = this;
    return cached(this.#ambient, project, () =>
      workspace.programs.withTypes(project, workspace.graphOf(project), draft, ({ checker }) =>
        checker.getAmbientModules().map(({ name }) => name.slice(1, -1)),
      ),
    );
  }

  /** Whether a file can matter to code that does not import it. No fix changes the answer. */
  isSeenByAll(file: string, graph: Graph): boolean {
    return graph.implicit.has(file) || cached(this.#isGlobal, file, () => this.#declaresGlobals(file));
  }

  #declaresGlobals(file: string): boolean {
    const { summaries, sources } = this.workspace;
    const text = summaries.isRefused(file) ? undefined : sources.text(file);
    if (text === undefined) return false;
    if (AUGMENTS.test(text) || EXPORTS_GLOBALLY.test(text)) return true;
    if (isStandIn(file) || MODULE_SYNTAX.test(text.slice(0, 10_000).replace(HEADER, ''))) return false;
    const parsed = this.#parse(file, new Draft(sources));
    return !parsed || !ts.isExternalModule(parsed);
  }

  #parse(file: string, draft: Draft): ts.SourceFile | undefined {
    const text = this.#wholeTextOf(file, draft);
    return text === undefined ? undefined : this.workspace.programs.treeOf(file, text);
  }

  /** A component has no tree that shows all its uses and exports. */
  #wholeTextOf(file: string, draft: Draft): string | undefined {
    return isStandIn(file) || this.workspace.summaries.isRefused(file) ? undefined : draft.text(file);
  }
}

function sizeOf(files: Iterable<string>, draft: Draft): number {
  return [...files].reduce((sum, file) => sum + (draft.text(file)?.length ?? 0), 0);
}

/** Equal for projects that give the same files to the same compiler, and differ only in what they write where. */
function likenessOf(
  { options, legacyOptions, directory, typescript }: Project,
  { own, files, redirects }: Graph,
): string {
  const unwritten = {
    ...verificationOptions(options, directory),
    ...WITHOUT_OUTPUT,
    rootDir: options.rootDir,
    configFilePath: undefined,
  };
  const settings = [options, legacyOptions].map((each) => Object.entries({ ...each, ...unwritten }).sort());
  return createHash('sha256')
    .update(JSON.stringify([typescript, directory, settings, [...own], [...files], redirects]))
    .digest('hex');
}
