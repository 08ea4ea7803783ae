// The declarations whose types a value has to fit, and the expressions that get it back from them.
import { declarationsOf } from '../engine/compiler/symbols.js';
import { nameTextOf, typeParametersOf } from '../engine/compiler/syntax.js';
import { ts } from '../engine/compiler/ts.js';
import { isDependency } from '../support/paths.js';
import { callsTo, parameterFor } from './calls.js';
import { isAssignment, isLambda, returnerOf, withWrappers } from './expressions.js';
import type { FlowNode } from './flow.js';
import { type Holder, isHolder } from './holders.js';
import type { Context } from './rule.js';

/** A variable, parameter or property, or a function or signature for its result. */
export type Receiver = Holder | ts.SignatureDeclaration | ts.JSDocSignature;

/** Those that take an expression where it stands. An assertion gives it another type, and then there are none. */
export function receiversOf(value: ts.Node, { checker, references }: Context): Receiver[] {
  const outer = withWrappers(value);
  const { parent } = outer;
  if (ts.findAncestor(value, (each) => (each === parent ? 'quit' : ts.isAssertionExpression(each)))) return [];
  if (isHolder(parent)) return [parent];
  if (isAssignment(parent) && parent.right === outer) return membersOf(references.symbolOf(parent.left));

  const entry = ts.isJsxExpression(parent) ? parent.parent : parent;
  if (ts.isPropertyAssignment(entry) || ts.isShorthandPropertyAssignment(entry) || ts.isJsxAttribute(entry)) {
    const expected = ts.isExpression(entry.parent) ? checker.getContextualType(entry.parent) : undefined;
    const declared = propertiesOf(expected, nameTextOf(entry) ?? '', checker);
    return ts.isPropertyAssignment(entry) ? [entry, ...declared] : declared;
  }
  const callable = returnerOf(value);
  if (callable && ts.isFunctionLike(callable)) {
    const expected = isLambda(callable) ? checker.getContextualType(callable) : undefined;
    const signatures = expected ? checker.getNonNullableType(expected).getCallSignatures() : [];
    return [callable, ...signatures.flatMap(({ declaration }) => inWorkspace(declaration))];
  }
  if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) return [];
  return inWorkspace(checker.getResolvedSignature(parent).declaration).flatMap(
    (callee) => parameterFor(value, parent, callee) ?? [],
  );
}

/** The members that have to agree with one of a class or interface: its other accessor, and those that it implements. */
export function counterpartsOf(member: Receiver, { checker }: Context): Receiver[] {
  const isOfSetter = ts.isSetAccessorDeclaration(member.parent);
  const own = isOfSetter ? member.parent : member;
  const isParameterProperty = ts.isParameterPropertyDeclaration(own, own.parent);
  const [owner, name] = [isParameterProperty ? own.parent.parent : own.parent, nameTextOf(own)];
  if (name === undefined || !(ts.isClassLikeDeclaration(owner) || ts.isInterfaceDeclaration(owner))) return [];
  const bases = [...(owner.heritageClauses ?? [])].flatMap(({ types }) => [...types]);
  return checker.getTypeAtLocation([owner, ...bases]).flatMap((type) => propertiesOf(type, name, checker));
}

/** Where a walk goes on from a receiver. */
export function readsOf(receiver: Receiver, context: Context): FlowNode[] {
  const use = (node: ts.Node): FlowNode => ({ role: 'use', node });
  if (ts.isGetAccessorDeclaration(receiver))
    return context.references
      .to(receiver)
      .flatMap(({ kind, node }): FlowNode[] =>
        kind === 'binding' ? [{ role: 'alias', node }] : kind === 'use' ? [use(node)] : [],
      );
  return ts.isFunctionLike(receiver) ? callsTo(receiver, context).calls.map(use) : [{ role: 'alias', node: receiver }];
}

/** Whether the call around an argument infers this type parameter, and would take any type for it. */
export function isInferredAt(argument: ts.Node, parameter: ts.Node): boolean {
  const { parent: call } = withWrappers(argument);
  if ((!ts.isCallExpression(call) && !ts.isNewExpression(call)) || call.typeArguments) return false;
  const isOfCallee = ts.isFunctionLike(parameter.parent) || ts.isNewExpression(call);
  return isOfCallee && typeParametersOf(parameter.parent).some((each) => each === parameter && !each.constraint);
}

function propertiesOf(type: ts.Type | undefined, name: string, checker: ts.Checker): Receiver[] {
  const members = type?.isUnionType() ? type.getTypes() : type ? [type] : [];
  return members.flatMap((each) => membersOf(checker.getPropertyOfType(each, name)));
}

/** A setter receives by its parameter. */
function membersOf(symbol: ts.Symbol | undefined): Receiver[] {
  return declarationsOf(symbol).flatMap((each): Receiver[] => {
    if (ts.isSetAccessorDeclaration(each)) return each.parameters.slice(0, 1);
    return isHolder(each) || ts.isPropertyAssignment(each) || ts.isFunctionLike(each) ? [each] : [];
  });
}

/** A dependency's tree is not worth fetching, since it cannot change. */
function inWorkspace(handle: ts.Signature['declaration']): Receiver[] {
  const declaration = handle && !isDependency(handle.path) ? handle.resolve() : undefined;
  return declaration && ts.isFunctionLike(declaration) ? [declaration] : [];
}
