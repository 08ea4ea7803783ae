// What passes between a jscodeshift worker and our thread.

export interface InputFile {
  /** Absent for bare source, which is a project by itself. */
  readonly path?: string;
  readonly source: string;
}

/** jscodeshift's options, with ours among them. */
export type Options = Record<string, unknown>;

export interface Batch {
  readonly transform: string;
  readonly files: readonly InputFile[];
  readonly options: Options;
}

export interface FileResult {
  /** The new source. Absent if the file is not ours to scan. */
  readonly output?: string;
  readonly reports: readonly string[];
  /** What is to be said of the project, and of no file. */
  readonly notes?: readonly string[];
  readonly error?: string;
}

/** One result for each file of the batch, or the reason why there is none. */
export type Reply = readonly FileResult[] | string;
