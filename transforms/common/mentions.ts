import {
  type Context,
  isDeclaredBy,
  isLocalType,
  nameTextOf,
  occurrences,
  spellingsOf,
  ts,
} from '../../semantic/index.js';
import { wrapped } from './text.js';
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

/** The nodes that refer to an alias, such as `Alias<T>`, `module.Alias<T>` or an import of it. */
export function usesOfAlias(alias: ts.TypeAliasDeclaration, context: Context): ts.Node[] {
  return mentionsOf(alias, context)
    .filter((name) => name !== alias.name)
    .map(({ parent }) => (ts.isQualifiedName(parent) ? parent.parent : parent));
}

type Typed = ts.VariableDeclaration | ts.PropertyDeclaration | ts.PropertySignatureDeclaration;

export function hasDeclaredType(node: ts.Node): node is Typed {
  return ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isPropertySignatureDeclaration(node);
}

/** The types that stand for a variable's or a property's own: `typeof rows` and `Props['rows']`. */
export function lookUpsOf(declaration: Typed, { checker, filesMentioning }: Context): ts.Node[] {
  const name = nameTextOf(declaration);
  if (name === undefined) return [];
  const lookUpAt = (mention: ts.Node): ts.Node[] => {
    const { parent } = mention;
    if (ts.isTypeQueryNode(parent)) return isDeclaredBy(resolvedSymbol(mention, checker), declaration) ? [parent] : [];
    const access = ts.isLiteralTypeNode(parent) && wrapped(parent).parent;
    if (!access || !ts.isIndexedAccessTypeNode(access)) return [];
    return isDeclaredBy(checker.getTypeFromTypeNode(access.objectType).getProperty(name), declaration) ? [access] : [];
  };
  return filesMentioning(name, declaration.getSourceFile()).flatMap((file) =>
    occurrences(file, name).flatMap(lookUpAt),
  );
}
