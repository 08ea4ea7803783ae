// What verification needs of a compiler.
import path from 'node:path';
import { ArrayshiftError, messageOf } from '../../support/errors.js';
import type { Range } from '../text/edits.js';
import type { Redirect, Setup } from './setup.js';

export interface Diagnostic {
  readonly file: string;
  readonly start: number;
  readonly end: number;
  /** It is 0 for an error that is not the compiler's. */
  readonly code: number;
  readonly message: string;
  /** The further lines of the message, which go from the whole to the part that is at fault. */
  readonly details?: readonly string[];
  /** Whether it is one that the project's `tsc` does not look for, although it breaks the code. */
  readonly isUnreported?: boolean;
}

export function wholeMessage({ message, details = [] }: Pick<Diagnostic, 'message' | 'details'>): string {
  return [message, ...details].join(' ');
}

/** The code that a framework's tool makes of a component, for a compiler to check. */
export interface Translation {
  readonly code: string;
  /** Where each error of one check lies in the component. Nothing for one that the tool does not report. */
  originsOf(errors: readonly Diagnostic[]): (Range | undefined)[];
}

export interface ProgramConfig {
  readonly setup: Setup;
  readonly roots: readonly string[];
  readonly redirects: readonly Redirect[];
}

/** The texts to read in place of what is on disk. `null` stands for a file that is not there. */
export type Overlay = ReadonlyMap<string, string | null>;

/** They are fixed for the life of a program, since a compiler keeps what it has found out about imports. */
export function absentFiles(overlay: Overlay): string[] {
  return [...overlay].flatMap(([file, text]) => (text === null ? file : []));
}

/** A project, open in a compiler. */
export interface Program {
  /** Syntax and type errors, and declaration errors if the project emits declarations. */
  errors(overlay: Overlay, files: readonly string[]): Diagnostic[];
  javaScript(overlay: Overlay, files: readonly string[]): Map<string, string>;
  /** Each file's declarations. A file is missing if they cannot be emitted, or not in full. */
  declarations(overlay: Overlay, files: readonly string[]): Map<string, string>;
  close(): void;
}

export interface Compiler {
  readonly name: string;
  /** `overlay` is the first that will be asked about. */
  open(config: ProgramConfig, overlay: Overlay): Program;
  /** What a build of the tsconfig, as it is on disk, would report outside any source file. */
  configErrors(configFile: string): Pick<Diagnostic, 'code' | 'message'>[];
}

/** Words for the user, when a compiler throws or dies. */
export function compilerFailure(version: string, error: unknown): ArrayshiftError {
  if (error instanceof ArrayshiftError) return error;
  const cause = messageOf(error).split('\n')[0] ?? '';
  // All that shows of a killed process is that its pipes are closed.
  if (/\b(?:EPIPE|ECONNRESET|EBADF|Unexpected EOF)\b/.test(cause))
    return new ArrayshiftError(
      `TypeScript ${version} stopped in the middle of its work: its process was killed or crashed, most often for lack of memory. Free some memory or raise the container's limit, and run again. Nothing was written.`,
    );
  return new ArrayshiftError(`TypeScript ${version} stopped with an error: ${cause}. Nothing was written.`);
}

/** Options under which nothing is hidden from a check, and emitted code can be compared. */
const VERIFYING = {
  skipLibCheck: false,
  noCheck: false,
  noEmit: false,
  noEmitOnError: false,
  emitDeclarationOnly: false,
  // Referenced projects are read from source, which `composite` would forbid.
  composite: false,
  incremental: false,
  tsBuildInfoFile: undefined,
  declarationMap: false,
  sourceMap: false,
  inlineSourceMap: false,
  inlineSources: false,
  // A comment marks a type that declarations cannot spell out.
  removeComments: false,
  stripInternal: false,
  outFile: undefined,
};

interface EmitOptions {
  readonly declaration?: boolean;
  readonly composite?: boolean;
  readonly outDir?: string;
  readonly rootDir?: string;
}

/** What to lay over a project's options. Output is only ever captured in memory. */
export function verificationOptions(given: EmitOptions, directory: string): typeof VERIFYING & EmitOptions {
  return {
    ...VERIFYING,
    declaration: Boolean(given.declaration || given.composite),
    outDir: given.outDir ?? `${directory}/.arrayshift-emit`,
    // Since TypeScript 6, an `outDir` confines the sources to the config's directory. Ours must not.
    rootDir: given.rootDir ?? (given.outDir ? undefined : path.parse(directory).root),
  };
}

/** What a compiler writes before the `any` that stands for a type which it cannot spell out. */
export const ELIDED = '/*elided*/';
