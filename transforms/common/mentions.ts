import { type Context, isDeclaredBy, isLocalType, occurrences, type ts } from '../../engine/rule/index.js';
import { resolvedSymbol } from './types.js';

/** Each place that spells a type's name and means that type, in any file that can see it. */
export function mentionsOf(
  declaration: ts.TypeAliasDeclaration | ts.InterfaceDeclaration,
  context: Context,
): ts.Node[] {
  const home = declaration.getSourceFile();
  const { text } = declaration.name;
  const names = (isLocalType(declaration) ? [home] : context.filesMentioning(text, home)).flatMap((file) =>
    occurrences(file, text),
  );
  // One round trip. The checker remembers the answers.
  context.checker.getSymbolAtLocation(names);
  return names.filter((name) => isDeclaredBy(resolvedSymbol(name, context.checker), declaration));
}
