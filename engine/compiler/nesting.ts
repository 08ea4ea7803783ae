import { isBinaryExpression, isTypeNode, type Node, type SourceFile } from './native/api.mjs';

const MAX_TYPE_NESTING = 500;
/** A level of code takes the compilers less stack than a level of types. */
const CODE_LEVELS_PER_TYPE_LEVEL = 3;

export const TOO_DEEP = `nests deeper than the limit of ${MAX_TYPE_NESTING} levels of types, or ${MAX_TYPE_NESTING * CODE_LEVELS_PER_TYPE_LEVEL} of code. Flatten it, or leave it out with --ignore.`;

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && /call stack/i.test(error.message);
}

/** Whether a file nests deeper than the JavaScript compilers, and the rules, can follow. */
export function nestsTooDeeply(file: SourceFile): boolean {
  const stack: (readonly [Node, number])[] = [[file, 0]];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const [node, depth] = top;
    if (depth > MAX_TYPE_NESTING * CODE_LEVELS_PER_TYPE_LEVEL) return true;
    // The compilers walk a chain of operators without recursion.
    const costOf = (child: Node): number =>
      isBinaryExpression(child) ? 0 : isTypeNode(child) ? CODE_LEVELS_PER_TYPE_LEVEL : 1;
    node.forEachChild((child) => void stack.push([child, depth + costOf(child)]));
  }
  return false;
}
