// The engine's input. A codemod proposes edits, and the engine asks the compiler which of them stand.
import type { Options } from './compiler/setup.js';
import type { Phase } from './model.js';
import type { Draft } from './text/draft.js';
import type { Edit, Range } from './text/edits.js';
import type { Project } from './workspace/projects/project.js';
import type { Workspace } from './workspace/workspace.js';

/** All that one run does: the steps in order, and then the rules. */
export interface Codemods {
  readonly steps?: readonly Step[];
  /** Whether the steps must leave the emitted JavaScript as it is. */
  readonly typesOnly?: boolean;
  readonly rules?: Rules;
}

/**
 * Our own rules, as one codemod. It is asked again until it proposes nothing that can be made. Its edits keep the
 * JavaScript and the meaning of types. It deletes no file, and adds only files that import nothing.
 */
export interface Rules {
  propose(snapshot: Snapshot): Promise<RulesResult>;
}

/** Somebody else's codemod. It runs once, on what the earlier steps have made, and may change anything. */
export interface Step {
  readonly id: string;
  propose(snapshot: Snapshot): Promise<StepResult>;
}

/** The code as it is when a codemod is asked. */
export interface Snapshot {
  /** The files to look at. In a later round, these are the ones that had a proposal or can see an edit. */
  readonly files: ReadonlyMap<Project, readonly string[]>;
  /** The text of any file, with the fixes so far. */
  readonly draft: Draft;
  readonly workspace: Workspace;
  /** Whether unsafe rewrites are tried. If not, a codemod need not work them out in full. */
  readonly unsafe: boolean;
  /** Whether the user asked for a file to be changed. */
  isEditable(file: string): boolean;
  /** Tells the user which project or file is being worked on. */
  onProgress(subject: Project | string, detail?: string): void;
  /** The same, for other work. */
  onActivity(subject: string, phase: Phase, detail?: string): void;
}

interface Result {
  /** Why a file could not be handled. The other files go ahead. */
  readonly errors?: ReadonlyMap<string, string>;
  readonly notices?: readonly string[];
}

export interface RulesResult extends Result {
  readonly proposals: readonly Proposal[];
  /** Given the edits of one file that are about to be tried, the further edits that go with them. */
  cleanUp?(file: string, edits: readonly Edit[]): CleanUp;
}

export interface StepResult extends Result {
  readonly proposals: readonly FileProposal[];
  /** Whether it changes only files that it is given, each by itself. It can then be asked about other files. */
  readonly isPerFile?: boolean;
  /** Edits that a suppression comment forbids. */
  readonly suppressed?: readonly Edit[];
}

/** What a step does to one file. A move is one proposal, at the old name. */
export interface FileProposal extends Proposal {
  readonly rewrites: readonly [Rewrite];
  /** Whether it must never be written, as when git ignores the file. */
  readonly isExcluded?: boolean;
}

export interface CleanUp {
  /** For example, the removal of an import that is no longer used. */
  readonly edits: readonly Edit[];
  /** The given edits that made them necessary. Their fixes can only be made together. */
  readonly causes: readonly Edit[];
}

/** One problem in the code, and the ways to rewrite it. It is plain data, and becomes one finding. */
export interface Proposal extends Range {
  readonly rule: string;
  readonly file: string;
  /** Identifies it within its file and rule, wherever its lines move. */
  readonly fingerprint: string;
  /** Where the fingerprint has a part for each edit. */
  readonly parts?: readonly (Range & { readonly fingerprint: string; readonly context: string })[];
  /** Whether a transform could read the file only with more syntax than jscodeshift's parser knows. */
  readonly hasNewSyntax?: boolean;
  /** One sentence on what goes wrong with the code as it is. */
  readonly problem: string;
  /** Other places that show it. */
  readonly remarks?: readonly Remark[];
  /** One sentence on what to do when no rewrite can be made. */
  readonly advice: string;
  /** The same, for when the error lies in an import or a file that a rewrite adds. */
  readonly importAdvice?: string;
  /** The oldest TypeScript that reads its rewrites as they are meant. */
  readonly needsTypeScript?: string;
  /** Best first. With none, the finding is `manual`. */
  readonly rewrites: readonly Rewrite[];
  /** Forms that are never picked automatically, but that a reviewer may choose. */
  readonly alternatives?: readonly Rewrite[];
}

export interface Rewrite {
  /** Names the form for the user. */
  readonly label: string;
  readonly edits: readonly Edit[];
  /** One sentence on why the rewrite waits for `--unsafe`. Unsafe rewrites rank after safe ones. */
  readonly unsafe?: string;
  /** Whether an unsafe rewrite is verified without `--unsafe` too, since it is likely to be rejected. */
  readonly isDoubtful?: boolean;
  /** Whether the user asked for this very form, and so for whatever it does to the type's meaning. */
  readonly isRequested?: boolean;
  readonly precondition?: Precondition;
  readonly repairs?: Repairs;
  /** Why the rewrite is not a better one. */
  readonly remark?: Remark;
}

/** Further edits, each of which is made only if the rewrite does not compile without it. */
export interface Repairs {
  /** Opens the sentence that lists the ones that were made. */
  readonly label: string;
  readonly candidates: readonly Repair[];
}

/** The range is that of the code which the edit repairs. */
export interface Repair extends Range {
  readonly edit: Edit;
}

/** What a rewrite assumes, put so that the compiler can test it. If the test fails, the rewrite is not tried. */
export interface Precondition {
  /** They are never written. They must add no error. */
  readonly edits: readonly Edit[];
  /** The test runs with these options over the project's own. */
  readonly compilerOptions: Options;
  /** What an error means. It becomes a remark on the other rewrites. */
  readonly failure: string;
}

export interface Remark {
  /** A sentence without its full stop, which the place completes if there is one. */
  readonly text: string;
  readonly at?: { readonly file: string; readonly start: number };
}
