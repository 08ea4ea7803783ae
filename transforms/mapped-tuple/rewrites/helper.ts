// Moves a mapping into a generic alias, where the compiler maps it as a tuple.
import {
  closure,
  descendants,
  indentAt,
  nameOf,
  newlineAt,
  occurrences,
  type Rewrite,
  ts,
  valueDeclarationOf,
} from '../../../semantic/index.js';
import { startAboveComments } from '../../common/placement.js';
import { styleOf } from '../../common/style.js';
import { isSameSyntax } from '../../common/syntax.js';
import {
  atom,
  editedText,
  indexed,
  insert,
  joined,
  replace,
  replaceType,
  wrapped,
  written,
} from '../../common/text.js';
import { declarationOf, hasFlag } from '../../common/types.js';
import type { FilteredMapping } from '../mappings/keys.js';
import { keysReplaced } from './in-place.js';

export function helperRewrites(
  node: ts.MappedTypeNode,
  { list, whole, others }: FilteredMapping,
  checker: ts.Checker,
): Rewrite[] {
  const statement = ts.findAncestor(
    node,
    (each): each is ts.Statement => ts.isStatement(each) && holdsStatements(each.parent),
  );
  const { constraint } = node.typeParameter;
  if (!statement || !constraint) return [];
  const file = node.getSourceFile();
  const parameter = ['T', 'List', 'TList'].find(
    (name) => !occurrences(file, name).some((each) => contains(statement, each)),
  );
  const listType = checker.getTypeFromTypeNode(list);
  const isList = (each: ts.Node): each is ts.TypeNode =>
    ts.isTypeNode(each) &&
    each.kind === list.kind &&
    isSameSyntax(each, list) &&
    checker.getTypeFromTypeNode(each) === listType;
  const mentions = node.type ? descendants(node.type, isList) : [];
  const isMoved = (each: ts.Node): boolean =>
    !contains(constraint, each) &&
    !(node.nameType && contains(node.nameType, each)) &&
    !mentions.some((mention) => contains(mention, each));
  if (!parameter || dependsOnScope(node, statement, isMoved, checker)) return [];

  const body = editedText(node, [
    keysReplaced(node, constraint, `keyof ${parameter}`),
    ...mentions.map((mention) => replace(wrapped(mention), parameter)),
  ]);
  const name = helperName(node, checker);
  const start = startAboveComments(statement);
  const ending =
    (file.text[statement.end - 1] === ';' || styleOf(file).hasSemicolons ? ';' : '') +
    newlineAt(file.text, start) +
    indentAt(file.text, start);

  const rewrite = (isBounded: boolean): Rewrite => {
    const names = [
      ...descendants(node, ts.isTypeReferenceNode).filter(isMoved),
      ...(isBounded ? descendants(list, ts.isTypeReferenceNode) : []),
    ];
    const outer = outerParameters(names, node, statement, checker);
    const element = isBounded ? indexed(written(list), 'number').text : 'unknown';
    const declared = [...outer.map(declarationText), `${parameter} extends readonly ${element}[]`];
    const use = atom(`${name}<${[...outer.map((each) => each.name.text), list.getText()].join(', ')}>`);
    return {
      label: 'a generic helper',
      edits: [
        insert(file, start, `type ${name}<${declared.join(', ')}> = ${body}${ending}`),
        replaceType(whole, joined([use, ...others], '&')),
      ],
      unsafe: 'With a generic helper the result would be a real array or tuple.',
    };
  };
  // For a generic list, a constraint on the elements needs the list's type parameters too, so it is the second choice.
  return hasFlag(listType, ts.TypeFlags.Instantiable) ? [rewrite(false), rewrite(true)] : [rewrite(true)];
}

function holdsStatements(node: ts.Node): boolean {
  return ts.isSourceFile(node) || ts.isBlock(node) || ts.isModuleBlock(node) || ts.isCaseBlock(node.parent);
}

function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.getSourceFile() === inner.getSourceFile() && outer.pos <= inner.pos && inner.end <= outer.end;
}

/** `this`, and `typeof` a parameter, mean nothing (or something else) above the statement. */
function dependsOnScope(
  node: ts.Node,
  statement: ts.Statement,
  isMoved: (node: ts.Node) => boolean,
  checker: ts.Checker,
): boolean {
  const isLocalValue = (name: ts.Identifier): boolean => {
    const declaration = valueDeclarationOf(checker.getSymbolAtLocation(name));
    const isParameter = declaration && ts.findAncestor(declaration, ts.isParameterDeclaration);
    return (
      name.text === 'this' ||
      (isParameter !== undefined && contains(statement, isParameter) && !contains(node, isParameter))
    );
  };
  const queries = descendants(node, ts.isTypeQueryNode).filter(isMoved);
  return (
    descendants(node, ts.isThisTypeNode).some(isMoved) ||
    queries.some((query) => descendants(query, ts.isIdentifier).some(isLocalValue))
  );
}

/** The statement's type parameters that the helper needs, with those that their constraints need. */
function outerParameters(
  names: readonly ts.TypeNode[],
  node: ts.Node,
  statement: ts.Statement,
  checker: ts.Checker,
): ts.TypeParameterDeclaration[] {
  const declared = (references: readonly ts.TypeNode[]): ts.TypeParameterDeclaration[] =>
    references
      .flatMap((each) => declarationOf(each, checker) ?? [])
      .filter(ts.isTypeParameterDeclaration)
      .filter((each) => contains(statement, each) && !contains(node, each));
  const needed = closure(declared(names), ({ constraint }) =>
    constraint ? declared(descendants(constraint, ts.isTypeReferenceNode)) : [],
  );
  return [...needed].sort((a, b) => a.pos - b.pos);
}

function declarationText({ name, constraint }: ts.TypeParameterDeclaration): string {
  return constraint ? `${name.text} extends ${constraint.getText()}` : name.text;
}

/** After the declaration that holds the mapping: `Row` gives `RowOf`. */
function helperName(node: ts.Node, checker: ts.Checker): string {
  const identifierOf = (each: ts.Node): string | undefined => {
    const isNamed =
      ts.isTypeAliasDeclaration(each) ||
      ts.isVariableDeclaration(each) ||
      ts.isFunctionDeclaration(each) ||
      ts.isTypeElement(each) ||
      ts.isClassElement(each);
    const name = isNamed ? nameOf(each) : undefined;
    return name && ts.isIdentifier(name) ? name.text : undefined;
  };
  const owner = ts.findAncestor(node, (each) => identifierOf(each) !== undefined);
  const stem = `${((owner && identifierOf(owner)) ?? 'Mapped').replace(/^./, (first) => first.toUpperCase())}Of`;
  const isTaken = (name: string): boolean =>
    checker.resolveName(name, ts.SymbolFlags.Type, node) !== undefined ||
    occurrences(node.getSourceFile(), name).length > 0;
  let name = stem;
  for (let count = 2; isTaken(name); count++) name = `${stem}${count}`;
  return name;
}
