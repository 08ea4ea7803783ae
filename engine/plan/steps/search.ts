// Finds the pieces that can be written. All of them are tried first, and most often that is the only check.
import { unique } from '../../../support/collections.js';
import type { Proposal, Rewrite } from '../../codemod.js';
import type { Finding } from '../../model.js';
import type { Edit } from '../../text/edits.js';
import type { Verifier } from '../../verify/checks/verifier.js';
import { Solver } from '../../verify/search/solver.js';
import { type Fix, Trial } from '../../verify/search/trial.js';
import { EditLog } from '../edit-log.js';
import { Findings } from '../findings.js';
import type { Obstacle, Outcome } from '../outcome.js';
import { Review } from '../review.js';
import { isEditable, type Run } from '../run.js';
import type { Chain, Piece } from './chain.js';
import type { Choice } from './choice.js';
import type { Proposed } from './propose.js';
import type { Ties } from './ties.js';

export class Search {
  readonly #chain: Chain;
  readonly #findings: Findings;
  /** A reviewer's form is a copy of a rewrite, with the same list of edits. */
  readonly #piecesOf = new WeakMap<readonly Edit[], readonly Piece[]>();
  /** What a reviewer has declined, once asked. Nobody is asked twice. */
  #declined?: readonly Piece[];

  constructor(
    private readonly proposed: Proposed,
    private readonly ties: Ties,
    private readonly run: Run,
  ) {
    this.#chain = proposed.chain;
    this.#findings = new Findings(run.cwd, run.original, () => (range) => range, { quotesCode: true });
  }

  async outcomeOf(choice: Choice, verifier: Verifier): Promise<Outcome> {
    for (const piece of this.#declined ?? []) choice.refuse(piece, { status: 'declined' });
    for (;;) {
      choice.dropDependents();
      const solver = this.#solve(choice, verifier);
      if (!this.#enforceTies(choice) && !(await this.#review(choice, solver))) return this.#describe(choice, solver);
    }
  }

  /** Refuses the pieces with which the code does not compile. */
  #solve(choice: Choice, verifier: Verifier): Solver {
    const { original, workspace, unsafe } = this.run;
    const solver = new Solver(new Trial(original, workspace, verifier), {
      unsafe,
      isEditable: isEditable(this.run, this.proposed.errors),
    });
    const fixes = this.#chain.byFile(choice.pieces).flatMap((pieces) => this.#fixOf(pieces) ?? []);
    solver.solve(fixes);
    for (const { proposal, rewrite } of fixes) {
      const kept = this.#pieces(solver.fixOf(proposal)?.rewrite);
      const verdict = solver.verdictOn(proposal) ?? solver.rejectionOf(proposal);
      for (const piece of this.#pieces(rewrite)) if (verdict && !kept.includes(piece)) choice.refuse(piece, verdict);
    }
    return solver;
  }

  /** All the steps of one file. To fall back on: all but one step, and all up to some step. */
  #fixOf(pieces: readonly Piece[]): Fix | undefined {
    const choices = [
      pieces,
      ...pieces.map((left) => pieces.filter((each) => each !== left)).reverse(),
      ...pieces.map((_, count) => pieces.slice(0, count)).reverse(),
    ].map((some) => this.#chain.selfContained(some));
    const distinct = new Map(choices.map((some) => [some.map((each) => pieces.indexOf(each)).join(), some]));
    const rewrites = [...distinct.values()]
      .filter((some) => some.length > 0)
      .sort((a, b) => b.length - a.length)
      .map((some): Rewrite => {
        const edits = this.#chain.editsOf(some).map(({ edit }) => edit);
        this.#piecesOf.set(edits, some);
        return { label: unique(some.map(({ proposal }) => proposal.rewrites[0].label)).join(', and then as '), edits };
      });
    const [[first], [rewrite, ...fallbacks]] = [pieces, rewrites];
    if (!first || !rewrite) return undefined;
    const problem = unique(pieces.map(({ proposal }) => proposal.problem)).join(' ');
    const proposal: Proposal = { ...first.proposal, problem, rewrites };
    return { proposal, rewrite, fallbacks };
  }

  #pieces(rewrite: Rewrite | undefined): readonly Piece[] {
    return (rewrite && this.#piecesOf.get(rewrite.edits)) ?? [];
  }

  /** Returns whether a piece was refused. */
  #enforceTies(choice: Choice): boolean {
    const { chain, failed, suppressed } = this.proposed;
    const count = choice.pieces.length;
    if (count === 0 || (count === chain.pieces.length && failed.length + suppressed.length === 0)) return false;
    return choice.keepWhole(this.ties.whole()) || choice.holdBackHalves(this.ties.uses(), this.run.unsafe);
  }

  /** Returns whether a piece was declined. */
  async #review(choice: Choice, solver: Solver): Promise<boolean> {
    const { review, cwd } = this.run;
    if (!review || this.#declined) return false;
    const chosen = await new Review(review, this.#findings, cwd).choose(solver);
    const kept = new Set(chosen.flatMap(({ rewrite }) => this.#pieces(rewrite)));
    this.#declined = choice.pieces.filter((piece) => !kept.has(piece));
    for (const piece of this.#declined) choice.refuse(piece, { status: 'declined' });
    return this.#declined.length > 0;
  }

  #describe(choice: Choice, solver: Solver): Outcome {
    const [chain, findings, { original }] = [this.#chain, this.#findings, this.run];
    const log = new EditLog<Finding>();
    const owned = solver.accepted.flatMap((fix) => {
      const pieces = this.#pieces(fix.rewrite);
      const fixed = new Map(
        pieces.map((piece) => {
          const finding = findings.fixed(
            { proposal: piece.proposal, rewrite: piece.proposal.rewrites[0], fallbacks: [] },
            undefined,
          );
          return [piece, choice.unsafe.has(piece) || solver.isUnsafe(fix) ? { ...finding, isUnsafe: true } : finding];
        }),
      );
      const ownersOf = (some: readonly Piece[]): Finding[] => some.flatMap((piece) => fixed.get(piece) ?? []);
      for (const piece of pieces) log.join(ownersOf([piece, ...chain.needsOf(piece)]));
      return [
        ...chain.editsOf(pieces).map(({ edit, owners }) => ({ edit, owners: ownersOf(owners) })),
        ...solver.directivesOf(fix).map((edit) => ({ edit, owners: ownersOf(pieces) })),
      ];
    });
    log.record(owned, (file) => original.content(file)?.text ?? '');

    const obstacles: Obstacle[] = [];
    const unfixed = [...choice.refusals].flatMap(([{ proposal }, refusal]) => {
      if (refusal.status === 'declined') return [];
      if (refusal.status === 'tied') return findings.refuse(proposal, refusal.reason);
      if (refusal.status !== 'rejected') return findings.describe(proposal, refusal);
      const rejection = findings.reject(proposal, refusal.regression, refusal.others);
      obstacles.push({ regression: refusal.regression, rejection });
      return rejection.finding;
    });
    const draft = original.with(owned.map(({ edit }) => edit));
    return { draft, log, unfixed, obstacles, errors: this.proposed.errors, notices: this.proposed.notices };
  }
}
