// Reads the ways to tell the compiler that a whole mapping is an array.
import { type Context, nameTextOf, ts } from '../../../semantic/index.js';
import { isSameSyntax } from '../../common/syntax.js';
import { unwrap } from '../../common/text.js';
import {
  arrayElement,
  declarationOf,
  hasFlag,
  isArrayOrTuple,
  isArrayName,
  isReadonlyList,
  referenceName,
  typeArgumentsOf,
  unionMembers,
} from '../../common/types.js';
import { expand, readFilter, resolve } from './aliases.js';
import { isLengthKey, pickedLength } from './keys.js';
import { keyofOperand, arrayParameter } from './mapping.js';

export interface Cast {
  readonly subject: ts.TypeNode;
  readonly target: ts.TypeNode;
  /** What remains without the cast. */
  readonly kept: readonly ts.TypeNode[];
}

interface PlainMapping {
  /** What is mapped, as written where the mapping is used. */
  readonly list: ts.TypeNode;
  readonly mayBeReadonly: boolean;
  readonly keepsLength: boolean;
  /** Whether only an enclosing conditional type says that it is an array. */
  readonly isOnlyTested: boolean;
}

/** A cast to what every result of the mapping is anyway. */
export function needlessCastAt(
  node: ts.TypeNode,
  context: Context,
): (Cast & { readonly addsAny: boolean; readonly setsLength: boolean; readonly isOnlyTested: boolean }) | undefined {
  if (!hasTarget(node)) return undefined;
  const { checker } = context;
  const cast = ts.isIntersectionTypeNode(node) ? readIntersection(node, context) : readTest(node, checker);
  const mapping = cast && readMapping(cast.subject, context);
  if (!cast || !mapping) return undefined;
  const measured = lengthSource(cast.target);
  const needless = { ...cast, addsAny: false, setsLength: measured !== undefined, isOnlyTested: mapping.isOnlyTested };
  if (measured) return mapping.keepsLength && isSameSyntax(measured, mapping.list) ? needless : undefined;
  const target = checker.getTypeFromTypeNode(cast.target);
  const element = arrayElement(target, checker);
  if (!element || !hasFlag(element, ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return undefined;
  // A cast to a mutable array does something to a read-only one.
  if (mapping.mayBeReadonly && !isReadonlyList(target)) return undefined;
  return { ...needless, addsAny: ts.isIntersectionTypeNode(node) && hasFlag(element, ts.TypeFlags.Any) };
}

/** Whether the type to cast to is spelled out, which tells a cast from other code without the checker. */
function hasTarget(node: ts.TypeNode): boolean {
  if (ts.isIntersectionTypeNode(node)) return true;
  if (!ts.isConditionalTypeNode(node)) return typeArgumentsOf(node).slice(1).some(isAnyArray);
  const test = unwrap(node.extendsType);
  if (!ts.isInferTypeNode(test)) return isAnyArray(test);
  const { constraint } = test.typeParameter;
  return constraint ? isAnyArray(constraint) : hasTarget(unwrap(node.trueType));
}

/** `any[]` or `unknown[]`, also read-only or written with `Array`. */
function isAnyArray(type: ts.TypeNode): boolean {
  const node = unwrap(type);
  if (ts.isTypeOperatorNode(node)) return node.operator === ts.SyntaxKind.ReadonlyKeyword && isAnyArray(node.type);
  const element = ts.isArrayTypeNode(node)
    ? node.elementType
    : isArrayName(referenceName(node)) && typeArgumentsOf(node)[0];
  return element ? [ts.SyntaxKind.AnyKeyword, ts.SyntaxKind.UnknownKeyword].includes(unwrap(element).kind) : false;
}

/** The `T` of `{ length: T['length'] }` or `Pick<T, 'length'>`. */
function lengthSource(type: ts.TypeNode): ts.TypeNode | undefined {
  const node = unwrap(type);
  if (!ts.isTypeLiteralNode(node)) return pickedLength(node);
  const [only, ...others] = node.members;
  if (!only || others.length > 0 || !ts.isPropertySignatureDeclaration(only) || only.postfixToken) return undefined;
  const value = only.type && nameTextOf(only) === 'length' ? unwrap(only.type) : undefined;
  return value && ts.isIndexedAccessTypeNode(value) && isLengthKey(value.indexType) ? value.objectType : undefined;
}

/** `M & L`, `M & { length: T['length'] }` or `M & Pick<T, 'length'>`. */
function readIntersection({ types }: ts.IntersectionTypeNode, context: Context): Cast | undefined {
  const target = types.find((each) => isAnyArray(each) || lengthSource(each));
  const kept = types.filter((each) => each !== target);
  const subject = target && kept.find((each) => readMapping(each, context));
  return target && subject && { subject, target, kept };
}

/** `M extends L ? M : never`, spelled out or behind an alias, and also by way of `M extends infer R`. */
function readTest(node: ts.TypeNode, checker: ts.Checker): Cast | undefined {
  const test = ts.isConditionalTypeNode(node) && unwrap(node.extendsType);
  if (test && ts.isInferTypeNode(test)) {
    const { checkType: subject, trueType, falseType } = node;
    const { name, constraint } = test.typeParameter;
    const inner = constraint ? { subject: trueType, target: constraint } : readTest(unwrap(trueType), checker);
    const isCast =
      inner && unwrap(falseType).kind === ts.SyntaxKind.NeverKeyword && referenceName(inner.subject) === name.text;
    return isCast ? { subject, target: inner.target, kept: [subject] } : undefined;
  }
  const filter = readFilter({ node, bindings: new Map() }, checker);
  const isOwn = filter && ts.findAncestor(filter.subject.node, (each) => each === node);
  if (!filter || !isOwn || (filter.kind !== 'extract' && filter.kind !== 'cast')) return undefined;
  return { subject: filter.subject.node, target: filter.test.node, kept: [filter.subject.node] };
}

/** A plain mapping over a list, spelled out or behind an alias. */
function readMapping(node: ts.TypeNode, context: Context): PlainMapping | undefined {
  const { checker } = context;
  const { node: mapped, bindings } = expand({ node }, checker);
  if (!ts.isMappedTypeNode(mapped) || mapped.nameType) return undefined;
  const operand = keyofOperand(mapped.typeParameter.constraint);
  if (!operand || !ts.isTypeParameterDeclaration(declarationOf(operand, checker) ?? operand)) return undefined;
  const list = resolve({ node: operand, bindings }, checker).node;
  const parameter = arrayParameter(list, context);
  const constraint = parameter?.isConstrained ? parameter.types : undefined;
  const test = constraint ? undefined : testPassedBy(list, checker);
  const lists = constraint ?? unionMembers(checker.getTypeFromTypeNode(test ?? list));
  if (!lists.every((each) => isArrayOrTuple(each, checker))) return undefined;
  // An `infer` may give `any`, which only the constraint of the mapping's own parameter turns into an array.
  const isOnlyImplied = constraint && !parameter?.list.constraint && !arrayParameter(operand, context)?.isConstrained;
  const modifier = mapped.readonlyToken?.kind;
  return {
    list,
    mayBeReadonly: modifier ? modifier !== ts.SyntaxKind.MinusToken : lists.some(isReadonlyList),
    keepsLength: !mapped.questionToken,
    isOnlyTested: test !== undefined || Boolean(isOnlyImplied),
  };
}

/** The `L` of the nearest `T extends L ? … : …` in whose first branch a type parameter stands. */
function testPassedBy(list: ts.TypeNode, checker: ts.Checker): ts.TypeNode | undefined {
  const parameter = declarationOf(list, checker);
  if (!parameter || !ts.isTypeParameterDeclaration(parameter)) return undefined;
  const isGuarded = (node: ts.Node): boolean =>
    ts.isConditionalTypeNode(node.parent) &&
    node.parent.trueType === node &&
    declarationOf(unwrap(node.parent.checkType), checker) === parameter;
  const test = ts.findAncestor(list, (each) => (ts.isStatement(each) ? 'quit' : isGuarded(each)))?.parent;
  return test && ts.isConditionalTypeNode(test) ? test.extendsType : undefined;
}
