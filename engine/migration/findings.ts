// Words and places a candidate for the user.
import type { Candidate } from '../analysis/candidate.js';
import type { Finding, Replacement, Status } from '../model.js';
import { cached, compareText } from '../support/collections.js';
import { relative } from '../support/paths.js';
import type { Draft } from '../text/draft.js';
import type { Edit } from '../text/edits.js';
import { type Place, placeFinder } from '../text/lines.js';
import type { Untried } from '../verify/batches.js';
import { type Breakage, JAVASCRIPT_CHANGED } from '../verify/judge.js';
import type { Ledger } from './ledger.js';

export interface Rejection {
  readonly finding: Finding;
  /** The same finding, with another compiler's account of the breakage. */
  inWordsOf(breakage: Breakage): Finding;
}

/** Call its methods before the ledger records the candidate's round. */
export class Findings {
  readonly #places = new Map<string, (position: number) => Place>();

  constructor(
    private readonly cwd: string,
    private readonly original: Draft,
    private readonly ledger: Ledger<Finding>,
  ) {}

  describe(candidate: Candidate, outcome: Untried | { readonly status: 'fixed' }): Finding {
    const { problem, advice } = candidate;
    const rest =
      outcome.status === 'needs-unsafe' ? ` ${outcome.reason}` : outcome.status === 'manual' ? ` ${advice}` : '';
    return this.#locate(candidate, outcome.status, problem + rest);
  }

  reject(candidate: Candidate, first: Breakage): Rejection {
    const { problem, advice } = candidate;
    const located = this.#locate(candidate, 'rejected', '');
    const [name, trace] = [relative(this.cwd, first.file), this.ledger.tracer(first.file)];
    const inWordsOf = (breakage: Breakage): Finding => {
      const { line, column } = this.#place(first.file, trace(breakage).start);
      const message =
        breakage.code === JAVASCRIPT_CHANGED
          ? `${problem} The rewrite would change the JavaScript of ${name}: ${breakage.message}. Make it by hand if nothing relies on that.`
          : `${problem} The rewrite would add an error at ${name}:${line}:${column}: TS${breakage.code}: ${breakage.message} ${advice}`;
      return { ...located, message };
    };
    return { finding: inWordsOf(first), inWordsOf };
  }

  /** Identifies a candidate from one round to the next. */
  keyOf({ rule, file, fingerprint, start, end }: Candidate): string {
    return [rule, file, fingerprint, this.ledger.tracer(file)({ start, end }).start].join('\0');
  }

  replacement({ file, start, end, text }: Edit): Replacement {
    return { file: relative(this.cwd, file), from: this.#place(file, start), to: this.#place(file, end), text };
  }

  #locate(candidate: Candidate, status: Status, message: string): Finding {
    const { rule, file, fingerprint } = candidate;
    const { start, end } = this.ledger.tracer(file)(candidate);
    const { line: endLine, column: endColumn } = this.#place(file, end);
    return {
      rule,
      file: relative(this.cwd, file),
      ...this.#place(file, start),
      endLine,
      endColumn,
      status,
      message,
      fingerprint,
    };
  }

  #place(file: string, position: number): Place {
    return cached(this.#places, file, () => placeFinder(this.original.text(file) ?? ''))(position);
  }
}

export function byPlace(a: Finding, b: Finding): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column || compareText(a.rule, b.rule);
}
