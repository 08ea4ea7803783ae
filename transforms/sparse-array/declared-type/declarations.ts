// The declarations whose array type the rules may rewrite, and what their syntax says about it.
import {
  bodyOf,
  descendants,
  type Holder,
  isHolder,
  managingCallOf,
  type Receiver,
  returnerOf,
  seedOf,
  ts,
  withWrappers,
} from '../../../semantic/index.js';
import { skipParentheses } from '../../common/syntax.js';
import { unwrap } from '../../common/text.js';
import { referenceName } from '../../common/types.js';

/** A variable, parameter or property, or a function with its return type. */
export type ArrayDeclaration = Holder | ts.FunctionLikeDeclaration;

/** The kinds of type that are, or may name, an array or a container of arrays. */
const LIST_KINDS: ReadonlySet<ts.SyntaxKind> = new Set([
  ts.SyntaxKind.ArrayType,
  ts.SyntaxKind.TypeOperator,
  ts.SyntaxKind.MappedType,
  ts.SyntaxKind.TypeLiteral,
  ts.SyntaxKind.TypeReference,
  ts.SyntaxKind.ImportType,
  ts.SyntaxKind.IndexedAccessType,
  ts.SyntaxKind.TypeQuery,
  ts.SyntaxKind.ConditionalType,
]);

const STANDARD_LISTS: readonly unknown[] = ['Array', 'ReadonlyArray', 'Readonly', 'Record'];

export function isArrayDeclaration(node: ts.Node): node is ArrayDeclaration {
  if (ts.isBindingElement(node)) return managingCallOf(node) !== undefined;
  if (ts.isParameterDeclaration(node)) return !node.dotDotDotToken && bodyOf(node.parent) !== undefined;
  const hasResult = !ts.isConstructorDeclaration(node) && !ts.isSetAccessorDeclaration(node);
  return isHolder(node) || (ts.isFunctionLikeDeclaration(node) && hasResult);
}

/** The declared type, or what stands in for it: `const items = [] as T[]`, `useState<T[]>(…)` or `reduce<T[]>(…)`. */
export function annotationOf(declaration: Receiver): ts.TypeNode | undefined {
  const declared = ts.isBindingElement(declaration) || ts.isJSDocSignature(declaration) ? undefined : declaration.type;
  const given = declared ?? managingCallOf(declaration)?.typeArguments?.[0];
  if (given) return given;
  const value = initialValueOf(declaration);
  return value && ts.isAssertionExpression(value) && !ts.isConstTypeReference(value.type) ? value.type : undefined;
}

/** That of the function that returns a value, or of the declaration that starts with it. */
export function declaredTypeTaking(value: ts.Node): ts.TypeNode | undefined {
  const taker = returnerOf(value) ?? withWrappers(value).parent;
  return isArrayDeclaration(taker) ? annotationOf(taker) : undefined;
}

/** The first value of a variable, property, accumulator or state, without parentheses. */
export function initialValueOf(declaration: Receiver): ts.Node | undefined {
  const hasOne =
    ts.isVariableDeclaration(declaration) ||
    ts.isPropertyDeclaration(declaration) ||
    ts.isPropertyAssignment(declaration);
  const value = hasOne ? declaration.initializer : seedOf(declaration);
  return value && skipParentheses(value);
}

/** The member of a nullable union, or the type itself, that may be an array. */
export function listTypeIn(annotation: ts.TypeNode | undefined): ts.TypeNode | undefined {
  const type = annotation && unwrap(annotation);
  const members = type && ts.isUnionTypeNode(type) ? type.types.map(unwrap) : [type];
  return members.find((each) => each && LIST_KINDS.has(each.kind));
}

/** Whether a type says in so many words that an element may be missing: by `undefined`, `Partial` or a number key. */
export function spellsOutGaps(annotation: ts.TypeNode | undefined): boolean {
  const type = listTypeIn(annotation);
  if (!type) return false;
  if (ts.isTypeLiteralNode(type)) {
    const key = type.members.find(ts.isIndexSignatureDeclaration)?.parameters[0]?.type;
    return key !== undefined && unwrap(key).kind !== ts.SyntaxKind.StringKeyword;
  }
  const name = referenceName(type);
  const isList = ts.isArrayTypeNode(type) || ts.isTypeOperatorNode(type) || ts.isMappedTypeNode(type);
  if (name === 'Partial') return descendants(type, isListOrRecord).length > 0;
  return (isList || STANDARD_LISTS.includes(name)) && descendants(type, isUndefinedKeyword).length > 0;
}

function isListOrRecord(node: ts.Node): node is ts.TypeNode {
  return ts.isArrayTypeNode(node) || (ts.isTypeReferenceNode(node) && STANDARD_LISTS.includes(referenceName(node)));
}

function isUndefinedKeyword(node: ts.Node): node is ts.TypeNode {
  return node.kind === ts.SyntaxKind.UndefinedKeyword;
}
