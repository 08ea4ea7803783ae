// Words and places a proposal for the user.
import type { Proposal, Remark, Rewrite } from '../codemod.js';
import { wholeMessage } from '../compiler/checks.js';
import type { Excerpt, Explanation, Finding, Place, Replacement, Status } from '../model.js';
import { cached, compareText, unique } from '../../support/collections.js';
import { shown, withShortPaths } from '../../support/paths.js';
import type { Draft } from '../text/draft.js';
import type { Edit, Range } from '../text/edits.js';
import { lineBreak, lineStart, placeFinder } from '../text/lines.js';
import type { Untried } from '../verify/search/batches.js';
import type { Regression } from '../verify/checks/change.js';
import type { Fix } from '../verify/search/trial.js';
import { adviceOn, briefly, describeRegression, reasonOf } from './obstacles.js';

const LONGEST_QUOTE = 200;

export interface Rejection {
  readonly finding: Finding;
  /** The same finding, with another compiler's account of the regression. */
  inWordsOf(regression: Regression): Finding;
}

/** Call its methods before the proposal's round is applied. */
export class Findings {
  readonly #places = new Map<string, (position: number) => Place>();

  constructor(
    private readonly cwd: string,
    private readonly original: Draft,
    /** Tells where a range of a file's text, as it is now, lies in the original. */
    private readonly tracer: (file: string) => (range: Range) => Range,
    /** `quotesCode` is for a change that the user cannot guess from the finding. */
    private readonly options: { readonly quotesCode?: boolean } = {},
  ) {}

