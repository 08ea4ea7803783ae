// Says that a piece must not be written without another, although the compiler would accept it.
import type { Piece } from './chain.js';

export interface Tie {
  readonly piece: Piece;
  /** One of these has to be written too. There is none if the other half can never be. */
  readonly anyOf: readonly Piece[];
  /** The file of the other half. */
  readonly file: string;
  /** One sentence on what ties the two. */
  readonly reason: string;
}

/** Both ways round. */
export function mutual(
  some: readonly Piece[],
  others: readonly Piece[],
  reason: (piece: Piece, other: Piece) => string,
): Tie[] {
  const [[first], [other]] = [some, others];
  if (!first || !other) return [];
  return [
    ...some.map((piece) => ({ piece, anyOf: others, file: other.proposal.file, reason: reason(piece, other) })),
    ...others.map((piece) => ({ piece, anyOf: some, file: first.proposal.file, reason: reason(first, piece) })),
  ];
}
