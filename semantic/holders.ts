// The declarations that can hold a value, and which code can reach each.
import { hasModifier, isDecorated, nameTextOf, occurrences } from '../engine/compiler/syntax.js';
import { ts } from '../engine/compiler/ts.js';
import { codeOf, enclosingFunction, withWrappers } from './expressions.js';
import { seedOf } from './managed.js';
import { spellingsOf } from './renames.js';
import type { Lookups } from './lookups.js';

/** A variable, parameter or property. */
export type Holder =
  | ts.VariableDeclaration
  | ts.ParameterDeclaration
  | ts.PropertyDeclaration
  | ts.PropertySignatureDeclaration
  | ts.PropertyAssignment
  | ts.BindingElement;

/** What can be referred to by a name. */
export type NamedValue =
  | Holder
  | ts.FunctionDeclaration
  | ts.MethodDeclaration
  | ts.MethodSignatureDeclaration
  | ts.GetAccessorDeclaration
  | ts.ClassDeclaration;

/** It leaves out the property of an object literal: a value is followed from there, but never into one. */
export function isHolder(node: ts.Node): node is Holder {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isParameterDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isPropertySignatureDeclaration(node) ||
    ts.isBindingElement(node)
  );
}

/** The first value of an accumulator or a state counts too. */
export function initializerOf(holder: Holder): ts.Expression | undefined {
  return ts.isPropertySignatureDeclaration(holder) ? undefined : (seedOf(holder) ?? holder.initializer);
}

export function isConstant(node: ts.Node): boolean {
  const isVariable = ts.isVariableDeclaration(node) || ts.isBindingElement(node);
  return isVariable && (ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const) !== 0;
}

export function hasPrivateName({ name }: NamedValue): boolean {
  return name !== undefined && ts.isPrivateIdentifier(name);
}

export function isProperty(declaration: ts.Node): boolean {
  return (
    ts.isMethodDeclaration(declaration) ||
    ts.isMethodSignatureDeclaration(declaration) ||
    ts.isGetAccessorDeclaration(declaration) ||
    ts.isPropertyAssignment(declaration) ||
    ts.isPropertyDeclaration(declaration) ||
    ts.isPropertySignatureDeclaration(declaration) ||
    ts.isParameterPropertyDeclaration(declaration, declaration.parent)
  );
}

/** Whether it is a private member, or a variable or function that is neither exported nor global. */
export function isPrivateToFile(declaration: NamedValue): boolean {
  const file = declaration.getSourceFile();
  if (file.isDeclarationFile || ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) return false;
  if (isProperty(declaration))
    return hasPrivateName(declaration) || hasModifier(declaration, ts.SyntaxKind.PrivateKeyword);
  if (enclosingFunction(declaration)) return true;
  const isExported = occurrences(file, nameTextOf(declaration) ?? '').some(
    ({ parent }) => ts.isExportSpecifier(parent) || ts.isExportAssignment(parent),
  );
  return ts.isExternalModule(file) && !isExported && !ts.findAncestor(declaration, ts.isModuleDeclaration);
}

/** Whether code outside the workspace may reach it. In a published package, anyone may use what is exported. */
export function hasUnknownUsers(declaration: NamedValue, context: Lookups): boolean {
  const file = declaration.getSourceFile();
  const isAmbient = file.isDeclarationFile
    ? !hasOnlyTypes(file)
    : ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient;
  if (isAmbient || isDecorated(declaration)) return true;
  if (isProperty(declaration) && !hasPrivateName(declaration) && assignsToThis(file)) return true;
  return !isPrivateToFile(declaration) && !context.isPrivate(file.fileName);
}

/** A declaration file with anything else describes code that cannot be seen. */
function hasOnlyTypes(file: ts.SourceFile): boolean {
  return file.statements.every(
    (each) => ts.isImportDeclaration(each) || ts.isInterfaceDeclaration(each) || ts.isTypeAliasDeclaration(each),
  );
}

/** `Object.assign(this, …)` can set any property. */
function assignsToThis(file: ts.SourceFile): boolean {
  return occurrences(file, 'assign').some(({ parent }) => {
    const target = ts.findAncestor(parent, ts.isCallExpression)?.arguments[0];
    return target !== undefined && codeOf(target) === 'this' && codeOf(parent) === 'Object.assign';
  });
}

/** Where a module that exports it is used as an object, so that code can reach it without naming it. */
export function useOfWholeModule(declaration: NamedValue, context: Lookups): ts.Node | undefined {
  const { name } = declaration;
  if (!name || !ts.isIdentifier(name) || isProperty(declaration) || isPrivateToFile(declaration)) return undefined;
  const { checker } = context;
  const renamed = spellingsOf(name, context.filesMentioning, context).flatMap(({ parent }) =>
    ts.isExportSpecifier(parent) ? parent.name.text : [],
  );
  const exportsIt = (specifier: ts.Node): boolean => {
    const module = checker.getSymbolAtLocation(specifier);
    const exported = module && checker.getExportsOfModule(module).map((each) => each.name);
    return !exported || [name.text, ...renamed].some((each) => exported.includes(each));
  };
  for (const specifier of context.importsOf(declaration.getSourceFile())) {
    const use = useAsObject(specifier);
    if (use && exportsIt(specifier)) return use;
  }
  return undefined;
}

/** `import(…)`, `require(…)`, `export * as`, or a use of `import * as` that picks no member. */
function useAsObject(specifier: ts.Node): ts.Node | undefined {
  const parent = ts.findAncestor(specifier.parent, (each) => !ts.isParenthesizedExpression(each)) ?? specifier.parent;
  if (ts.isCallExpression(parent))
    return ts.isImportExpression(parent.expression) || codeOf(parent.expression) === 'require' ? parent : undefined;
  if (ts.isExportDeclaration(parent))
    return parent.exportClause && ts.isNamespaceExport(parent.exportClause) ? parent.exportClause : undefined;
  const binding = ts.isImportDeclaration(parent) ? parent.importClause?.namedBindings : parent.parent;
  if (!binding || !(ts.isNamespaceImport(binding) || ts.isImportEqualsDeclaration(binding))) return undefined;
  return occurrences(binding.getSourceFile(), binding.name.text).find((each) => {
    const user = withWrappers(each).parent;
    const picksMember = ts.isPropertyAccessExpression(user) || ts.isQualifiedName(user) || ts.isTypeNode(user);
    return each !== binding.name && ts.isIdentifier(each) && !picksMember;
  });
}
