// What passes between the engine and a process that runs a user's codemod.
import type { Blob } from '../../engine/text/content.js';

export type ScriptOptions = Readonly<Record<string, unknown>>;

/** What a codemod made of one file. One that is deleted has neither a text nor a blob. */
export interface FileOutput {
  readonly file: string;
  /** It keeps the file's encoding and mode. */
  readonly text?: string;
  readonly blob?: Blob;
  readonly movedFrom?: string;
  /** Whether git ignores the file. */
  readonly isIgnored?: boolean;
  /** Whether jscodeshift's own parser failed on the file. */
  readonly hasNewSyntax?: boolean;
}

/** What a codemod made of all the files. */
export interface Output {
  readonly files: readonly FileOutput[];
  readonly errors?: ReadonlyMap<string, string>;
  readonly notices?: readonly string[];
  /** Whether it changes only files that it is given, each by itself. */
  readonly isPerFile?: boolean;
}

/** All that it takes to build a ts-morph `Project`. */
export interface ProjectInput {
  readonly configFile?: string;
  /** The texts of its source files. */
  readonly files: ReadonlyMap<string, string>;
  /** The files that earlier codemods have changed. A deleted one has nothing. */
  readonly changed: ReadonlyMap<string, Blob | undefined>;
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
