// Merges fixed-length tuples with each other and with arrays, position by position.
import { ts } from '../../../semantic/index.js';
import { nameInScope } from '../../common/names.js';
import {
  atom,
  Precedence,
  editedText,
  indexed,
  joined,
  replace,
  type TypeText,
  unwrap,
  written,
} from '../../common/text.js';
import { arrayElement, elementNode, isReadonlyList } from '../../common/types.js';
import { withoutRedundant } from './elements.js';

/** An array or tuple type, with the text that names it and, if it is spelled out nearby, its node. */
export interface List {
  readonly type: ts.Type;
  readonly name: TypeText;
  /** Where the merged type is to be written. */
  readonly at: ts.Node;
  readonly node?: ts.TypeNode;
  /** Type arguments near it, one of which may name its element. */
  readonly nearby?: readonly ts.TypeNode[];
}

export interface ListElement {
  readonly type: ts.Type;
  readonly text: TypeText;
}

/** The length of a tuple that has no optional or rest element. */
export function fixedLength(type: ts.Type): number | undefined {
  const isFixed =
    type.isTupleType() && type.getTarget().elementFlags.every((flags) => flags === ts.ElementFlags.Required);
  return isFixed ? type.getTarget().elementFlags.length : undefined;
}

/** The list in a type that may also be `null` or `undefined`. */
export function listWithin(declared: ts.TypeNode, type: ts.Type, checker: ts.Checker): List {
  const inner = unwrap(declared);
  const node = [inner, ...(ts.isUnionTypeNode(inner) ? inner.types : [])].find(
    (each) => checker.getTypeFromTypeNode(each) === type,
  );
  return node
    ? { type, node, at: node, name: written(node) }
    : { type, at: inner, name: atom(`NonNullable<${inner.getText()}>`) };
}

/** What a list holds at an index. */
export function elementAt({ type, name, node, nearby, at }: List, index: number, checker: ts.Checker): ListElement {
  const element = arrayElement(type, checker);
  const held = element ?? (type.isTupleType() ? checker.getTypeArguments(type)[index] : undefined);
  const spelled = element
    ? ((node && elementNode(node, element, checker)) ??
      nearby?.find((each) => checker.getTypeFromTypeNode(each) === element))
    : node && elementNodes(node)?.[index];
  const text = spelled ? written(spelled) : held && nameInScope(held, at, checker);
  return { type: held ?? checker.getUnknownType(), text: text ?? indexed(name, element ? 'number' : String(index)) };
}

/** With `isWhole`, the types that seem to add nothing stay, since one may still add an optional property. */
export function mergeElements(
  elements: readonly ListElement[],
  checker: ts.Checker,
  isWhole: boolean = false,
): TypeText {
  const kept = isWhole ? elements : withoutRedundant(elements, ({ type }) => type, checker);
  return joined(
    kept.map(({ text }) => text),
    '&',
  );
}

/** One tuple for all the lists. It keeps the labels, comments and layout of one that is spelled out. */
export function mergeTuples(
  lists: readonly List[],
  length: number,
  checker: ts.Checker,
  isWhole: boolean = false,
): TypeText {
  const readonly = lists.every(({ type }) => isReadonlyList(type));
  const positions = Array.from({ length }, (_, index) => lists.map((list) => elementAt(list, index, checker)));
  const tuples = lists.filter(({ type }) => type.isTupleType());
  const impliesOthers = (list: List): boolean =>
    isReadonlyList(list.type) === readonly &&
    positions.every((elements, index) => {
      const own = elementAt(list, index, checker);
      const [only, ...others] = withoutRedundant([own, ...elements], ({ type }) => type, checker);
      return only === own && others.length === 0;
    });
  const labelled = tuples.filter(
    ({ type }) => type.isTupleType() && type.getTarget().labeledElementDeclarations?.some(Boolean),
  );
  const preferred = [...labelled, ...tuples];
  const sufficient = preferred.find(impliesOthers);
  if (sufficient && !isWhole) return sufficient.name;

  const merged = positions.map((elements) => mergeElements(elements, checker, isWhole).text);
  const [{ node, type } = { node: undefined, type: undefined }] = preferred;
  const labels = (type && type.isTupleType() && type.getTarget().labeledElementDeclarations) || [];
  const label = (index: number): string => {
    const name = labels[index]?.resolve()?.name;
    return name && ts.isIdentifier(name) ? `${name.text}: ` : '';
  };
  const text =
    (node && withElements(node, merged)) ?? `[${merged.map((each, index) => label(index) + each).join(', ')}]`;
  return readonly ? { text: `readonly ${text}`, precedence: Precedence.Operator } : atom(text);
}

function tupleNode(node: ts.TypeNode): ts.TupleTypeNode | undefined {
  const inner = unwrap(node);
  if (ts.isTypeOperatorNode(inner)) return tupleNode(inner.type);
  return ts.isTupleTypeNode(inner) ? inner : undefined;
}

function elementNodes(node: ts.TypeNode): ts.TypeNode[] | undefined {
  const elements = tupleNode(node)?.elements;
  if (elements?.some((each) => ts.isRestTypeNode(each) || (ts.isNamedTupleMember(each) && each.dotDotDotToken)))
    return undefined;
  return elements?.map((each) => (ts.isNamedTupleMember(each) ? each.type : each));
}

function withElements(node: ts.TypeNode, texts: readonly string[]): string | undefined {
  const [tuple, elements] = [tupleNode(node), elementNodes(node)];
  if (!tuple || !elements) return undefined;
  return editedText(
    tuple,
    elements.map((each, index) => replace(each, texts[index] ?? each.getText())),
  );
}
