import { type Context, isDeclaredBy, isLocalType, occurrences, type ts } from '../../engine/rule/index.js';
import { spellingsOf } from './spellings.js';
import { resolvedSymbol } from './types.js';

type Declaration = ts.TypeAliasDeclaration | ts.InterfaceDeclaration;

/** Each place that may mean a type, under any name, in any file that can see it. It asks the checker nothing. */
export function possibleMentionsOf(declaration: Declaration, context: Context): readonly ts.Node[] {
  const { name } = declaration;
  return isLocalType(declaration)
    ? occurrences(declaration.getSourceFile(), name.text)
    : spellingsOf(name, context.filesNamingType, context);
}

/** Those that do mean it. */
export function mentionsOf(declaration: Declaration, context: Context): readonly ts.Node[] {
  const names = possibleMentionsOf(declaration, context);
  // One round trip. The checker remembers the answers.
  context.checker.getSymbolAtLocation([...names]);
  return names.filter((name) => isDeclaredBy(resolvedSymbol(name, context.checker), declaration));
}
