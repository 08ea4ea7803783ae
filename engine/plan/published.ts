// Which types the users of a package can see.
import { closure } from '../../support/collections.js';
import { isTypeScript } from '../../support/paths.js';
import type { Rewrite } from '../codemod.js';
import { hasModifier, innermostAround, nameOf, nameTextOf, occurrences } from '../compiler/syntax.js';
import { ts } from '../compiler/ts.js';
import type { Draft } from '../text/draft.js';
import { scopeOf } from '../verify/checks/meaning/declarations.js';
import type { Workspace } from '../workspace/workspace.js';

export function editsPublishedType({ edits }: Rewrite, base: Draft, workspace: Workspace): boolean {
  return edits.some(({ file, start, end, isImport }) => {
    const text = base.text(file);
    if (isImport || text === undefined || !isTypeScript(file)) return false;
    const node = innermostAround(workspace.programs.treeOf(file, workspace.components.codeOf(file, text)), start, end);
    // A type that is added comes straight after the name.
    const isAnnotation =
      start === end && !ts.isSourceFile(node) && nameOf(node.parent) === node && !ts.isExpression(node.parent);
    const isInType =
      ts.findAncestor(node, (each) => ts.isTypeNode(each) || ts.isInterfaceDeclaration(each)) !== undefined;
    return (isAnnotation || isInType) && isInPublishedType(node, workspace);
  });
}

/** Whether code outside the workspace can depend on the type that a node is part of. */
export function isInPublishedType(node: ts.Node, workspace: Workspace): boolean {
  const { fileName } = node.getSourceFile();
  return workspace.packages.of(fileName) !== undefined && isExported(node) && workspace.isPublished(fileName);
}

/** Whether it is part of an export, or of a local type that an export's type names. */
function isExported(node: ts.Node): boolean {
  const mentionsOf = (declaration: ts.Node): readonly ts.Node[] =>
    occurrences(declaration.getSourceFile(), nameTextOf(declaration) ?? '');
  const namedBy = (declaration: ts.Node): ts.Node[] =>
    mentionsOf(declaration).flatMap((each) => (ts.isTypeNode(each.parent) && declarationShowing(each)) || []);
  const first = declarationShowing(node);
  return [...closure(first ? [first] : [], namedBy)].some(
    (declaration) =>
      !scopeOf(declaration) ||
      mentionsOf(declaration).some(({ parent }) => ts.isExportSpecifier(parent) || ts.isExportAssignment(parent)),
  );
}

/** The top-level declaration whose type a node is part of. A body or a private member shows nothing. */
function declarationShowing(node: ts.Node): ts.Node | undefined {
  const hides = (each: ts.Node): boolean =>
    ts.isBlock(each) ||
    (ts.isClassElement(each) &&
      (hasModifier(each, ts.SyntaxKind.PrivateKeyword) || (nameTextOf(each)?.startsWith('#') ?? false)));
  const isTopLevel = (each: ts.Node): boolean =>
    ts.isSourceFile(ts.isVariableDeclaration(each) ? each.parent.parent.parent : each.parent);
  return ts.findAncestor(node, (each) => (ts.isSourceFile(each) || hides(each) ? 'quit' : isTopLevel(each)));
}
