// What the plugin asks of its thread. Positions are offsets in the text that ESLint handed over.
import type { Range } from '../../engine/index.js';

export interface Request {
  readonly cwd: string;
  readonly file: string;
  readonly text: string;
  /** The ids of the rules that are on for this file. */
  readonly rules: readonly string[];
  readonly disabled: readonly DisabledLines[];
}

/** Where a comment turns a rule off. Lines count from 1. */
export interface DisabledLines {
  readonly rule: string;
  readonly first: number;
  readonly last: number;
}

export interface TextEdit extends Range {
  readonly text: string;
}

export interface LintProblem extends Range {
  readonly rule: string;
  readonly message: string;
  readonly fix?: readonly TextEdit[];
  readonly suggestion?: readonly TextEdit[];
}

export type Lint = (request: Request) => Promise<LintProblem[]>;
