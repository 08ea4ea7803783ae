import { isBinaryExpression, isTypeNode, type Node, type SourceFile } from './native/api.mjs';

const MAX_TYPE_NESTING = 500;
/** A level of code takes the compilers less stack than a level of types. */
const CODE_LEVELS_PER_TYPE_LEVEL = 3;

export const TOO_DEEP = `nests deeper than the limit of ${MAX_TYPE_NESTING} levels of types, or ${MAX_TYPE_NESTING * CODE_LEVELS_PER_TYPE_LEVEL} of code. Flatten it, or leave it out with --ignore.`;

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && /call stack/i.test(error.message);
}

/** What makes a level without a bracket: `a ? b : c`, `else if` and `a().b`. */
const CHAIN_LINK = /\s\?\s|\belse\b|\)\s*\./g;
/** A bracket seldom stands for more levels than this. */
const LEVELS_PER_BRACKET = 5;

const BRACKET_STEPS = new Int8Array(256);
for (const bracket of '([{<') BRACKET_STEPS[bracket.charCodeAt(0)] = 1;
for (const bracket of ')]}>') BRACKET_STEPS[bracket.charCodeAt(0)] = -1;

/** A quick look at the text, which spares nearly every file the walk. */
export function mayNestTooDeeply(text: string): boolean {
  if (text.length < MAX_TYPE_NESTING * 2) return false;
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const step = BRACKET_STEPS[Math.min(text.charCodeAt(index), 0xff)] ?? 0;
    if (step === 0) continue;
    depth = Math.max(0, depth + step);
    if (depth * LEVELS_PER_BRACKET > MAX_TYPE_NESTING) return true;
  }
  return text.split('\nexport ').some((part) => (part.match(CHAIN_LINK)?.length ?? 0) > MAX_TYPE_NESTING);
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
