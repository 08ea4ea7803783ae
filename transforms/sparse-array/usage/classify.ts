// Says what one spelling of a holder's name does with that holder, if it means it at all.
import { closure, isDeclaredBy, ts, valueDeclarationOf } from '../../../semantic/index.js';
import { hasFlag, resolved, resolvedSymbol, unionMembers } from '../../common/types.js';
import { type Callable, type Holder, isHidden, isProperty } from './holders.js';

export type Reference =
  /** An expression that reads or writes the holder. */
  | { readonly kind: 'use'; readonly node: ts.Node }
  /** The value that an object literal gives the property. */
  | { readonly kind: 'value'; readonly node: ts.Expression }
  /** A variable that takes the property by destructuring. */
  | { readonly kind: 'binding'; readonly node: ts.BindingElement }
  /** An access by the same name that the checker cannot place, as through `any`. */
  | { readonly kind: 'unknown'; readonly node: ts.Node }
  /** Another type's property of the same name. An object may have both types. */
  | { readonly kind: 'namesake'; readonly node: ts.Node };

export function classify(
  name: ts.Node & { text: string },
  holder: Holder | Callable,
  checker: ts.Checker,
): Reference | undefined {
  const { parent } = name;
  const isOurs = (symbol: ts.Symbol | undefined): boolean => isDeclaredBy(symbol, holder);
  const hasOurs = (type: ts.Type | undefined): boolean =>
    type !== undefined &&
    unionMembers(type).some((each) => isOurs(checker.getPropertyOfType(checker.getApparentType(each), name.text)));
  const isMemberOfOurs = ({ parent: literal }: ts.Node): boolean =>
    ts.isObjectLiteralExpression(literal) && hasOurs(checker.getContextualType(literal));
  const namesake = (node: ts.Node): Reference | undefined =>
    isProperty(holder) && !isHidden(holder) ? { kind: 'namesake', node } : undefined;

  if (ts.isShorthandPropertyAssignment(parent) && parent.name === name && ts.isIdentifier(name)) {
    if (isOurs(resolved(checker.getShorthandAssignmentValueSymbol(parent), checker)))
      return { kind: 'use', node: name };
    return isMemberOfOurs(parent) ? { kind: 'value', node: name } : namesake(name);
  }
  if (ts.isPropertyAssignment(parent) && parent.name === name) {
    return isProperty(holder) && isMemberOfOurs(parent)
      ? { kind: 'value', node: parent.initializer }
      : namesake(parent.initializer);
  }
  if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === name) {
    return (isProperty(holder) || !isHidden(holder)) && hasOurs(checker.getTypeAtLocation(parent.parent))
      ? { kind: 'binding', node: parent }
      : namesake(parent);
  }
  const isKey =
    ts.isStringLiteralLikeNode(name) && ts.isElementAccessExpression(parent) && parent.argumentExpression === name;
  if (isKey || (ts.isPropertyAccessExpression(parent) && parent.name === name)) {
    const symbol = resolvedSymbol(name, checker);
    if (isOurs(symbol)) return { kind: 'use', node: parent };
    if (!isProperty(holder)) return undefined;
    if (!symbol) return { kind: 'unknown', node: parent };
    return isOfStrangeClass(symbol, holder, checker) ? undefined : namesake(parent);
  }
  if (isProperty(holder) && ts.isStringLiteralLikeNode(name)) {
    // A key for later, or for a function such as `Reflect.set`.
    const isKeyOfOurs =
      ts.isVariableDeclaration(parent) ||
      (ts.isCallExpression(parent) && checker.getTypeAtLocation([...parent.arguments]).some(hasOurs));
    if (isKeyOfOurs) return { kind: 'unknown', node: name };
  }
  if (isProperty(holder) && ts.isPropertyDeclaration(parent) && parent.name === name) {
    // A subclass may declare it again. The compiler holds it to our type, unless it is `any`.
    const symbol = hasFlag(checker.getTypeAtLocation(name), ts.TypeFlags.Any)
      ? resolvedSymbol(name, checker)
      : undefined;
    return symbol && !isOfStrangeClass(symbol, holder, checker) ? { kind: 'unknown', node: name } : undefined;
  }
  const isValue =
    ts.isIdentifier(name) &&
    !ts.isImportSpecifier(parent) &&
    !ts.isExportSpecifier(parent) &&
    !ts.isTypeReferenceNode(parent) &&
    !ts.findAncestor(name, ts.isTypeQueryNode);
  const isDeclared = (ts.isVariableDeclaration(parent) || ts.isParameterDeclaration(parent)) && parent.name === name;
  return isValue && !isDeclared && !ts.isPropertyDeclaration(holder) && isOurs(resolvedSymbol(name, checker))
    ? { kind: 'use', node: name }
    : undefined;
}

const INTERFACE_MEMBERS: readonly unknown[] = [ts.SyntaxKind.PropertySignature, ts.SyntaxKind.MethodSignature];

/** A class's instances are hardly ever given another class's type, unless one derives from the other. */
function isOfStrangeClass(property: ts.Symbol, holder: ts.Node, checker: ts.Checker): boolean {
  const classOf = (member: ts.Node | undefined): ts.Type | undefined => {
    const owner = member && (ts.isParameterDeclaration(member) ? member.parent.parent : member.parent);
    return owner && ts.isClassDeclaration(owner) ? checker.getTypeAtLocation(owner) : undefined;
  };
  // The kinds spare us the tree of `lib.dom.d.ts`.
  const ours = INTERFACE_MEMBERS.includes(property.valueDeclaration?.kind) ? undefined : classOf(holder);
  const theirs = ours && classOf(valueDeclarationOf(property));
  const lineage = (type: ts.Type): Set<ts.Type> =>
    closure([type], (each) =>
      (each.getBaseTypes() ?? []).map((base) => (base.isTypeReference() ? base.getTarget() : base)),
    );
  return theirs !== undefined && ours !== undefined && !lineage(theirs).has(ours) && !lineage(ours).has(theirs);
}
