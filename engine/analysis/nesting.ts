import { ts } from '../typescript.js';

const MAX_TYPE_NESTING = 500;

export const TOO_DEEP = `nests deeper than the limit of ${MAX_TYPE_NESTING} levels. Flatten it, or leave it out with --ignore.`;

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && /call stack/i.test(error.message);
}

/**
 * Lists a file's nodes, and gives each its parent, which it lacks until the file is bound.
 * Gives nothing if types nest deeper than the compilers can follow.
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
    depths.push(ts.isTypeNode(child) ? depth + 1 : depth);
  };
  let index = 0;
  for (parent of nodes) {
    depth = depths[index++] ?? 0;
    if (depth > MAX_TYPE_NESTING) return undefined;
    ts.forEachChild(parent, enter);
  }
  return nodes;
}
