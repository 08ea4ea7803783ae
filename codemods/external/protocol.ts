// What passes between the engine and a process that runs a user's codemod.
export type ScriptOptions = Readonly<Record<string, unknown>>;

/** What a codemod made of one file. */
export interface FileOutput {
  readonly file: string;
  /** Absent if the file is deleted. */
  readonly text?: string;
  readonly movedFrom?: string;
}

/** All that it takes to build a ts-morph `Project`. */
export interface ProjectInput {
  readonly configFile?: string;
  /** The texts of its source files. */
  readonly files: ReadonlyMap<string, string>;
  /** The files that earlier codemods have changed. A deleted one has no text. */
  readonly changed: ReadonlyMap<string, string | undefined>;
  /** By importer and specifier: the workspace file that is meant. */
  readonly imports: ReadonlyMap<string, ReadonlyMap<string, string>>;
}

export type Request =
  | { readonly kind: 'load'; readonly file: string; readonly options: ScriptOptions }
  | { readonly kind: 'transform'; readonly file: string; readonly text: string }
  | { readonly kind: 'migrate'; readonly project: ProjectInput };

export interface Reply {
  /** What the codemod threw. */
  readonly error?: string;
  /** After `load`: the request that it takes. */
  readonly takes?: 'transform' | 'migrate';
  readonly outputs?: readonly FileOutput[];
  /** What it passed to `api.report` and `api.stats`. */
  readonly reports?: readonly string[];
  readonly stats?: readonly (readonly [string, number])[];
}
