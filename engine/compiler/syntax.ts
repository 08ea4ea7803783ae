// Small questions about syntax trees that the engine and the rules both ask.
import { expectFreeMemory } from '../../support/memory.js';
import { cached, firstIndex, groupBy } from '../../support/collections.js';
import type { Range } from '../text/edits.js';
import { ts } from './ts.js';

/** Nodes are made as they are visited, so a walk can fill the heap. */
const NODES_PER_MEMORY_CHECK = 1000;
let nodesVisited = 0;

/** Visits a node and all below it in source order, without recursion. Returning `false` skips a node's children. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  const stack = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (++nodesVisited % NODES_PER_MEMORY_CHECK === 0) expectFreeMemory();
    if (visit(node) === false) continue;
    node.forEachChild(collect);
    for (let child = children.pop(); child; child = children.pop()) stack.push(child);
  }
}

export function descendants<Found extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is Found): Found[] {
  const found: Found[] = [];
  walk(root, (node) => void (test(node) && found.push(node)));
  return found;
}

export function rangeOf(node: ts.Node): Range {
  return { start: node.getStart(), end: node.end };
}

export function hasModifier(node: ts.Node, kind: ts.ModifierSyntaxKind): boolean {
  return node.getModifiers()?.some((modifier) => modifier.kind === kind) ?? false;
}

export function isDecorated(node: ts.Node): boolean {
  return node.forEachChild(ts.isDecorator) ?? false;
}

/** The name of a declaration, whatever its kind. */
export function nameOf(node: ts.Node): ts.Node | undefined {
  const hasName = (each: ts.Node): each is ts.Node & { readonly name?: ts.Node } => 'name' in each;
  return hasName(node) ? node.name : undefined;
}

/** The same, if it is an identifier, a private name or a string. */
export function nameTextOf(node: ts.Node): string | undefined {
  const name = nameOf(node);
  return name && (ts.isMemberName(name) || ts.isStringLiteralLikeNode(name)) ? name.text : undefined;
}

/** The body of a function, method, accessor or constructor. */
export function bodyOf(node: ts.Node): ts.Node | undefined {
  return ts.isFunctionLike(node) && 'body' in node ? node.body : undefined;
}

/** The type parameters of a signature or a class. */
export function typeParametersOf(node: ts.Node): readonly ts.TypeParameterDeclaration[] {
  const parameters: readonly ts.Node[] =
    ((ts.isFunctionLike(node) || ts.isClassLikeDeclaration(node)) && node.typeParameters) || [];
  return parameters.filter(ts.isTypeParameterDeclaration);
}

/** The comments that lie wholly within a range. */
export function commentsIn(file: ts.SourceFile, { start, end }: Range): Range[] {
  if (!/\/[/*]/.test(file.text.slice(start, end))) return [];
  const found = new Map<number, Range>();
  const stack: ts.Node[] = [innermostAround(file, start, end)];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (node.end < start || node.pos > end || ts.isJSDoc(node) || ts.isJsxText(node)) continue;
    if (!ts.isToken(node)) {
      for (const child of node.getChildren(file)) stack.push(child);
      continue;
    }
    const trivia = [ts.getTrailingCommentRanges(file.text, node.pos), ts.getLeadingCommentRanges(file.text, node.pos)];
    for (const comment of trivia.flatMap((ranges) => ranges ?? [])) {
      if (comment.pos >= start && comment.end <= end) found.set(comment.pos, { start: comment.pos, end: comment.end });
    }
  }
  return [...found.values()].sort((a, b) => a.start - b.start);
}

/** A string counts, since it can be the key of a property. */
export type Name = ts.MemberName | ts.StringLiteralLikeNode;

const nameIndexes = new WeakMap<ts.SourceFile, ReadonlyMap<string, readonly Name[]>>();

/** The identifiers and strings of a file that have this text, in order. */
export function occurrences(file: ts.SourceFile, text: string): readonly Name[] {
  const isName = (node: ts.Node): node is Name => ts.isMemberName(node) || ts.isStringLiteralLikeNode(node);
  return cached(nameIndexes, file, () => groupBy(descendants(file, isName), (name) => name.text)).get(text) ?? [];
}

const lists = new WeakMap<object, readonly ts.Node[]>();

/** The compiler's lists are linked, so a binary search needs a copy. */
function listed(nodes: readonly ts.Node[]): readonly ts.Node[] {
  return cached(lists, nodes, () => [...nodes]);
}

/** The innermost node whose text, with its leading trivia, holds a range. */
export function innermostAround(file: ts.SourceFile, start: number, end: number): ts.Node {
  const holds = (node: ts.Node | undefined): ts.Node | undefined =>
    node && node.pos <= start && end <= node.end ? node : undefined;
  const holdsIn = (nodes: readonly ts.Node[]): ts.Node | undefined => {
    const list = listed(nodes);
    return holds(list[firstIndex(list, (node) => node.end >= end)]);
  };
  let innermost: ts.Node = file;
  for (let next: ts.Node | undefined = file; next; next = next.forEachChild(holds, holdsIn)) innermost = next;
  return innermost;
}
