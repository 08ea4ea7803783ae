// Which files have which words. It only chooses the files whose syntax trees are read, and errs on the side of too many.
import { cached, compareText } from '../support/collections.js';

/** Only ASCII counts, so `café2` is found by `caf` or `2`, whichever characters the language allows in a name. */
const WORD = /[\w$]+/g;
const ESCAPE = /\\(?:u\{([\da-f]+)\}|u([\da-f]{4})|x([\da-f]{2}))/gi;

export class WordIndex {
  readonly #texts = new Map<string, string>();
  readonly #files = new Map<string, string[]>();

  /** Reads those of the files again whose text has changed. */
  update(files: Iterable<string>, read: (file: string) => string): void {
    const changed = new Set([...files].filter((file) => this.#texts.get(file) !== read(file)));
    const oldWords = new Set([...changed].flatMap((file) => wordsIn(this.#texts.get(file) ?? '')));
    for (const word of oldWords)
      this.#files.set(word, this.#files.get(word)?.filter((file) => !changed.has(file)) ?? []);
    for (const file of changed) {
      this.#texts.set(file, read(file));
      for (const word of wordsIn(read(file))) {
        const list = cached(this.#files, word, () => []);
        if (list[list.length - 1] !== file) list.push(file);
      }
    }
  }

  /** Every file in which an identifier or a string may have this text. */
  filesWith(name: string): string[] {
    const [rarest] = (name.match(WORD) ?? [])
      .map((word) => this.#files.get(word) ?? [])
      .sort((a, b) => a.length - b.length);
    const files = rarest ?? [...this.#texts].flatMap(([file, text]) => (unescaped(text).includes(name) ? file : []));
    return files.toSorted(compareText);
  }
}

/** A text with what its escapes stand for appended, since `\u0061` is the name `a`. */
export function unescaped(text: string): string {
  const decoded = text.replace(ESCAPE, (escape, ...digits: (string | undefined)[]) => {
    const code = Number.parseInt(digits[0] ?? digits[1] ?? digits[2] ?? '', 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : escape;
  });
  return decoded === text ? text : `${text}\n${decoded}`;
}

function wordsIn(text: string): string[] {
  return unescaped(text).match(WORD) ?? [];
}
