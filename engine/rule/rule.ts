// What the engine asks of a rule, and what it hands one.
import type { Edit } from '../text/edits.js';
import type { Project } from '../workspace/projects/project.js';
import type { ts } from '../compiler/ts.js';

export interface Rule extends RuleBody {
  readonly id: string;
}

export interface RuleBody {
  /** The oldest project compiler, as `[major, minor]`, on which the rule's advice holds. */
  readonly since?: readonly [number, number];
  readonly kinds: readonly ts.SyntaxKind[];
  /** Narrows the nodes of those kinds, by syntax only. A project in which none is left needs no program. */
  select(node: ts.Node, scan: Scan): boolean;
  check(node: ts.Node, context: Context): Proposal | undefined;
}

export interface Scan {
  /** Every word inside a match of `pattern` (or its first group), in any source file of the workspace. */
  wordsIn(pattern: RegExp): ReadonlySet<string>;
}

export interface Context extends Scan {
  /** Always has `strictNullChecks` on, so that `undefined` shows in types. `project.options` has the truth. */
  readonly checker: ts.TypeChecker;
  readonly project: Project;
  /** Every project that compiles a file, `project` first. */
  projectsOf(file: string): readonly Project[];
  /** The source files that contain `word`, among them those of dependent projects that can see `declaredIn`. */
  filesMentioning(word: string, declaredIn: ts.SourceFile): readonly ts.SourceFile[];
  /** The text of any file, with the fixes so far. */
  read(file: string): string | undefined;
}

export interface Proposal {
  /** Where the finding points. */
  readonly node: ts.Node;
  /** One sentence on what goes wrong with the code as it is. */
  readonly problem: string;
  /** One sentence on what to do when no rewrite can be made. */
  readonly advice: string;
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
}
