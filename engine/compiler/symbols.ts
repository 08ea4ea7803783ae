// A symbol only points to its declarations. Following a pointer fetches the whole file's tree, `lib.dom.d.ts` too.
import type { NodeHandle } from 'typescript/sync';
import type { ts } from './ts.js';

export function declarationsOf(symbol: ts.Symbol | undefined): ts.Declaration[] {
  return symbol?.declarations.flatMap((handle) => handle.resolve() ?? []) ?? [];
}

export function valueDeclarationOf(symbol: ts.Symbol | undefined): ts.Declaration | undefined {
  return symbol?.valueDeclaration?.resolve();
}

/** It fetches nothing. */
export function isDeclaredBy(symbol: ts.Symbol | undefined, node: ts.Node): boolean {
  const { path } = node.getSourceFile();
  const isNode = (handle: NodeHandle): boolean =>
    handle.path === path && handle.kind === node.kind && handle.resolve() === node;
  return symbol?.declarations.some(isNode) ?? false;
}
