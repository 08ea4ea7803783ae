// The declarations that can hold an array, and who can reach each.
import { type Context, hasModifier, nameTextOf, occurrences, ts } from '../../../semantic/index.js';
import { enclosingFunction } from './expressions.js';

export type Holder =
  | ts.VariableDeclaration
  | ts.ParameterDeclaration
  | ts.PropertyDeclaration
  | ts.PropertySignatureDeclaration
  | ts.PropertyAssignment
  | ts.BindingElement;

export type Callable = ts.FunctionDeclaration | ts.MethodDeclaration | ts.ClassDeclaration;

/** A property of an object literal is no holder to be followed: it is one only where a trace starts. */
export function isHolder(node: ts.Node): node is Holder {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isParameterDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isPropertySignatureDeclaration(node) ||
    ts.isBindingElement(node)
  );
}

export function hasPrivateName({ name }: Holder | Callable): boolean {
  return name !== undefined && ts.isPrivateIdentifier(name);
}

export function isProperty(holder: Holder | Callable): boolean {
  return (
    ts.isMethodDeclaration(holder) ||
    ts.isPropertyAssignment(holder) ||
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
