// Lines up the tokens of a file before and after a codemod.
import { diffArrays } from 'diff';
import { groupBy } from '../../../support/collections.js';
import { opensLine, type Token } from './tokens.js';

/** A token that stays has both sides. One that goes or comes has one. */
export interface Pair {
  readonly old?: Token;
  readonly current?: Token;
}

/** The time of a diff grows with the square of its differences. Past this many, a stretch is cut into smaller ones. */
const FEW_DIFFERENCES = 500;
/** Past this many, a stretch that cannot be cut counts as replaced. */
const MOST_DIFFERENCES = 5000;

/** Lines that occur once on each side are matched first, which is quicker and pairs tokens as a reader would. */
export function align(old: readonly Token[], current: readonly Token[]): Pair[] {
  const pairs = regions(linesOf(old.slice(0, -1)), linesOf(current.slice(0, -1)))
    .flatMap(tokenStretches)
    .flatMap((each): Pair[] =>
      each.isSame
        ? each.old.map((token, index) => ({ old: token, current: each.current[index] }))
        : [...each.old.map((token) => ({ old: token })), ...each.current.map((token) => ({ current: token }))],
    );
  return [...pairs, { old: old.at(-1), current: current.at(-1) }];
}

type Region = Omit<Stretch<Token>, 'isSame'>;

/** Where no line stays, the tokens that occur once on each side are the anchors. */
function tokenStretches(region: Region): Stretch<Token>[] {
  const within = ({ old, current }: Region, limit: number): Stretch<Token>[] | undefined =>
    stretches(old, current, ({ key }) => key, limit);
  const singly = (tokens: readonly Token[]): Token[][] => tokens.map((token) => [token]);
  return (
    within(region, FEW_DIFFERENCES) ??
    regions(singly(region.old), singly(region.current)).flatMap(
      (each) => within(each, MOST_DIFFERENCES) ?? { ...each, isSame: false },
    )
  );
}

/** Cuts two lists in front of their anchors: the items that occur once in each, and in the same order. */
function regions(old: readonly Token[][], current: readonly Token[][]): Region[] {
  const textOf = (item: readonly Token[]): string => item.map(({ key }) => key).join('\0');
  const counts = [old, current].map((items) => groupBy(items, textOf));
  const isAnchor = (item: readonly Token[]): boolean => counts.every((each) => each.get(textOf(item))?.length === 1);
  // An item that is no anchor goes with the anchor before it.
  const blocksOf = (items: readonly Token[][]): Token[][][] => {
    let block = 0;
    return [...groupBy(items, (item) => (isAnchor(item) ? ++block : block)).values()];
  };
  const [olds, currents] = [blocksOf(old), blocksOf(current)];
  const found = stretches(olds, currents, ([anchor = []]) => textOf(anchor), MOST_DIFFERENCES);
  return (found ?? [{ isSame: false, old: olds, current: currents }]).flatMap((each) =>
    each.isSame
      ? each.old.map((block, index) => ({ old: block.flat(), current: each.current[index]?.flat() ?? [] }))
      : { old: each.old.flat(2), current: each.current.flat(2) },
  );
}

function linesOf(tokens: readonly Token[]): Token[][] {
  let line = 0;
  return [...groupBy(tokens, (token) => (opensLine(token) ? ++line : line)).values()];
}

interface Stretch<Item> {
  readonly isSame: boolean;
  readonly old: Item[];
  readonly current: Item[];
}

/** Nothing if there are more differences than the limit. */
function stretches<Item>(
  old: Item[],
  current: Item[],
  keyOf: (item: Item) => string,
  limit: number,
): Stretch<Item>[] | undefined {
  const parts = diffArrays(old.map(keyOf), current.map(keyOf), { maxEditLength: limit });
  if (!parts) return undefined;
  const found: Stretch<Item>[] = [];
  let [inOld, inCurrent] = [0, 0];
  for (const { added, removed, count } of parts) {
    const isSame = !added && !removed;
    const last = !isSame && found.at(-1)?.isSame === false ? found.pop() : undefined;
    found.push({
      isSame,
      old: [...(last?.old ?? []), ...(added ? [] : old.slice(inOld, (inOld += count)))],
      current: [...(last?.current ?? []), ...(removed ? [] : current.slice(inCurrent, (inCurrent += count)))],
    });
  }
  return found;
}

/** Tokens that go and come in one place, and the pair that stays after them. */
export interface Hunk {
  readonly removed: readonly Token[];
  readonly added: readonly Token[];
  readonly next: Required<Pair>;
}

/** Whether each token takes the place of one other, as in a rename. */
export function isOneForOne({ removed, added, next }: Hunk): boolean {
  const currents = [...added, next.current];
  const isSpacedAlike = (token: Token, index: number): boolean => !token.gap === !currents[index]?.gap;
  return removed.length === added.length && (removed.length === 0 || [...removed, next.old].every(isSpacedAlike));
}

/** The last pair is the end of the file, which always stays. */
export function hunksOf(pairs: readonly Pair[]): Hunk[] {
  const hunks: Hunk[] = [];
  let removed: Token[] = [];
  let added: Token[] = [];
  for (const { old, current } of pairs) {
    if (old && current) {
      hunks.push({ removed, added, next: { old, current } });
      [removed, added] = [[], []];
    } else if (old) removed.push(old);
    else if (current) added.push(current);
  }
  return hunks;
}

/** The same pairs, as if the codemod had neither removed nor added these tokens. */
export function undoing(pairs: readonly Pair[], tokens: ReadonlySet<Token>): Pair[] {
  return hunksOf(pairs).flatMap(({ removed, added, next }) => {
    const kept = (token: Token): Pair => (tokens.has(token) ? { old: token, current: token } : { old: token });
    const end = removed.findLastIndex((token) => !tokens.has(token)) + 1;
    const [first, ...others] = added.filter((token) => !tokens.has(token));
    // Behind a parenthesis that stays or does not come, the old spacing holds.
    const isAfterOne = [removed[0], added[0]].some((token) => token && tokens.has(token));
    const gap = isAfterOne ? removed.find((token) => !tokens.has(token))?.gap : undefined;
    const coming = (first ? [{ ...first, gap: gap ?? first.gap }, ...others] : []).map((token) => ({ current: token }));
    return [...removed.slice(0, end).map(kept), ...coming, ...removed.slice(end).map(kept), next];
  });
}
