// Words and places a candidate for the user.
import type { Candidate } from '../analysis/candidate.js';
import { cached, compareText } from '../support/collections.js';
import type { Edit } from '../text/edits.js';
import type { Ledger } from './ledger.js';
import { type Place, placeFinder } from '../text/lines.js';
import type { Finding, Replacement, Status } from '../model.js';
import type { Run } from './run.js';
import { JAVASCRIPT_CHANGED } from '../verify/judge.js';
import type { Verdict } from '../verify/solver.js';

export type Outcome = Verdict | { readonly status: 'fixed' | 'manual' };

export class Findings {
  readonly #places = new Map<string, (position: number) => Place>();

  constructor(
    private readonly run: Run,
    private readonly ledger: Ledger<Finding>,
  ) {}

  /** Call it before the ledger records the candidate's round. */
  describe(candidate: Candidate, outcome: Outcome): Finding {
    const { rule, file, fingerprint } = candidate;
    const { start, end } = this.ledger.original(file, candidate);
    const { line: endLine, column: endColumn } = this.#place(file, end);
    const status: Status = outcome.status;
    const message = this.#message(candidate, outcome);
    return {
      rule,
      file: this.run.name(file),
      ...this.#place(file, start),
      endLine,
      endColumn,
      status,
      message,
      fingerprint,
    };
  }

  describeAll(outcomes: ReadonlyMap<Candidate, Outcome>): Finding[] {
    return [...outcomes].map(([candidate, outcome]) => this.describe(candidate, outcome));
  }

  /** Identifies a candidate from one round to the next. */
  keyOf({ rule, file, fingerprint, start, end }: Candidate): string {
    return [rule, file, fingerprint, this.ledger.original(file, { start, end }).start].join('\0');
  }

  replacement({ file, start, end, text }: Edit): Replacement {
    return { file: this.run.name(file), from: this.#place(file, start), to: this.#place(file, end), text };
  }

  #message({ problem, advice }: Candidate, outcome: Outcome): string {
    if (outcome.status === 'needs-unsafe') return `${problem} ${outcome.reason}`;
    if (outcome.status !== 'rejected') return outcome.status === 'fixed' ? problem : `${problem} ${advice}`;
    const { file, code, message } = outcome.breakage;
    if (code === JAVASCRIPT_CHANGED) {
      return `${problem} The rewrite would change the JavaScript of ${this.run.name(file)}: ${message}. Make it by hand if nothing relies on that.`;
    }
    const { line, column } = this.#place(file, this.ledger.original(file, outcome.breakage).start);
    return `${problem} The rewrite would add an error at ${this.run.name(file)}:${line}:${column}: TS${code}: ${message} ${advice}`;
  }

  #place(file: string, position: number): Place {
    return cached(this.#places, file, () => placeFinder(this.run.sources.text(file) ?? ''))(position);
  }
}

export function byPlace(a: Finding, b: Finding): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column || compareText(a.rule, b.rule);
}
