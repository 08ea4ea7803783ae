// The pieces that are still to be written, and why each of the others is not.
import { groupBy } from '../../../support/collections.js';
import { shown } from '../../../support/paths.js';
import type { Verdict } from '../../verify/search/solver.js';
import type { Chain, Piece } from './chain.js';
import type { Tie } from './tie.js';

/** A piece that a reviewer declines has no finding. One that is `tied` cannot go without a piece that is not written. */
export type Refusal = Verdict | { readonly status: 'declined' } | { readonly status: 'tied'; readonly reason: string };

export class Choice {
  readonly refusals = new Map<Piece, Refusal>();
  /** Those that are written only because of `--unsafe`. */
  readonly unsafe = new Set<Piece>();
  readonly #open: Set<Piece>;

  constructor(
    private readonly chain: Chain,
    pieces: readonly Piece[],
    private readonly cwd: string,
  ) {
    this.#open = new Set(pieces);
  }

  get pieces(): Piece[] {
    return [...this.#open];
  }

  refuse(piece: Piece, refusal: Refusal): void {
    if (this.#open.delete(piece)) this.refusals.set(piece, refusal);
  }

  /** Refuses the pieces that edit the text of one which is not written. */
  dropDependents(): void {
    for (const piece of this.#open) {
      const missing = this.chain.needsOf(piece).find((each) => !this.#open.has(each));
      if (missing)
        this.#refuseFor(piece, [missing], `It builds on the change of ${missing.proposal.rule}, which is not written.`);
    }
  }

  /** Refuses the pieces of which something would be lost. Returns whether there were any. */
  keepWhole(ties: readonly Tie[]): boolean {
    return this.#enforce(ties, ({ piece, anyOf, file, reason }) =>
      this.#refuseFor(piece, anyOf, `${reason} ${shown(this.cwd, file)} stays as it is, so this file does too.`),
    );
  }

  /** Leaves the halves of changes for `--unsafe`, or under that flag marks them. Returns whether any was refused. */
  holdBackHalves(ties: readonly Tie[], isWaived: boolean): boolean {
    if (isWaived) for (const tie of ties) if (this.#isBroken(tie)) this.unsafe.add(tie.piece);
    const hold = ({ piece, file, reason }: Tie): void =>
      this.refuse(piece, {
        status: 'needs-unsafe',
        reason: `${reason} ${shown(this.cwd, file)} stays as it is, and half of the change could compile and still be wrong.`,
      });
    return !isWaived && this.#enforce(ties, hold);
  }

  /** A piece waits for `--unsafe` if that is all that its other half waits for. */
  #refuseFor(piece: Piece, others: readonly Piece[], reason: string): void {
    const waits = others.some((each) => this.refusals.get(each)?.status === 'needs-unsafe');
    this.refuse(piece, { status: waits ? 'needs-unsafe' : 'tied', reason });
  }

  #isBroken({ piece, anyOf }: Tie): boolean {
    return this.#open.has(piece) && !anyOf.some((each) => this.#open.has(each));
  }

  #enforce(ties: readonly Tie[], refuse: (tie: Tie) => void): boolean {
    const count = this.#open.size;
    const byPartner = groupBy(
      ties.flatMap((tie) => tie.anyOf.map((partner) => ({ partner, tie }))),
      ({ partner }) => partner,
    );
    const waiting = [...ties];
    for (const tie of waiting) {
      if (!this.#isBroken(tie)) continue;
      refuse(tie);
      for (const each of byPartner.get(tie.piece) ?? []) waiting.push(each.tie);
    }
    return this.#open.size < count;
  }
}