  /** `regression` is what stood in the way of the proposal's best rewrite. */
  describe(proposal: Proposal, outcome: Untried, regression?: Regression): Finding {
    const [problem, { advice }] = [this.#problemOf(proposal), proposal];
    if (outcome.status === 'manual')
      return this.#locate(proposal, 'manual', { problem, advice: outcome.advice ?? advice });
    const { reason } = outcome;
    if (typeof reason !== 'string')
      return this.#locate(proposal, 'needs-unsafe', {
        problem,
        obstacle: `The rewrite ${describeRegression(reason, this.#namer(reason.file))}`,
      });
    const rewrite = proposal.rewrites.find(({ unsafe }) => unsafe === reason);
    const obstacle = sentences([rewrite && this.#whyNotBetter(proposal, rewrite, regression), reason]);
    return this.#locate(proposal, 'needs-unsafe', { problem, obstacle });
  }

  fixed({ proposal, rewrite }: Fix, regression: Regression | undefined): Finding {
    const repairs = (rewrite.repairs?.candidates ?? [])
      .map(({ edit: { file }, start }) => ({
        file: shown(this.cwd, file),
        ...this.#place(file, this.tracer(file)({ start, end: start }).start),
      }))
      .sort((a, b) => compareText(a.file, b.file) || a.line - b.line || a.column - b.column);
    const places = repairs.map(({ file, line, column }) => `${file}:${line}:${column}`).join(', ');
    const obstacle = sentences([
      this.#whyNotBetter(proposal, rewrite, regression),
      places && `${rewrite.repairs?.label} ${places}.`,
    ]);
    const finding = this.#locate(proposal, 'fixed', {
      problem: this.#problemOf(proposal),
      obstacle: obstacle || undefined,
    });
    return places ? { ...finding, repairs } : finding;
  }

  /** `others` are the further regressions of the same rewrite. */
  reject(proposal: Proposal, first: Regression, others: readonly Regression[]): Rejection {
    const problem = this.#problemOf(proposal);
    const located = this.#locate(proposal, 'rejected', { problem });
    const nameOf = this.#namer(first.file);
    const advice = adviceOn(first, proposal, this.cwd);
    const further = others
      .toSorted((a, b) => compareText(a.file, b.file) || a.start - b.start)
      .map((each) => briefly(each, this.#namer(each.file)))
      .filter((each) => each !== briefly(first, nameOf));
    const rest = further.length > 0 ? `Also in the way: ${unique(further).join(', ')}.` : undefined;
    const inWordsOf = (given: Regression): Finding => {
      const { quotesCode } = this.options;
      const regression = quotesCode ? inFull(given, this.cwd) : given;
      const obstacle = sentences([`The rewrite ${describeRegression(regression, nameOf)}`, rest]);
      const excerpt = quotesCode ? this.#excerptOf(regression) : undefined;
      return { ...located, ...worded({ problem, obstacle, advice, ...(excerpt && { excerpt }) }) };
    };
    return { finding: inWordsOf(first), inWordsOf };
  }

  /** A rejection for which no compiler is the cause. */
  refuse(proposal: Proposal, obstacle: string): Finding {
    return this.#locate(proposal, 'rejected', {
      problem: this.#problemOf(proposal),
      obstacle,
      advice: proposal.advice,
    });
  }

  /** Identifies a proposal from one round to the next. A fix inside it changes its fingerprint, but not this. */
  keyOf({ rule, file, start, end }: Proposal): string {
    return [rule, file, this.tracer(file)({ start, end }).start].join('\0');
  }

  replacement({ file, start, end, text }: Edit): Replacement {
    return { file: shown(this.cwd, file), from: this.#place(file, start), to: this.#place(file, end), text };
  }

  #locate(proposal: Proposal, status: Status, explanation: Explanation): Finding {
    const { rule, file, fingerprint } = proposal;
    const { start, end } = this.tracer(file)(proposal);
    const { line: endLine, column: endColumn } = this.#place(file, end);
    const parts = proposal.parts?.map(({ fingerprint: own, context, ...range }) => {
      const last = this.#place(file, range.end);
      return {
        fingerprint: own,
        context,
        ...this.#place(file, range.start),
        endLine: last.line,
        endColumn: last.column,
      };
    });
    return {
      rule,
      file: shown(this.cwd, file),
      ...this.#place(file, start),
      endLine,
      endColumn,
      status,
      ...worded(explanation),
      fingerprint,
      ...(parts && { parts }),
      ...(proposal.hasNewSyntax && { hasNewSyntax: true }),
    };
  }

  #excerptOf(regression: Regression): Excerpt | undefined {
    const { file, written, change } = regression;
    if (!written?.end) return undefined;
    const text = change.base.with(change.edits.filter((edit) => edit.file === file)).text(file) ?? '';
    const place = placeFinder(text)(written.start);
    const end = lineBreak(text, written.start).start;
    return {
      file: shown(this.cwd, file),
      ...place,
      endColumn: place.column + Math.min(written.end, end) - written.start,
      text: text.slice(lineStart(text, written.start), end),
      reason: reasonOf(regression),
      details: regression.details ?? [],
    };
  }

  #whyNotBetter(
    { rewrites: [best] }: Proposal,
    { label, remark }: Rewrite,
    regression?: Regression,
  ): string | undefined {
    if (!regression || best?.label === label) return remark && this.#sentenceOf(remark);
    return `Writing ${best?.label} ${describeRegression(regression, this.#namer(regression.file))}`;
  }

  #problemOf({ problem, remarks = [] }: Proposal): string {
    return [problem, ...remarks.map((each) => this.#sentenceOf(each))].join(' ');
  }

  #sentenceOf({ text, at }: Remark): string {
    return `${text}${at ? ` ${this.#namer(at.file)(at.start)}` : ''}.`;
  }

  /** Gives `file:line:column` for a position in the file as it is now, or the file's name for none. */
  #namer(file: string): (start?: number) => string {
    const [name, trace] = [shown(this.cwd, file), this.tracer(file)];
    return (start) => {
      if (start === undefined) return name;
      const { line, column } = this.#place(file, trace({ start, end: start }).start);
      return `${name}:${line}:${column}`;
    };
  }

  #place(file: string, position: number): Place {
    return cached(this.#places, file, () => placeFinder(this.original.text(file) ?? ''))(position);
  }
}

/** A finding that was `fixed`, until something else than a compiler objected. */
export function rejected(fixed: Finding, obstacle: string): Finding {
  const { rule, file, line, column, endLine, endColumn, fingerprint, parts, explanation } = fixed;
  const words = worded({ problem: explanation.problem, obstacle });
  return {
    rule,
    file,
    line,
    column,
    endLine,
    endColumn,
    status: 'rejected',
    ...words,
    fingerprint,
    ...(parts && { parts }),
    ...(fixed.hasNewSyntax && { hasNewSyntax: true }),
  };
}

function inFull(regression: Regression, cwd: string): Regression {
  const details = regression.details?.map((line) => withShortPaths(line, cwd));
  return { ...regression, message: withShortPaths(wholeMessage(regression), cwd), details };
}

function worded(explanation: Explanation): Pick<Finding, 'message' | 'explanation'> {
  const { problem, obstacle, advice, excerpt } = explanation;
  const quote = excerpt && `The line would read: \`${excerpt.text.trim().slice(0, LONGEST_QUOTE)}\`.`;
  return { message: sentences([problem, obstacle, quote, advice]), explanation };
}

function sentences(parts: readonly (string | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

export function byPlace(a: Finding, b: Finding): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column || compareText(a.rule, b.rule);
}
