// The edits that several authors make to one file, one after the other, kept so that any of them can be left out. All the
// text that the file ever had is in one list, with who added and who removed each stretch (interleaved deltas).
import { cached } from '../../support/collections.js';
import type { Edit, Range } from './edits.js';

interface Stretch<Author> {
  readonly text: string;
  /** Absent for the original text. */
  readonly addedBy?: Author;
  readonly removedBy?: Author;
}

export interface OwnedEdit<Owner> {
  readonly edit: Edit;
  /** Each of them needs the edit. */
  readonly owners: readonly Owner[];
}

type Properties = Pick<Edit, 'isDeletion' | 'movedFrom' | 'format'>;

export class FileHistory<Author> {
  #stretches: readonly Stretch<Author>[];
  readonly #needs = new Map<Author, Set<Author>>();
  /** Of the authors who change more than the text. */
  readonly #properties = new Map<Author, Properties>();

  /** A file that does not exist has no text. */
  constructor(
    private readonly file: string,
    private readonly original: string | undefined,
  ) {
    this.#stretches = [{ text: original ?? '' }];
  }

  /** The edits are in order, and refer to the text with all earlier ones made. */
  record(author: Author, edits: readonly Edit[]): void {
    const whole = edits.find(({ isDeletion, movedFrom, format }) => isDeletion ?? movedFrom ?? format);
    const isWhole = whole !== undefined || (this.original === undefined && this.#needs.size === 0);
    const needs = new Set((isWhole ? this.#needs : this.#properties).keys());
    if (isWhole) this.#properties.set(author, whole ?? {});

    const result = edits.flatMap(({ end, text }): Stretch<Author> | [] =>
      end === 0 && text ? { text, addedBy: author } : [],
    );
    let [position, next] = [0, 0];
    for (const stretch of this.#stretches) {
      const [start, end] = [position, position + (stretch.removedBy ? 0 : stretch.text.length)];
      position = end;
      while ((edits[next]?.end ?? Infinity) < start) next++;
      const touching: Edit[] = [];
      for (let at = next, edit = edits[at]; edit && edit.start <= end; edit = edits[++at]) touching.push(edit);
      if (touching.length > 0) for (const each of [stretch.addedBy, stretch.removedBy]) if (each) needs.add(each);
      if (stretch.removedBy) result.push(stretch);
      else for (const part of split(stretch, start, touching, author)) result.push(part);
    }
    this.#stretches = result;
    this.#needs.set(author, needs);
  }

  /** The earlier authors without whom one's edits cannot be made. */
  needsOf(author: Author): ReadonlySet<Author> {
    return cached(this.#needs, author, () => new Set());
  }

  /** The edits of the original that some authors come to. All that those need must be among them. */
  editsOf(kept: ReadonlySet<Author>): OwnedEdit<Author>[] {
    const { file } = this;
    const runs: (Range & { text: string; owners: Set<Author> })[] = [];
    let position = 0;
    for (const { text, addedBy, removedBy } of this.#stretches) {
      const start = position;
      if (!addedBy) position += text.length;
      const remover = removedBy && kept.has(removedBy) ? removedBy : undefined;
      if (addedBy ? !kept.has(addedBy) : !remover) continue;
      const last = runs.at(-1)?.end === start ? runs.pop() : undefined;
      const owners = last?.owners ?? new Set<Author>();
      for (const each of [addedBy, remover]) if (each) owners.add(each);
      runs.push({
        start: last?.start ?? start,
        end: position,
        text: (last?.text ?? '') + (remover ? '' : text),
        owners,
      });
    }
    const edits = runs.map(({ owners, ...edit }) => ({ edit: { ...edit, file }, owners: [...owners] }));
    const wholes = [...this.#properties].filter(([author]) => kept.has(author));
    if (wholes.length === 0) return edits;
    const properties = {
      isDeletion: wholes.at(-1)?.[1].isDeletion,
      movedFrom: wholes.findLast(([, each]) => each.movedFrom)?.[1].movedFrom,
      format: wholes.findLast(([, each]) => each.format)?.[1].format,
    };
    const [first = { edit: { file, start: 0, end: 0, text: '' }, owners: [] }, ...others] = edits;
    const owners = [...new Set([...first.owners, ...wholes.map(([author]) => author)])];
    return [{ edit: { ...first.edit, ...properties }, owners }, ...others];
  }
}

/** The parts of a stretch that lies at `offset`, once some edits are made. New text goes with the stretch before it. */
function split<Author>(
  stretch: Stretch<Author>,
  offset: number,
  edits: readonly Edit[],
  author: Author,
): Stretch<Author>[] {
  const { length } = stretch.text;
  const parts: Stretch<Author>[] = [];
  let done = 0;
  const take = (position: number, removedBy?: Author): void => {
    const end = Math.min(Math.max(position - offset, done), length);
    if (end > done) parts.push({ ...stretch, text: stretch.text.slice(done, end), removedBy });
    done = end;
  };
  for (const { start, end, text } of edits) {
    take(start);
    take(end, author);
    if (text && end <= offset + length && end > offset) parts.push({ text, addedBy: author });
  }
  take(offset + length);
  return parts;
}
