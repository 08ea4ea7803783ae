import { ts } from './ts.js';

const MAX_TYPE_NESTING = 500;
/** A level of code takes the compilers less stack than a level of types. */
const CODE_LEVELS_PER_TYPE_LEVEL = 3;

export const TOO_DEEP = `nests deeper than the limit of ${MAX_TYPE_NESTING} levels of types, or ${MAX_TYPE_NESTING * CODE_LEVELS_PER_TYPE_LEVEL} of code. Flatten it, or leave it out with --ignore.`;

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && /call stack/i.test(error.message);
}

/**
 * Lists a file's nodes, and gives each its parent, which it lacks until the file is bound.
 * Gives nothing if the file nests deeper than the compilers can follow.
 */
export function nodesWithinLimit(file: ts.SourceFile): ts.Node[] | undefined {
  const nodes: ts.Node[] = [file];
  const depths = [0];
  let parent: ts.Node = file;
  let depth = 0;
  const enter = (child: ts.Node): void => {
    const writable: { parent: ts.Node } = child;
    writable.parent = parent;
    nodes.push(child);
    // The compilers walk a chain of operators without recursion.
    depths.push(depth + (ts.isBinaryExpression(child) ? 0 : ts.isTypeNode(child) ? CODE_LEVELS_PER_TYPE_LEVEL : 1));
  };
  let index = 0;
  for (parent of nodes) {
    depth = depths[index++] ?? 0;
    if (depth > MAX_TYPE_NESTING * CODE_LEVELS_PER_TYPE_LEVEL) return undefined;
    ts.forEachChild(parent, enter);
  }
  return nodes;
}
