// The engine's one input. A codemod proposes edits, and the engine asks the compiler which of them stand.
import type { Options } from './compiler/setup.js';
import type { Phase } from './model.js';
import type { Draft } from './text/draft.js';
import type { Edit, Range } from './text/edits.js';
import type { Project } from './workspace/projects/project.js';
import type { Workspace } from './workspace/workspace.js';

export interface Codemod {
  readonly id: string;
  /** Which checks its edits must pass, beyond "no new error". */
  readonly preserves: {
    readonly javascript: boolean;
    readonly meaning: boolean;
    /** Whether it deletes no file, and adds only files that import nothing and matter only to the files that it edits. */
    readonly modules: boolean;
  };
  /** Whether it is asked again after its edits are applied, until it proposes nothing that can be made. */
  readonly repeats: boolean;
  propose(snapshot: Snapshot): Promise<CodemodResult>;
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
  onProgress(subject: Project | string): void;
  /** The same, for other work. */
  onActivity(subject: string, phase: Phase): void;
}

export interface CodemodResult {
  readonly proposals: readonly Proposal[];
  /** Why a file could not be handled. The other files go ahead. */
  readonly errors?: ReadonlyMap<string, string>;
  readonly notices?: readonly string[];
  /** Given the edits of one file that are about to be tried, the further edits that go with them. */
  cleanUp?(file: string, edits: readonly Edit[]): CleanUp;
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
  /** One sentence on what goes wrong with the code as it is. */
  readonly problem: string;
  /** Other places that show it. */
  readonly remarks?: readonly Remark[];
  /** One sentence on what to do when no rewrite can be made. */
  readonly advice: string;
  /** The same, for when the error lies in an import or a file that a rewrite adds. */
  readonly importAdvice?: string;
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
