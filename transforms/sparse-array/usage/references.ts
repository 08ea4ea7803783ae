// Finds where a variable, parameter or property is used, in any file.
import {
  type Context,
  hasModifier,
  isDeclaredBy,
  nameOf,
  nameTextOf,
  occurrences,
  ts,
} from '../../../engine/rule/index.js';
import { resolvedSymbol, unionMembers } from '../../common/types.js';
import { enclosingFunction } from './expressions.js';

export type Holder =
  | ts.VariableDeclaration
  | ts.ParameterDeclaration
  | ts.PropertyDeclaration
  | ts.PropertySignatureDeclaration
  | ts.BindingElement;

export type Reference =
  /** An expression that reads or writes the holder. */
  | { readonly kind: 'use'; readonly node: ts.Node }
  /** The value that an object literal gives the property. */
  | { readonly kind: 'value'; readonly node: ts.Expression }
  /** A variable that takes the property by destructuring. */
  | { readonly kind: 'binding'; readonly node: ts.BindingElement }
  /** An access by the same name that the checker cannot place, as through `any`. */
  | { readonly kind: 'unknown' };

function hasPrivateName({ name }: Holder): boolean {
  return name !== undefined && ts.isPrivateIdentifier(name);
}

function isProperty(holder: Holder): boolean {
  return (
    ts.isPropertyDeclaration(holder) ||
    ts.isPropertySignatureDeclaration(holder) ||
    ts.isParameterPropertyDeclaration(holder, holder.parent)
  );
}

/** Whether all code that can reach a holder is in sight. What is exported or public may be used by anyone. */
export function isConfined(holder: Holder): boolean {
  const file = holder.getSourceFile();
  const flags = ts.getCombinedModifierFlags(holder);
  if (file.isDeclarationFile || flags & (ts.ModifierFlags.Ambient | ts.ModifierFlags.Export)) return false;
  if (isProperty(holder)) {
    if (ts.canHaveDecorators(holder) && holder.modifiers?.some(ts.isDecorator)) return false;
    if (hasPrivateName(holder)) return true;
    return hasModifier(holder, ts.SyntaxKind.PrivateKeyword) && !/Object\.assign\(\s*this\b/.test(file.text);
  }
  if (enclosingFunction(holder)) return true;
  const isExported = occurrences(file, nameTextOf(holder) ?? '').some(({ parent }) => ts.isExportSpecifier(parent));
  return ts.isExternalModule(file) && !isExported && !ts.findAncestor(holder, ts.isModuleDeclaration);
}

export function referencesTo(holder: Holder, context: Context): Reference[] {
  const name = nameTextOf(holder);
  if (name === undefined) return [{ kind: 'unknown' }];
  const home = holder.getSourceFile();
  // `object['name']` reaches even a private property.
  const staysAtHome = hasPrivateName(holder) || (!isProperty(holder) && isConfined(holder));
  const scope = isProperty(holder) ? undefined : enclosingFunction(holder);
  const names = (staysAtHome ? [home] : context.filesMentioning(name, home))
    .flatMap((file) => occurrences(file, name))
    .filter((each) => each !== holder.name && (!scope || (scope.pos <= each.pos && each.end <= scope.end)))
    .flatMap((each) =>
      ts.isImportSpecifier(each.parent) && each.parent.propertyName === each
        ? occurrences(each.getSourceFile(), each.parent.name.text)
        : each,
    )
    // The name of a member of a type means that member only beside an object.
    .filter((each) => !ts.isPropertySignatureDeclaration(holder) || isMemberOrKey(each));
  // One round trip for all of them.
  context.checker.getSymbolAtLocation(names.filter(({ parent }) => !ts.isObjectLiteralElement(parent)));
  return names.flatMap((each) => classify(each, holder, context.checker) ?? []);
}

function isMemberOrKey(name: ts.Node): boolean {
  const { parent } = name;
  if (ts.isBindingElement(parent)) return true;
  return ts.isElementAccessExpression(parent)
    ? ts.isStringLiteralLikeNode(name)
    : (ts.isPropertyAccessExpression(parent) || ts.isObjectLiteralElement(parent)) && nameOf(parent) === name;
}

function classify(name: ts.Node & { text: string }, holder: Holder, checker: ts.Checker): Reference | undefined {
  const { parent } = name;
  const isOurs = (symbol: ts.Symbol | undefined): boolean => isDeclaredBy(symbol, holder);
  const hasOurs = (type: ts.Type | undefined): boolean =>
    type !== undefined &&
    unionMembers(type).some((each) => isOurs(checker.getPropertyOfType(checker.getApparentType(each), name.text)));
  const isMemberOfOurs = ({ parent: literal }: ts.Node): boolean =>
    ts.isObjectLiteralExpression(literal) && hasOurs(checker.getContextualType(literal));

  if (ts.isShorthandPropertyAssignment(parent) && parent.name === name && ts.isIdentifier(name)) {
    if (isOurs(checker.getShorthandAssignmentValueSymbol(parent))) return { kind: 'use', node: name };
    return isMemberOfOurs(parent) ? { kind: 'value', node: name } : undefined;
  }
  if (ts.isPropertyAssignment(parent) && parent.name === name) {
    return isProperty(holder) && isMemberOfOurs(parent) ? { kind: 'value', node: parent.initializer } : undefined;
  }
  if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === name) {
    return isProperty(holder) && hasOurs(checker.getTypeAtLocation(parent.parent))
      ? { kind: 'binding', node: parent }
      : undefined;
  }
  const isKey =
    ts.isStringLiteralLikeNode(name) && ts.isElementAccessExpression(parent) && parent.argumentExpression === name;
  if (isKey || (ts.isPropertyAccessExpression(parent) && parent.name === name)) {
    const symbol = resolvedSymbol(name, checker);
    if (isOurs(symbol)) return { kind: 'use', node: parent };
    return !symbol && isProperty(holder) ? { kind: 'unknown' } : undefined;
  }
  const isValue =
    ts.isIdentifier(name) &&
    !ts.isImportSpecifier(parent) &&
    !ts.isExportSpecifier(parent) &&
    !ts.findAncestor(name, ts.isTypeQueryNode);
  const isDeclared = (ts.isVariableDeclaration(parent) || ts.isParameterDeclaration(parent)) && parent.name === name;
  return isValue && !isDeclared && !ts.isPropertyDeclaration(holder) && isOurs(resolvedSymbol(name, checker))
    ? { kind: 'use', node: name }
    : undefined;
}
