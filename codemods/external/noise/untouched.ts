// Finds the statements that a codemod has left alone, so that a small edit of a large file is little work.
import type { ts } from '../../../engine/compiler/ts.js';
import { groupBy } from '../../../support/collections.js';
import { stringOf } from './grammar.js';

/**
 * Gives a function that picks, in any version of a file, the top-level statements that these two have between the same
 * neighbours. A statement beside a change has a part in its layout, so it is not among them.
 */
export function untouchedStatements(old: ts.SourceFile, current: ts.SourceFile): (file: ts.SourceFile) => Set<ts.Node> {
  const [before, after] = [bySurroundings(old), bySurroundings(current)];
  const isShared = (text: string): boolean => before.has(text) && before.get(text)?.length === after.get(text)?.length;
  return (file) => new Set([...bySurroundings(file)].flatMap(([text, own]) => (isShared(text) ? own : [])));
}

/** By their text together with that of their neighbours. A directive depends on all the code before it, and is left out. */
function bySurroundings({ statements, text }: ts.SourceFile): Map<string, ts.Node[]> {
  const all = [...statements];
  const texts = new Map(all.map((each, at) => [each, text.slice(all[at - 1]?.pos, all[at + 1]?.end)]));
  return groupBy(
    all.filter((each) => !stringOf(each)),
    (each) => texts.get(each) ?? '',
  );
}
