// Where each name is written in a file.
import { walk } from '../engine/compiler/syntax.js';
import { ts } from '../engine/compiler/ts.js';
import { cached } from '../support/collections.js';

/** A string counts, since it can be the key of a property. */
export type Name = ts.MemberName | ts.StringLiteralLikeNode;

const indexes = new WeakMap<ts.SourceFile, ReadonlyMap<string, readonly Name[]>>();

/** The identifiers and strings of a file that have this text, in order. */
export function occurrences(file: ts.SourceFile, text: string): readonly Name[] {
  return cached(indexes, file, () => namesIn(file)).get(text) ?? [];
}

function namesIn(file: ts.SourceFile): Map<string, Name[]> {
  const names = new Map<string, Name[]>();
  walk(file, (node) => {
    if (ts.isMemberName(node) || ts.isStringLiteralLikeNode(node)) cached(names, node.text, () => []).push(node);
  });
  return names;
}
