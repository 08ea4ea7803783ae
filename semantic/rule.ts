// What the engine asks of a rule, and what it hands one.
import type { Diagnostic } from '../engine/compiler/checks.js';
import type { ts } from '../engine/compiler/ts.js';
import type { Edit, Range } from '../engine/text/edits.js';
import type { Project } from '../engine/workspace/projects/project.js';

interface RuleMetadata {
  readonly id: string;
  /** What the rule finds, in a few words. */
  readonly summary: string;
  /** Whether it runs only when named by its id. */
  readonly isOptIn?: boolean;
  /** The oldest project compiler, as `[major, minor]`, on which the rule's advice holds. */
  readonly since?: readonly [number, number];
}

/** A rule as its author writes it. `Settings` is what it needs of the user's options. */
export interface RuleDefinition<Node extends ts.Node, Settings> extends RuleMetadata {
  /** Where the text shows a sign of the problem. Only the nodes around a sign are visited. */
  readonly signs: Signs;
  /** The kind of node that `select` and `check` are handed. */
  visits(node: ts.Node): node is Node;
  /** Narrows those nodes, by syntax only. */
  select?(node: NoInfer<Node>, scan: Scan): boolean;
  check(node: NoInfer<Node>, context: Context, settings: Settings): Proposal | undefined;
}

export interface RuleModule<Settings> extends RuleMetadata {
  readonly create: (settings: Settings) => Rule;
}

/** A rule with its settings, as the engine runs it. */
export interface Rule extends RuleMetadata {
  readonly signs: Signs;
  visits(node: ts.Node): boolean;
  select(node: ts.Node, scan: Scan): boolean;
  check(node: ts.Node, context: Context): Proposal | undefined;
}

export function defineRule<Node extends ts.Node, Settings = unknown>(
  definition: RuleDefinition<Node, Settings>,
): RuleModule<Settings> {
  const { id, summary, since, isOptIn, visits, select, check } = definition;
  return {
    id,
    summary,
    since,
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
  importsOf(module: ts.SourceFile, sign: RegExp): readonly ts.Node[];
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
}

export interface Proposal {
  /** Where the finding points. */
  readonly node: ts.Node;
  /** One sentence on what goes wrong with the code as it is. */
  readonly problem: string;
  /** Other places that show it. */
  readonly remarks?: readonly Remark[];
  /** One sentence on what to do when no rewrite can be made. */
  readonly advice: string;
  /** The same, for when it is an import or a file that a rewrite adds which fails. */
  readonly importAdvice?: string;
  /** Best first. With none, the finding is `manual`. */
  readonly rewrites: readonly Rewrite[];
  /** Forms that are never picked automatically, but that a reviewer may choose. */
  readonly alternatives?: readonly Rewrite[];
}

export interface Rewrite {
  /** Names the form, such as `Array<A & B>`. */
  readonly label: string;
  readonly edits: readonly Edit[];
  /** One sentence on why the rewrite waits for `--unsafe`. Unsafe rewrites rank after safe ones. */
  readonly unsafe?: string;
  /** Whether the user asked for this very form, and so for whatever it does to the type's meaning. */
  readonly isRequested?: boolean;
  readonly premise?: Premise;
  /** Why the rewrite is not a better one. */
  readonly remark?: Remark;
}

/** What a rewrite takes for granted, put so that the compiler can refute it. A refuted rewrite is not tried. */
export interface Premise {
  /** They are never written. Under `noUncheckedIndexedAccess` they must add no error. */
  readonly edits: readonly Edit[];
  /** What an error means. It becomes a remark on the other rewrites. */
  readonly denial: string;
}

export interface Remark {
  /** A sentence without its full stop, which the place completes if there is one. */
  readonly text: string;
  readonly at?: { readonly file: string; readonly start: number };
}
