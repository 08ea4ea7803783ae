// The plan: plain data, which reporters format and `apply` writes.

/** Both count from 1; columns count UTF-16 code units, as the compiler's do. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

export type Status = 'fixed' | 'needs-unsafe' | 'rejected' | 'manual';

/** Paths are relative to the working directory. Places refer to the text as it was before the run. */
export interface Finding extends Place {
  readonly rule: string;
  readonly file: string;
  readonly endLine: number;
  readonly endColumn: number;
  readonly status: Status;
  /** The parts of `explanation`, in one line. */
  readonly message: string;
  readonly explanation: Explanation;
  /** Identifies the finding within its file and rule, wherever its lines move. */
  readonly fingerprint: string;
  /** For an outside codemod's finding: each of its edits. */
  readonly parts?: readonly FindingPart[];
  /** Whether a transform could read the file only with more syntax than jscodeshift's parser knows. */
  readonly hasNewSyntax?: boolean;
  /** For a `fixed` finding: its edits, and those of the fixes that it cannot be told apart from. */
  readonly replacements?: readonly Replacement[];
  /** For a `fixed` finding: whether it is fixed only because of `unsafe`. */
  readonly isUnsafe?: boolean;
  /** For a `fixed` finding: whether it rewrites a type that its package exports, and that package is published. */
  readonly changesPublishedType?: boolean;
  /** For a `fixed` finding: the oldest TypeScript that reads the fix as it is meant. */
  readonly needsTypeScript?: string;
  /** For a `fixed` finding: the code that was changed to keep it compiling, such as the reads that `assertReads` asserts. */
  readonly repairs?: readonly (Place & { readonly file: string })[];
}

export interface FindingPart extends Place {
  readonly endLine: number;
  readonly endColumn: number;
  /** Its part of the finding's. */
  readonly fingerprint: string;
  /** A hash of the line that it is on. */
  readonly context: string;
}

/** An error's line, as a codemod wrote it. */
export interface Excerpt extends Place {
  readonly file: string;
  readonly endColumn: number;
  readonly text: string;
  /** The compiler's code and words. */
  readonly reason: string;
  /** The lines that `reason` ends in, after its first. */
  readonly details: readonly string[];
}

export interface Explanation {
  /** What is wrong with the code. */
  readonly problem: string;
  /** What stands in the way of a fix, or of a better one. */
  readonly obstacle?: string;
  readonly advice?: string;
  /** For an outside codemod's change that adds an error. */
  readonly excerpt?: Excerpt;
}

export interface Replacement {
  readonly file: string;
  readonly from: Place;
  readonly to: Place;
  readonly text: string;
}

/** `legacy` is any code page. It is read one character to a byte, which gives every byte back unchanged. */
export interface Encoding {
  readonly charset: 'utf-8' | 'utf-16le' | 'utf-16be' | 'legacy';
  readonly bom: boolean;
}

/** As git writes it: a plain file, an executable one, or a symlink, whose text is its target. */
export type FileMode = '100644' | '100755' | '120000';

export interface FileChange {
  readonly file: string;
  /** Absent for a file that is to be created. */
  readonly before?: string;
  /** Empty for a file that is to be deleted. */
  readonly after: string;
  readonly isDeleted?: boolean;
  /** For a file that is to be created: the deleted file whose place it takes. */
  readonly movedFrom?: string;
  readonly encoding: Encoding;
  /** The encoding of `before`, if that is another. */
  readonly oldEncoding?: Encoding;
  /** Whether one of the two is no text. It then has the `legacy` encoding, and holds one byte in each character. */
  readonly isBinary?: boolean;
  /** Absent for a file that is plain before and after. */
  readonly modes?: { readonly before?: FileMode; readonly after?: FileMode };
}

export interface FileError {
  readonly file: string;
  readonly message: string;
}

export interface LeftOutFile {
  readonly file: string;
  readonly reason: string;
}

/** An error, at its place in the file as it would be written. */
export interface RemainingError extends Place {
  readonly file: string;
  /** It is 0 for an error that no compiler reports, such as JavaScript that an engine would refuse. */
  readonly code: number;
  readonly message: string;
}

/** Of the projects in scope. */
export interface TypeErrors {
  readonly before: number;
  readonly after: number;
  readonly remaining: readonly RemainingError[];
  /** How many of the remaining ones the plan adds. Only `allowErrors` lets it. */
  readonly added: number;
  /** How many `@ts-expect-error` comments `suppressErrors` adds. */
  readonly suppressed: number;
}

/** One step of a migration. The code compiles after it, given the steps before it. */
export interface Stage {
  /** The groups that it covers: more than one if fixes of different groups need each other. */
  readonly groups: readonly string[];
  readonly findings: readonly Finding[];
  readonly changes: readonly FileChange[];
}

export interface Plan {
  readonly cwd: string;
  readonly findings: readonly Finding[];
  readonly changes: readonly FileChange[];
  /** The files whose emitted JavaScript is not what it was. Only a codemod from outside can cause that. */
  readonly javaScriptChanges?: readonly string[];
  /** For a run of outside codemods. */
  readonly typeErrors?: TypeErrors;
  /** Files and configs that could not be handled. The rest of the plan stands without them. */
  readonly errors: readonly FileError[];
  /** What the user should know about the verdict, such as code that could not be checked. */
  readonly notices: readonly string[];
  /** The compilers that gave a verdict. */
  readonly compilers: readonly string[];
  readonly scannedFiles: readonly string[];
  readonly generatedFiles: readonly string[];
  /** The files that were asked for and not scanned, the generated ones too. Errors and what git ignores are not listed. */
  readonly leftOut: readonly LeftOutFile[];
  /** The files that a config with `noLib` includes. They are read under other options. */
  readonly filesWithoutLib?: readonly string[];
  /** Empty unless staging was asked for. */
  readonly stages: readonly Stage[];
}

export interface Staging {
  groupOf(finding: Finding): string;
  readonly maxFiles?: number;
}

export interface Question {
  readonly finding: Finding;
  /** The forms that compile, best first. */
  readonly forms: readonly { readonly label: string; readonly changes: readonly FileChange[] }[];
  readonly position: number;
  readonly total: number;
}

/** The index of the form to take, or what to do with this fix (`skip`) and all later ones (`rest`, `quit`). */
export type Answer = number | 'skip' | 'rest' | 'quit';

export type Phase = 'discover' | 'parse' | 'copy' | 'exec' | 'analyse' | 'verify' | 'stage';

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

export interface RunOptions {
  /** Files, directories or globs. The default is the working directory, or all of `project`. */
  readonly paths?: readonly string[];
  readonly cwd?: string;
  readonly unsafe?: boolean;
  /** Takes an outside codemod's changes even where they add errors. */
  readonly allowErrors?: boolean;
  /** The same, with a `@ts-expect-error` above each new error. A change whose error no comment can suppress is rejected. */
  readonly suppressErrors?: boolean;
  /** A tsconfig file, or its directory. */
  readonly project?: string;
  readonly ignore?: readonly string[];
  readonly compiler?: 'project' | 'native';
  /** Runs no code that the repository brings along: its compiler, formatter, component tools or configured codemods. */
  readonly untrusted?: boolean;
  /** A git ref: only files changed since it are scanned. */
  readonly since?: string;
  readonly shard?: Shard;
  readonly staging?: Staging;
  /** Asked about each verified fix. What it accepts is verified again. */
  readonly review?: (question: Question) => Promise<Answer>;
  /** `detail` names the number of files and, while verifying, the compiler. */
  readonly onProgress?: (phase: Phase, subject: string, detail?: string) => void;
}
