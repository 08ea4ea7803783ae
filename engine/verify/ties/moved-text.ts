// Finds text that leaves one file and enters another. It is compared word by word, since it may be laid out anew.
import { cached, groupBy, unique } from '../../../support/collections.js';
import { isCode } from '../../../support/paths.js';
import { descendants, nameTextOf, rangeOf } from '../../compiler/syntax.js';
import { ts } from '../../compiler/ts.js';

/** A file before and after all the changes. One that moves has its old text and its new one. */
export interface Versions {
  readonly file: string;
  readonly before: string;
  readonly after: string;
}

export interface MovedText<File> {
  /** As `wordsOf` gives them. */
  readonly words: string;
  readonly sources: readonly File[];
  readonly destinations: readonly File[];
}

type Parse = (file: string, text: string) => ts.SourceFile;

/** A shorter line of code comes and goes by chance. */
const FEWEST_WORDS = 3;

/** With a space before and after each word. */
export function wordsOf(text: string): string {
  return ` ${(text.match(/[\p{L}\p{N}_$]+/gu) ?? []).join(' ')} `;
}

export function countIn(text: string, words: string): number {
  let count = 0;
  for (let at = text.indexOf(words); at >= 0; at = text.indexOf(words, at + 1)) count++;
  return count;
}

/** The lines that only one of the two versions has. */
export function changedLines({ before, after }: Versions): { removed: string[]; added: string[] } {
  const [old = [], current = []] = [before, after].map((text) => text.split(/\r\n?|\n/));
  const without = (lines: readonly string[], others: readonly string[]): string[] => {
    const spare = groupBy(others, (line) => line);
    return lines.filter((line) => spare.get(line)?.pop() === undefined);
  };
  return { removed: without(old, current), added: without(current, old) };
}

/** What one file loses and gains. */
class Difference<File extends Versions> {
  readonly removedLines: readonly string[];
  /** By word: how many more of it the file has afterwards. */
  readonly growth = new Map<string, number>();
  readonly #removed: string;
  readonly #added: string;
  #names?: readonly (readonly string[])[];

  constructor(
    readonly versions: File,
    private readonly parse: Parse,
  ) {
    const { removed, added } = changedLines(versions);
    this.removedLines = removed;
    [this.#removed, this.#added] = [wordsOf(removed.join(' ')), wordsOf(added.join(' '))];
    const count = (words: string, step: number): void => {
      for (const word of words.split(' ')) if (word) this.growth.set(word, (this.growth.get(word) ?? 0) + step);
    };
    count(this.#removed, -1);
    count(this.#added, 1);
  }

  growthOf(words: string): number {
    return countIn(this.#added, words) - countIn(this.#removed, words);
  }

  /** The words of its lines and strings that may have left. An import is only a pointer, so it does not count. */
  passages(): { lines: string[]; strings: string[] } {
    const { file, before } = this.versions;
    if (!isCode(file)) return { lines: [], strings: this.removedLines.map(wordsOf) };
    const tree = this.parse(file, before);
    const isImport = (node: ts.Node): boolean => ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
    const imports = tree.statements.filter(isImport).map(rangeOf);
    const importLines = new Set(imports.flatMap(({ start, end }) => before.slice(start, end).split('\n').map(wordsOf)));
    const specifiers = new Set<ts.Node>(tree.imports);
    const isText = (node: ts.Node): node is ts.StringLiteralLikeNode | ts.JsxText =>
      (ts.isStringLiteralLikeNode(node) && !specifiers.has(node)) || ts.isJsxText(node);
    return {
      lines: this.removedLines.map(wordsOf).filter((words) => !importLines.has(words)),
      strings: descendants(tree, isText).map(({ text }) => wordsOf(text)),
    };
  }

  /** The names that it declares only before, or only after. A declaration may be rewritten as it moves. */
  namesOnlyIn(version: 'before' | 'after'): string[] {
    const { file, before, after } = this.versions;
    const [old = [], current = []] = (this.#names ??= [before, after].map((text) =>
      isCode(file) ? declaredNames(this.parse(file, text)) : [],
    ));
    const [own, other] = version === 'before' ? [old, current] : [current, old];
    return own.filter((name) => !other.includes(name));
  }
}

export function movedText<File extends Versions>(files: readonly File[], parse: Parse): MovedText<File>[] {
  const differences = files.length > 1 ? files.map((each) => new Difference(each, parse)) : [];
  const gainers = new Map<string, Difference<File>[]>();
  for (const each of differences)
    for (const [word, growth] of each.growth) if (growth > 0) cached(gainers, word, () => []).push(each);

  const moves = new Map<string, { sources: Set<File>; destinations: Set<File> }>();
  for (const source of differences) {
    // Most codemods take the same words out of every file, and then no tree is needed.
    if (![...source.growth].some(([word, growth]) => growth < 0 && gainers.has(word))) continue;
    const record = (words: string, receives: (other: Difference<File>) => boolean): void => {
      const candidates = words.split(' ').flatMap((word) => (gainers.has(word) ? [gainers.get(word) ?? []] : []));
      const [fewest = []] = candidates.sort((a, b) => a.length - b.length);
      for (const other of fewest.filter(
        (each) => each !== source && !isBackup(each.versions, source.versions) && receives(each),
      )) {
        const move = cached(moves, words, () => ({ sources: new Set<File>(), destinations: new Set<File>() }));
        move.sources.add(source.versions);
        move.destinations.add(other.versions);
      }
    };
    const { lines, strings } = source.passages();
    const hasLeft = (words: string): boolean => /\p{L}/u.test(words) && source.growthOf(words) < 0;
    for (const words of unique(strings).filter(hasLeft)) record(words, (other) => other.growthOf(words) > 0);
    for (const words of unique(lines).filter((each) => lengthOf(each) > 1 && hasLeft(each)))
      record(
        words,
        (other) => (lengthOf(words) >= FEWEST_WORDS || other.versions.before === '') && other.growthOf(words) > 0,
      );
    for (const name of source.namesOnlyIn('before'))
      record(wordsOf(name), (other) => other.namesOnlyIn('after').includes(name));
  }
  return [...moves].map(([words, each]) => ({
    words,
    sources: [...each.sources],
    destinations: [...each.destinations],
  }));
}

function lengthOf(words: string): number {
  return words.split(' ').length - 2;
}

/** A copy of a file that stays, as `sed -i.bak` leaves it. */
function isBackup(file: Versions, of: Versions): boolean {
  return file.after === of.before && of.after !== '';
}

function declaredNames({ statements }: ts.SourceFile): string[] {
  return statements.flatMap((statement) => {
    const members = ts.isClassLikeDeclaration(statement) ? statement.members : [];
    const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
    return [...declarations, ...members].flatMap((each) => nameTextOf(each) ?? []);
  });
}
