// Finds where a variable, parameter or property is used, in any file.
import {
  closure,
  type Context,
  hasModifier,
  isDeclaredBy,
  nameOf,
  nameTextOf,
  occurrences,
  ts,
  valueDeclarationOf,
} from '../../../engine/rule/index.js';
import { type Spelling, spellingsOf } from '../../common/spellings.js';
import { resolved, resolvedSymbol, unionMembers } from '../../common/types.js';
import { dressed, enclosingFunction } from './expressions.js';
import { wholeUseOfModule } from './modules.js';

export type Holder =
  | ts.VariableDeclaration
  | ts.ParameterDeclaration
  | ts.PropertyDeclaration
  | ts.PropertySignatureDeclaration
  | ts.BindingElement;

type Callable = ts.FunctionDeclaration | ts.MethodDeclaration | ts.ClassDeclaration;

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

export function isHolder(node: ts.Node): node is Holder {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isParameterDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isPropertySignatureDeclaration(node) ||
    ts.isBindingElement(node)
  );
}

function hasPrivateName({ name }: Holder | Callable): boolean {
  return name !== undefined && ts.isPrivateIdentifier(name);
}

function isProperty(holder: Holder | Callable): boolean {
  return (
    ts.isMethodDeclaration(holder) ||
    ts.isPropertyDeclaration(holder) ||
    ts.isPropertySignatureDeclaration(holder) ||
    ts.isParameterPropertyDeclaration(holder, holder.parent)
  );
}

/** Whether all code that can reach a holder is in sight. In a published package, anyone may use what is exported. */
export function isConfined(holder: Holder | Callable, context: Context): boolean {
  const file = holder.getSourceFile();
  const isDecorated = holder.getModifiers()?.some(ts.isDecorator) ?? false;
  if (file.isDeclarationFile || ts.getCombinedModifierFlags(holder) & ts.ModifierFlags.Ambient || isDecorated)
    return false;
  if (isProperty(holder) && !hasPrivateName(holder) && /Object\.assign\(\s*this\b/.test(file.text)) return false;
  return isHidden(holder) || context.isPrivate(file.fileName);
}

/** Whether no other file may name it. */
export function isHidden(holder: Holder | Callable): boolean {
  const file = holder.getSourceFile();
  if (file.isDeclarationFile || ts.getCombinedModifierFlags(holder) & ts.ModifierFlags.Export) return false;
  if (isProperty(holder)) return hasPrivateName(holder) || hasModifier(holder, ts.SyntaxKind.PrivateKeyword);
  if (enclosingFunction(holder)) return true;
  const isExported = occurrences(file, nameTextOf(holder) ?? '').some(
    ({ parent }) => ts.isExportSpecifier(parent) || ts.isExportAssignment(parent),
  );
  return ts.isExternalModule(file) && !isExported && !ts.findAncestor(holder, ts.isModuleDeclaration);
}

/** The calls of a function that are in sight, and whether there can be no others. */
export function callsTo(
  callable: ts.Node,
  context: Context,
): { calls: (ts.CallExpression | ts.NewExpression)[]; areAll: boolean } {
  const isLambda = ts.isArrowFunction(callable) || ts.isFunctionExpression(callable);
  const outer = isLambda ? dressed(callable) : undefined;
  if (outer && ts.isCallExpression(outer.parent) && outer.parent.expression === outer)
    return { calls: [outer.parent], areAll: true };
  const named = isLambda || ts.isConstructorDeclaration(callable) ? callable.parent : callable;
  const isNamed =
    ts.isFunctionDeclaration(named) ||
    ts.isMethodDeclaration(named) ||
    ts.isClassDeclaration(named) ||
    ts.isVariableDeclaration(named) ||
    ts.isPropertyDeclaration(named);
  if (!isNamed) return { calls: [], areAll: false };
  const references = referencesTo(named, context);
  const calls = references.flatMap((each) => {
    const call = each.kind === 'use' ? each.node.parent : undefined;
    const isCall = call && (ts.isCallExpression(call) || ts.isNewExpression(call));
    return isCall && each.kind === 'use' && call.expression === each.node ? [call] : [];
  });
  // A method may also be called through an interface or a base class, and a default export under any name.
  const hasOtherNames = (isProperty(named) && !isHidden(named)) || hasModifier(named, ts.SyntaxKind.DefaultKeyword);
  const areNamed = calls.length === references.length && !hasOtherNames;
  return { calls, areAll: areNamed && isConfined(named, context) && !unnamedUseOf(named, context) };
}

/** What those calls pass for a parameter. A spread stands for all that follows it. */
export function passedFor(
  parameter: ts.ParameterDeclaration,
  calls: ReturnType<typeof callsTo>['calls'],
): ts.Expression[] {
  const parameters = ts.isFunctionLike(parameter.parent) ? parameter.parent.parameters : [];
  const index = parameters.filter((each) => nameOf(each)?.getText() !== 'this').findIndex((each) => each === parameter);
  return calls.flatMap((call) => call.arguments?.find((each, at) => at === index || ts.isSpreadElement(each)) ?? []);
}

export function referencesTo(holder: Holder | Callable, context: Context): Reference[] {
  const name = nameTextOf(holder);
  if (name === undefined) return [{ kind: 'unknown', node: holder }];
  const home = holder.getSourceFile();
  // `object['name']` reaches even a private property.
  const staysAtHome = hasPrivateName(holder) || (!isProperty(holder) && isHidden(holder));
  const scope = isProperty(holder) ? undefined : enclosingFunction(holder);
  const names = (staysAtHome ? occurrences(home, name) : spellingsAbroad(holder, name, context))
    .filter((each) => each !== holder.name && (!scope || (scope.pos <= each.pos && each.end <= scope.end)))
    // The name of a member of a type means that member only beside an object.
    .filter((each) => !ts.isPropertySignatureDeclaration(holder) || isMemberOrKey(each));
  // One round trip for all of them.
  context.checker.getSymbolAtLocation(names.filter(({ parent }) => !ts.isObjectLiteralElement(parent)));
  return names.flatMap((each) => classify(each, holder, context.checker) ?? []);
}

function spellingsAbroad(holder: Holder | Callable, name: string, context: Context): Spelling[] {
  return !isProperty(holder) && holder.name && ts.isIdentifier(holder.name)
    ? spellingsOf(holder.name, context.filesMentioning, context)
    : context.filesMentioning(name, holder.getSourceFile()).flatMap((file) => occurrences(file, name));
}

/** Where a module that exports it is used as an object, so that code can reach it without naming it. */
export function unnamedUseOf(holder: Holder | Callable, context: Context): ts.Node | undefined {
  const name = nameTextOf(holder);
  if (name === undefined || isProperty(holder) || isHidden(holder)) return undefined;
  const exports = spellingsAbroad(holder, name, context).flatMap(({ parent }) =>
    ts.isExportSpecifier(parent) ? parent.name.text : [],
  );
  return wholeUseOfModule(holder.getSourceFile(), [name, ...exports], context);
}

function isMemberOrKey(name: ts.Node): boolean {
  const { parent } = name;
  if (ts.isBindingElement(parent)) return true;
  return ts.isElementAccessExpression(parent)
    ? ts.isStringLiteralLikeNode(name)
    : (ts.isPropertyAccessExpression(parent) || ts.isObjectLiteralElement(parent)) && nameOf(parent) === name;
}

function classify(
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
