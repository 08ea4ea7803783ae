// What a file declares, and who can see a declaration.
import { bodyOf, descendants, hasModifier, nameOf, nameTextOf, occurrences } from '../../../compiler/syntax.js';
import { ts } from '../../../compiler/ts.js';

const DECLARATIONS: ReadonlySet<ts.SyntaxKind> = new Set([
  ts.SyntaxKind.BindingElement,
  ts.SyntaxKind.ClassDeclaration,
  ts.SyntaxKind.FunctionDeclaration,
  ts.SyntaxKind.GetAccessor,
  ts.SyntaxKind.InterfaceDeclaration,
  ts.SyntaxKind.MethodDeclaration,
  ts.SyntaxKind.MethodSignature,
  ts.SyntaxKind.Parameter,
  ts.SyntaxKind.PropertyDeclaration,
  ts.SyntaxKind.PropertySignature,
  ts.SyntaxKind.SetAccessor,
  ts.SyntaxKind.TypeAliasDeclaration,
  ts.SyntaxKind.VariableDeclaration,
]);

export function isDeclaredName(node: ts.Node): boolean {
  const { parent } = node;
  return DECLARATIONS.has(parent.kind) && nameOf(parent) === node && !ts.isIndexSignatureDeclaration(parent.parent);
}

/** The names that a file declares, the types that it extends, and its default export. */
export function declaredIn(file: ts.SourceFile): ts.Node[] {
  const isDeclared = (node: ts.Node): node is ts.Node =>
    node !== file &&
    (ts.isHeritageClause(node.parent) ||
      (ts.isExportAssignment(node.parent) && node.parent.expression === node) ||
      (isDeclaredName(node) && !ts.isBindingPattern(node)));
  return descendants(file, isDeclared);
}

export function declaresType(declaration: ts.Node): boolean {
  return (
    ts.isTypeAliasDeclaration(declaration) ||
    ts.isInterfaceDeclaration(declaration) ||
    ts.isClassDeclaration(declaration)
  );
}

/** The code that alone can name a declaration. Nothing if other files can. */
export function scopeOf(declaration: ts.Node): ts.Node | undefined {
  const file = declaration.getSourceFile();
  const isMember =
    ts.isClassElement(declaration) ||
    ts.isTypeElement(declaration) ||
    ts.isObjectLiteralElement(declaration) ||
    ts.isParameterPropertyDeclaration(declaration, declaration.parent);
  if (isMember) return nameTextOf(declaration)?.startsWith('#') ? file : undefined;
  const owner = ts.findAncestor(declaration.parent, ts.isFunctionLike);
  const isModular = ts.isExternalModule(file) && !file.isDeclarationFile;
  const isKept = isModular && !isExported(declaration) && !ts.findAncestor(declaration, ts.isModuleBlock);
  return owner ?? (isKept ? file : undefined);
}

/** Whether the users of a published package could read it. A type may reach them through any export. */
export function isPublic(declaration: ts.Node): boolean {
  const isInside = (node: ts.Node): boolean =>
    ts.isBlock(node) ||
    (ts.isParameterDeclaration(node) && bodyOf(node.parent) !== undefined && !node.modifiers) ||
    hasModifier(node, ts.SyntaxKind.PrivateKeyword) ||
    (nameTextOf(node)?.startsWith('#') ?? false);
  if (ts.findAncestor(declaration, isInside)) return false;
  const scope = scopeOf(declaration);
  return (
    !scope ||
    !ts.isSourceFile(scope) ||
    declaresType(declaration) ||
    occurrences(scope, nameTextOf(declaration) ?? '').some(
      ({ parent }) => ts.isExportSpecifier(parent) || ts.isExportAssignment(parent),
    )
  );
}

/** Whether it stands for a value that exists, rather than describing one that may be made. */
export function holdsValue(declaration: ts.Node): boolean {
  return !declaresType(declaration) && !ts.isTypeElement(declaration) && !ts.isParameterDeclaration(declaration);
}

function isExported(declaration: ts.Node): boolean {
  const statement = ts.findAncestor(declaration, ts.isStatement);
  return statement !== undefined && hasModifier(statement, ts.SyntaxKind.ExportKeyword);
}
