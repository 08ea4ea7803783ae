import { type Context, isDeclaredBy, isLocalType, occurrences, type ts } from '../../engine/rule/index.js';
import { resolvedSymbol } from './types.js';

/** Each place that spells a type's name and means that type, in any file that can see it. */
export function mentionsOf(
  declaration: ts.TypeAliasDeclaration | ts.InterfaceDeclaration,
  context: Context,
): ts.Node[] {
  const home = declaration.getSourceFile();
  const { text } = declaration.name;
  return (isLocalType(declaration) ? [home] : context.filesMentioning(text, home))
    .flatMap((file) => occurrences(file, text))
    .filter((name) => isDeclaredBy(resolvedSymbol(name, context.checker), declaration));
}
