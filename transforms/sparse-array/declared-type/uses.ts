// Where a named type of the project's is used.
import { type Context, ts } from '../../../semantic/index.js';
import { mentionsOf } from '../../common/mentions.js';
import { parentOf } from '../../common/syntax.js';
import { wrapped } from '../../common/text.js';
import { annotationOf, type ArrayDeclaration, isArrayDeclaration } from './declarations.js';
import type { TypeDeclaration } from './definitions.js';

/** A mention of the type, with the declaration that it is the type of. */
export interface Use {
  readonly name: ts.Node;
  readonly declaration?: ArrayDeclaration;
}

export function usesOf(declaration: TypeDeclaration, context: Context): Use[] {
  return mentionsOf(declaration, context)
    .filter((name) => !ts.findAncestor(name, (each) => each === declaration) && !onlyPassesOn(name, context))
    .map((name) => ({ name, declaration: declarationTypedBy(name.parent) }));
}

function declarationTypedBy(reference: ts.Node): ArrayDeclaration | undefined {
  const type = wrapped(reference);
  const annotation = ts.isUnionTypeNode(type.parent) ? wrapped(type.parent) : type;
  const owner = ts.isAssertionExpression(annotation.parent) ? parentOf(annotation.parent) : annotation.parent;
  return isArrayDeclaration(owner) && annotationOf(owner) === annotation ? owner : undefined;
}

/** An import, or an export whose users are all in the workspace. Those users are uses themselves. */
function onlyPassesOn({ parent }: ts.Node, context: Context): boolean {
  if (ts.isImportSpecifier(parent) || ts.isImportClause(parent)) return true;
  return ts.isExportSpecifier(parent) && context.isPrivate(parent.getSourceFile().fileName);
}
