// What the engine asks of a rule, and what it hands one.
import type { Proposal } from '../engine/codemod.js';
import type { Diagnostic } from '../engine/compiler/checks.js';
import type { ts } from '../engine/compiler/ts.js';
import type { Range } from '../engine/text/edits.js';
import type { Project } from '../engine/workspace/projects/project.js';

interface RuleMetadata {
  readonly id: string;
  /** What the rule finds, in a few words. */
  readonly summary: string;
  /** Whether it runs only when named by its id. */
  readonly isOptIn?: boolean;
  /** The oldest project compiler, as `[major, minor]`, on which the rule's advice holds. */
  readonly since?: readonly [number, number];
  /** Goes up by one when the rule starts to find more, so that an older baseline does not fail on that. From 1. */
  readonly revision?: number;
}

/** A rule as its author writes it. `Settings` is what it needs of the user's options. */
export interface RuleDefinition<Node extends ts.Node, Settings> extends RuleMetadata {
  /** Where the text shows a sign of the problem. Only the nodes around a sign are visited. */
  readonly signs?: Signs;
  /** A file whose text has none of these tokens is passed over. Leaving them out must change no result. */
  readonly tokens?: readonly string[];
  /** The kind of node that `select` and `check` are handed. */
  visits(node: ts.Node): node is Node;
  /** Narrows those nodes, by syntax only. */
  select?(node: NoInfer<Node>, scan: Scan): boolean;
  check(node: NoInfer<Node>, context: Context, settings: Settings): Report | undefined;
}

export interface RuleModule<Settings> extends RuleMetadata {
  readonly create: (settings: Settings) => Rule;
}

/** A rule with its settings, as the engine runs it. */
export interface Rule extends RuleMetadata {
  readonly signs?: Signs;
  readonly tokens?: readonly string[];
  visits(node: ts.Node): boolean;
  select(node: ts.Node, scan: Scan): boolean;
  check(node: ts.Node, context: Context): Report | undefined;
}

export function defineRule<Node extends ts.Node, Settings = unknown>(
  definition: RuleDefinition<Node, Settings>,
): RuleModule<Settings> {
  const { id, summary, since, revision, isOptIn, visits, select, check } = definition;
  return {
    id,
    summary,
    since,
    revision,
    isOptIn,
    create: (settings) => ({
      ...definition,
      select: (node, scan) => visits(node) && (select?.(node, scan) ?? true),
      check: (node, context) => (visits(node) ? check(node, context, settings) : undefined),
    }),
  };
}

export interface Scan {
  /** Each name that `namesIn` finds in any source file of the workspace, with the files that it is found in. */
  filesByName(namesIn: (text: string, scan: Scan) => readonly string[]): ReadonlyMap<string, readonly string[]>;
}

/** Gives positions in a file's text, from which the doc comments have been taken. */
export type Signs = (text: string, scan: Scan) => readonly number[];

export interface Context extends Scan {
  /** Always has `strictNullChecks` on, so that `undefined` shows in types. `project.options` has the truth. */
  readonly checker: ts.Checker;
  readonly project: Project;
  /** All of the workspace. */
  readonly projects: readonly Project[];
  /** Whether a project compiles a file of this one. It takes a program, so ask only about those that matter. */
  compiles(project: Project, file: string): boolean;
  /** The source files that contain `word`, among them those of dependent projects that can see `declaredIn`. */
  filesMentioning(word: string, declaredIn: ts.SourceFile): readonly ts.SourceFile[];
  /** Of those, the ones that can mean by `name` a type that is declared there. */
  filesNamingType(name: string, declaredIn: ts.SourceFile): readonly ts.SourceFile[];
  /** Of the given files, those that are in this project or in such a dependent. */
  filesInSight(files: readonly string[], declaredIn: ts.SourceFile): readonly ts.SourceFile[];
  /** The specifiers that lead to a module, or to one that may export something of it, in the files that have a `sign`. */
  importsOf(module: ts.SourceFile, sign?: RegExp): readonly ts.Node[];
  /** The code around a node: its whole file, or one script of a component. */
  scriptAround(node: ts.Node): Range;
  /** Whether the project's compiler takes a file for a CommonJS module. */
  isCommonJs(file: ts.SourceFile): boolean;
  /** The compiler's errors. It takes a full check of the file. */
  errorsIn(file: ts.SourceFile): readonly Diagnostic[];
  /** Whether a file's package is never published, so that all its users are in sight. */
  isPrivate(file: string): boolean;
  /** The text of any file, with the fixes so far. */
  read(file: string): string | undefined;
  /** The syntax tree of that text. The checker cannot be asked about it. */
  parse(file: string): ts.SourceFile;
}

/** What a rule says of a node. The adapter turns it into a proposal. */
export interface Report extends Pick<
  Proposal,
  'problem' | 'remarks' | 'advice' | 'importAdvice' | 'rewrites' | 'alternatives'
> {
  /** Where the finding points. */
  readonly node: ts.Node;
}
