import {
  closure,
  defineRule,
  descendants,
  indentAt,
  nameOf,
  newlineAt,
  occurrences,
  type Rewrite,
  ts,
  valueDeclarationOf,
} from '../../../engine/rule/index.js';
import { startAboveComments } from '../../common/placement.js';
import {
  atom,
  editedText,
  indexed,
  insert,
  joined,
  quoted,
  replace,
  replaceType,
  wrapped,
  written,
} from '../../common/text.js';
import { declarationOf, hasFlag, isArrayOrTuple, unionMembers } from '../../common/types.js';
import { type FilteredMapping, isIndexedAtOnce, readFilteredMapping } from '../what-is-mapped/keys.js';
import { keyofOperand, keySigns, SINCE } from '../what-is-mapped/mapping.js';

export const concreteTuple = defineRule({
  id: 'mapped-tuple/concrete-tuple',
  summary: 'A mapping that also maps `length` and the array methods',
  since: SINCE,
  signs: keySigns,
  visits: ts.isMappedTypeNode,
  select: (node) => !node.nameType,
  check(node, { checker }) {
    if (isIndexedAtOnce(node)) return undefined;
    const operand = keyofOperand(node.typeParameter.constraint);
    const mapping = operand ? { list: operand, whole: node, others: [] } : readFilteredMapping(node, checker);
    if (!mapping || !isListOutsideParameter(mapping.list, checker)) return undefined;
    const consequence = operand
      ? 'also maps `length` and the array methods'
      : 'makes an object that only resembles a tuple';
    return {
      node: mapping.whole,
      problem: `${quoted(mapping.list)} is not a type parameter, so this mapping ${consequence}.`,
      advice:
        'Move the mapping into a generic alias, `type Mapped<T extends readonly unknown[]> = { [K in keyof T]: … }`, and pass the tuple to it.',
      rewrites: helperRewrites(node, mapping, checker),
    };
  },
});

/** A mapping over the keys of `any[]` and the like is about the methods on purpose, so concrete arrays do not count. */
function isListOutsideParameter(node: ts.TypeNode, checker: ts.Checker): boolean {
  const declaration = declarationOf(node, checker);
  const type = checker.getTypeFromTypeNode(node);
  if ((declaration && ts.isTypeParameterDeclaration(declaration)) || type.isTypeParameter()) return false;
  if (!hasFlag(type, ts.TypeFlags.IndexedAccess | ts.TypeFlags.Conditional))
    return unionMembers(type).every((each) => each.isTupleType());
  const constraint = checker.getBaseConstraintOfType(type);
  return constraint !== undefined && unionMembers(constraint).every((each) => isArrayOrTuple(each, checker));
}

function helperRewrites(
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
    compact(each) === compact(list) &&
    checker.getTypeFromTypeNode(each) === listType;
  const mentions = node.type ? descendants(node.type, isList) : [];
  const isMoved = (each: ts.Node): boolean =>
    !contains(constraint, each) && !mentions.some((mention) => contains(mention, each));
  if (!parameter || needsItsPlace(node, statement, isMoved, checker)) return [];

  const body = editedText(node, [
    replace(constraint, `keyof ${parameter}`),
    ...mentions.map((mention) => replace(wrapped(mention), parameter)),
  ]);
  const name = helperName(node, checker);
  const start = startAboveComments(statement);
  const ending =
    (statement.getText().endsWith(';') || /;\s*$/m.test(file.text) ? ';' : '') +
    newlineAt(file.text, start) +
    indentAt(file.text, start);

  const rewrite = (isBounded: boolean): Rewrite => {
    const names = [
      ...descendants(node, ts.isTypeReferenceNode).filter(isMoved),
      ...(isBounded ? descendants(list, ts.isTypeReferenceNode) : []),
    ];
    const carried = outerParameters(names, node, statement, checker);
    const element = isBounded ? indexed(written(list), 'number').text : 'unknown';
    const declared = [...carried.map(declarationText), `${parameter} extends readonly ${element}[]`];
    const use = atom(`${name}<${[...carried.map((each) => each.name.text), list.getText()].join(', ')}>`);
    return {
      label: 'a generic helper',
      edits: [
        insert(file, start, `type ${name}<${declared.join(', ')}> = ${body}${ending}`),
        replaceType(whole, joined([use, ...others.map(written)], '&')),
      ],
      unsafe: 'With a generic helper the result would be a real array or tuple.',
    };
  };
  // For a generic list, bounding the elements drags its type parameters along: that is the second choice.
  return hasFlag(listType, ts.TypeFlags.Instantiable) ? [rewrite(false), rewrite(true)] : [rewrite(true)];
}

function holdsStatements(node: ts.Node): boolean {
  return ts.isSourceFile(node) || ts.isBlock(node) || ts.isModuleBlock(node) || ts.isCaseBlock(node.parent);
}

function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.getSourceFile() === inner.getSourceFile() && outer.pos <= inner.pos && inner.end <= outer.end;
}

function compact(node: ts.Node): string {
  return node.getText().replace(/\s/g, '').replaceAll('"', "'");
}

/** `this`, and `typeof` a parameter, mean nothing (or something else) above the statement. */
function needsItsPlace(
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
