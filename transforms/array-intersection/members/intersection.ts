// Reads an intersection into its members, and puts it back together.
import { descendants, type Edit, ts, typeParametersOf } from '../../../semantic/index.js';
import { parentOf } from '../../common/syntax.js';
import { joined, replaceType, type TypeText, unwrap, wrapped, written } from '../../common/text.js';
import { declarationOf, hasFlag, PRIMITIVE, unionMembers } from '../../common/types.js';
import { enclosingParameter } from './direction.js';

export interface Member {
  readonly node: ts.TypeNode;
  readonly type: ts.Type;
}

export interface Intersection {
  readonly node: ts.IntersectionTypeNode;
  readonly members: readonly Member[];
}

/** `A & (B & C)` is one intersection, reported at the outermost node. */
export function isWholeIntersection(node: ts.Node): node is ts.IntersectionTypeNode {
  return ts.isIntersectionTypeNode(node) && node.types.length > 1 && !ts.isIntersectionTypeNode(wrapped(node).parent);
}

/** The members of an intersection in which two may have an array in a property. */
export function readObjects(node: ts.IntersectionTypeNode, checker: ts.Checker): Intersection | undefined {
  return memberNodes(node).filter(mayHoldArray).length > 1 ? readIntersection(node, checker) : undefined;
}

function memberNodes(node: ts.TypeNode): ts.TypeNode[] {
  const inner = unwrap(node);
  return ts.isIntersectionTypeNode(inner) ? inner.types.flatMap(memberNodes) : [node];
}

export function mayHoldArray(member: ts.TypeNode): boolean {
  const inner = unwrap(member);
  if (!ts.isTypeLiteralNode(inner)) return !isAtomic(inner);
  return inner.members.some((each) =>
    ts.isPropertySignatureDeclaration(each) ? !each.type || !isAtomic(each.type) : ts.isAccessorDeclaration(each),
  );
}

/** A keyword, a literal or a function, or a union of them. */
function isAtomic(type: ts.TypeNode): boolean {
  const inner = unwrap(type);
  if (ts.isUnionTypeNode(inner)) return inner.types.every(isAtomic);
  return ts.isKeywordTypeNode(inner) || ts.isLiteralTypeNode(inner) || ts.isFunctionTypeNode(inner);
}

export function readIntersection(node: ts.IntersectionTypeNode, checker: ts.Checker): Intersection | undefined {
  return isInTypeTest(node) ? undefined : readMembers(node, checker);
}

/** The same, also in a type test. */
export function readMembers(node: ts.IntersectionTypeNode, checker: ts.Checker): Intersection | undefined {
  const members = memberNodes(node).map((each) => ({ node: each, type: checker.getTypeFromTypeNode(each) }));
  // With an `any` among its members, the whole is `any`, and the checker can say nothing about the rest.
  // With a primitive, it is no array: `string & number & string[]` is `never` on purpose.
  const absorbsOthers = ({ type }: Member): boolean =>
    unionMembers(type).every((each) => hasFlag(each, ts.TypeFlags.Any | PRIMITIVE));
  return members.some(absorbsOthers) ? undefined : { node, members };
}

/** In a type predicate, a conditional type's test or a type test, an intersection is only compared. Nobody calls its methods. */
export function isInTypeTest(node: ts.Node): boolean {
  const isTest = (each: ts.Node): boolean =>
    ts.isTypePredicateNode(each) ||
    (ts.isTypeNode(each) && ts.isCallExpression(each.parent) && isTypeAssertionCall(each.parent)) ||
    (ts.isConditionalTypeNode(each.parent) && (each.parent.checkType === each || each.parent.extendsType === each));
  return ts.findAncestor(node, (each) => (ts.isStatement(each) ? 'quit' : isTest(each))) !== undefined;
}

const TEST_PREFIXES = ['expect', 'assert', 'attest'];

/** `expectType<T>(value)`, `expect(value).type.toBe<T>()`: tools other than the compiler judge some of these. */
function isTypeAssertionCall(call: ts.CallExpression): boolean {
  if (call.arguments.length === 0 && ts.isExpressionStatement(parentOf(call))) return true;
  const first = startOfChain(call);
  const access = parentOf(first);
  const names = [first, ...(ts.isPropertyAccessExpression(access) ? [access.name] : [])];
  return names.some((name) => ts.isIdentifier(name) && TEST_PREFIXES.some((each) => name.text.startsWith(each)));
}

/** The `a` of `a.b(c)[d]`. */
function startOfChain(node: ts.Node): ts.Node {
  if (ts.isTaggedTemplateExpression(node)) return startOfChain(node.tag);
  const isLink =
    ts.isCallExpression(node) ||
    ts.isPropertyAccessExpression(node) ||
    ts.isElementAccessExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isParenthesizedExpression(node);
  return isLink ? startOfChain(node.expression) : node;
}

/** Whether calls infer a type argument from these types: each member then gives a candidate of its own. */
export function isInferenceSite(nodes: readonly ts.TypeNode[], checker: ts.Checker): boolean {
  return nodes.some((node) => {
    const inferred = new Set<ts.Node>();
    for (let each = enclosingParameter(node); each; each = enclosingParameter(each)) {
      const signature = each.parent;
      const owner = ts.isConstructorDeclaration(signature) ? signature.parent : signature;
      for (const parameter of typeParametersOf(owner)) inferred.add(parameter);
    }
    return (
      inferred.size > 0 &&
      descendants(node, ts.isTypeReferenceNode).some((each) => inferred.has(declarationOf(each, checker) ?? each))
    );
  });
}

/** The author's text between members that stand side by side, line breaks and comments included. */
export function gapsBetween(members: readonly Member[], operator: '&' | '|'): string[] {
  return members.slice(1).map(({ node }, index) => {
    const previous = members[index]?.node ?? node;
    const { text } = node.getSourceFile();
    const at = ts.skipTrivia(text, previous.end);
    const areAdjacent = at + 1 === node.pos;
    return areAdjacent
      ? text.slice(previous.end, at) + operator + text.slice(node.pos, node.getStart())
      : ` ${operator} `;
  });
}

/** Puts `merged` where the first of `replaced` stood. The other members stay as they are. */
export function replaceMembers({ node, members }: Intersection, replaced: readonly Member[], merged: TypeText): Edit {
  const kept = members.filter((member) => member === replaced[0] || !replaced.includes(member));
  const parts = kept.map((member) => (member === replaced[0] ? merged : written(member.node)));
  const gaps = gapsBetween(members, '&');
  return replaceType(
    node,
    joined(
      parts,
      '&',
      kept.slice(1).map((member) => gaps[members.indexOf(member) - 1] ?? ' & '),
    ),
  );
}
