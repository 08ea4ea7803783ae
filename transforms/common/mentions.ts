import { type Context, isLocalType, occurrences, ts } from '../../engine/rule/index.js';
import { resolvedSymbol } from './types.js';

/** What gives a type a name: its declaration, or an import or export that renames it. */
export type Naming = ts.TypeAliasDeclaration | ts.InterfaceDeclaration | ts.ImportSpecifier | ts.ExportSpecifier;

/** Each place that spells that name, in any file that can see it. It asks the checker nothing. */
export function spellingsOf(naming: Naming, context: Context): ts.Node[] {
  const home = naming.getSourceFile();
  const { text } = naming.name;
  const isLocal =
    ts.isImportSpecifier(naming) || ts.isExportSpecifier(naming)
      ? !occurrences(home, text).some(({ parent }) => ts.isExportSpecifier(parent))
      : isLocalType(naming);
  return (isLocal ? [home] : context.filesNamingType(text, home)).flatMap((file) => occurrences(file, text));
}

/** Those of them that mean that type. */
export function mentionsOf(naming: Naming, context: Context): ts.Node[] {
  const { checker } = context;
  const names = spellingsOf(naming, context);
  // One round trip. The checker remembers the answers.
  checker.getSymbolAtLocation(names);
  const meant = resolvedSymbol(naming.name, checker);
  return names.filter((name) => meant !== undefined && resolvedSymbol(name, checker) === meant);
}
