// Folds the edits of all rounds into edits of the original text, and remembers which fixes each belongs to.
import { cached, groupBy } from '../../support/collections.js';
import type { Draft } from '../text/draft.js';
import { applyEdits, byPosition, type Edit, editKey, growthOf, type Range, traceBack } from '../text/edits.js';
import type { OwnedEdit } from '../text/history.js';

/** Fixes that can only be made together, because their edits overlap or share a clean-up. */
export interface Unit<Owner> {
  readonly owners: readonly Owner[];
  /** Edits of the original text. An import that several units need is in each of them. */
  readonly edits: readonly Edit[];
}

/** An edit by where it lies in the current text. */
interface Placed<Owner> extends Range, OwnedEdit<Owner> {
  readonly isNew: boolean;
}

export class EditLog<Owner> {
  readonly #pieces = new Map<string, OwnedEdit<Owner>[]>();
  readonly #leaders = new Map<Owner, Owner>();

  /** Records one round. The edits refer to the text that `currentText` gives, which has all earlier rounds in it. */
  record(edits: readonly OwnedEdit<Owner>[], currentText: (file: string) => string): void {
    const distinct = [...groupBy(edits, ({ edit }) => editKey(edit)).values()].flatMap((same) =>
      same.slice(0, 1).map(({ edit }) => ({ edit, owners: same.flatMap(({ owners }) => owners) })),
    );
    for (const [file, added] of groupBy(distinct, ({ edit }) => edit.file)) {
      this.#pieces.set(file, this.#fold(this.#pieces.get(file) ?? [], added, currentText(file)));
    }
  }

  /** Takes in another log, whose edits refer to `base`, as one round. */
  append(other: EditLog<Owner>, base: Draft): void {
    const units = other.units();
    for (const { owners } of units) this.join(owners);
    const edits = units.flatMap(({ edits: own, owners }) => own.map((edit) => ({ edit, owners })));
    this.record(edits, (file) => base.content(file)?.text ?? '');
  }

  /** Records changes of layout to one file, whose text is `text`. Each goes with the fix that is nearest to it. */
  recordLayout(file: string, edits: readonly Edit[], text: string): void {
    const pieces = this.#pieces.get(file) ?? [];
    const [first] = pieces;
    // A new file stays one edit, which each of its users has for itself.
    if (first?.edit.text === text)
      return void this.#pieces.set(file, [{ ...first, edit: { ...first.edit, text: applyEdits(text, edits) } }]);
    const trace = this.tracer(file);
    const owned = edits.map((edit) => {
      const { start, end } = trace(edit);
      const distance = (piece: OwnedEdit<Owner>): number => Math.max(piece.edit.start - end, start - piece.edit.end, 0);
      return { edit, owners: pieces.toSorted((a, b) => distance(a) - distance(b))[0]?.owners ?? [] };
    });
    this.record(owned, () => text);
  }

  /** Makes one unit of these owners. */
  join(owners: readonly Owner[]): void {
    const [leader, ...others] = owners.map((owner) => this.#leaderOf(owner));
    for (const other of others) if (leader !== undefined && other !== leader) this.#leaders.set(other, leader);
  }

  /** Tells where a range of a file's text, as it is now, lies in the original. Later rounds do not change the answers. */
  tracer(file: string): (range: Range) => Range {
    const pieces = this.#pieces.get(file) ?? [];
    return ({ start, end }) => {
      const edits = pieces.map(({ edit }) => edit);
      const first = traceBack(start, edits);
      if (end <= start) return { start: first.start, end: first.start };
      const last = traceBack(end - 1, edits);
      return { start: first.start, end: last.end > last.start ? last.end : last.end + 1 };
    };
  }

  units(): Unit<Owner>[] {
    const units = new Map<Owner, { owners: Set<Owner>; edits: Set<Edit> }>();
    for (const { edit, owners } of [...this.#pieces.values()].flat()) {
      for (const owner of owners) {
        const unit = cached(units, this.#leaderOf(owner), () => ({ owners: new Set<Owner>(), edits: new Set<Edit>() }));
        unit.owners.add(owner);
        unit.edits.add(edit);
      }
    }
    return [...units.values()].map(({ owners, edits }) => ({ owners: [...owners], edits: [...edits] }));
  }

  #fold(pieces: readonly OwnedEdit<Owner>[], added: readonly OwnedEdit<Owner>[], text: string): OwnedEdit<Owner>[] {
    let shift = 0;
    const earlier = pieces.map((piece): Placed<Owner> => {
      const start = piece.edit.start + shift;
      shift += growthOf(piece.edit);
      return { ...piece, start, end: start + piece.edit.text.length, isNew: false };
    });
    const later = added.map((each): Placed<Owner> => ({
      ...each,
      start: each.edit.start,
      end: each.edit.end,
      isNew: true,
    }));

    shift = 0;
    return clusters([...earlier, ...later]).map(({ start, end, members, file }) => {
      const originalStart = start - shift;
      for (const { edit, isNew } of members) if (!isNew) shift += growthOf(edit);
      const inner = members.flatMap(({ edit, isNew }) =>
        isNew ? [{ ...edit, start: edit.start - start, end: edit.end - start }] : [],
      );
      const owners = members.flatMap((member) => member.owners);
      if (members.length > 1) this.join(owners);
      const folded = { file, start: originalStart, end: end - shift, text: applyEdits(text.slice(start, end), inner) };
      const isDeletion = (inner.length > 0 ? inner : members.map(({ edit }) => edit)).some((each) => each.isDeletion);
      const movedFrom = members.find(({ edit }) => edit.movedFrom)?.edit.movedFrom;
      const format = [...members.map(({ edit }) => edit), ...inner].findLast((each) => each.format)?.format;
      return { owners, edit: { ...folded, isDeletion, movedFrom, format } };
    });
  }

  #leaderOf(owner: Owner): Owner {
    let leader = owner;
    for (let next = this.#leaders.get(leader); next !== undefined; next = this.#leaders.get(leader)) leader = next;
    return leader;
  }
}

/** Groups the edits that overlap or touch. */
function clusters<Owner>(placed: readonly Placed<Owner>[]): (Range & { file: string; members: Placed<Owner>[] })[] {
  const found: { start: number; end: number; file: string; members: Placed<Owner>[] }[] = [];
  for (const each of placed.toSorted(byPosition)) {
    const last = found.at(-1);
    if (!last || each.start > last.end) {
      found.push({ start: each.start, end: each.end, file: each.edit.file, members: [each] });
      continue;
    }
    last.end = Math.max(last.end, each.end);
    last.members.push(each);
  }
  return found;
}
