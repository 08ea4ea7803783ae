// Holds back a fix that would cost a package's users something, and give them nothing.
import type { Context, Rewrite, ts } from '../../../semantic/index.js';
import { covers } from '../merged-arrays/elements.js';
import type { Clash } from './clashes.js';

const BREAKS_CONSUMERS =
  "The narrower array comes first, so callbacks are right already, and this published type would stop accepting the wider elements in its users' `push`.";

export function sparingConsumers<Owner>(
  rewrite: Rewrite,
  node: ts.Node,
  clashes: readonly Clash<Owner>[],
  { checker, isPublished }: Context,
): Rewrite {
  const waits = !rewrite.unsafe && clashes.every((clash) => isNarrowestFirst(clash, checker)) && isPublished(node);
  return waits ? { ...rewrite, unsafe: BREAKS_CONSUMERS } : rewrite;
}

/** Callbacks get the elements of the first member. Those are right if each later member has an array that admits them. */
export function isNarrowestFirst<Owner>({ sides: [first, ...others] }: Clash<Owner>, checker: ts.Checker): boolean {
  const admits = (list: ts.Type, wider: ts.Type): boolean =>
    covers(list.getNumberIndexType() ?? list, wider.getNumberIndexType() ?? wider, checker);
  return (
    first !== undefined &&
    others.every(({ lists }) => first.lists.every((own) => lists.some((other) => admits(own, other))))
  );
}
