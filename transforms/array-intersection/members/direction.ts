// Tells whether a type is used as a callback's parameter, directly or through other types.
import { type Context, descendants, occurrences, ts } from '../../../semantic/index.js';
import { hasDeclaredType, lookUpsOf, mentionsOf, possibleMentionsOf } from '../../common/mentions.js';
import { isStandard, resolvedSymbol } from '../../common/types.js';

export const ACCEPTS_EITHER =
  "As a callback's parameter, the intersection accepts a handler for either array: make the callback type generic in the element, or write a union of callback types.";

/** The first search goes by name alone. It rules out most types without a question to the checker for each use. */
export function isCallbackInput(node: ts.Node, context: Context): boolean {
  return reachesCallback(node, possibleMentionsOf, context) && reachesCallback(node, mentionsOf, context);
}

function reachesCallback(node: ts.Node, usesOfName: typeof mentionsOf, context: Context): boolean {
  const seen = new Set<ts.Node>();
  const isNew = (declaration: ts.Node): boolean => !seen.has(declaration) && Boolean(seen.add(declaration));

  function isReceived(type: ts.Node): boolean {
    const { parent } = type;
    if (ts.isParameterDeclaration(parent)) return isCallbackType(parent.parent);
    if (ts.isTypeParameterDeclaration(parent)) return isNew(parent) && usesOf(parent).some(isReceived);
    if (ts.isTypeAliasDeclaration(parent) && parent.name !== type)
      return isNew(parent) && usesOfName(parent, context).some(isReceived);
    const parameter = parameterFor(type, context.checker);
    if (parameter && isNew(parameter) && usesOf(parameter).some(isInput)) return true;
    // Only an inline object type counts: almost every named one is some callback's parameter.
    if (ts.isPropertySignatureDeclaration(parent) && isInput(parent)) return true;
    if (hasDeclaredType(parent)) return isNew(parent) && lookUpsOf(parent, context).some(isReceived);
    return (ts.isTypeNode(parent) || ts.isQualifiedName(parent)) && !ts.isFunctionLike(parent) && isReceived(parent);
  }

  /** Whether a generic type takes a value in at this use. The parameter of `then`'s callback is an output. */
  function isInput(use: ts.Node): boolean {
    const parameters = enclosingParameters(use);
    const outermost = parameters.at(-1);
    if (outermost) return parameters.length % 2 === 1 && isCallbackType(outermost.parent);
    const passedOn = ts.findAncestor(use, (each) => {
      const parameter = ts.isStatement(each) ? 'quit' : parameterFor(each, context.checker);
      return typeof parameter === 'object' ? isNew(parameter) && usesOf(parameter).some(isInput) : (parameter ?? false);
    });
    return passedOn !== undefined;
  }

  return isReceived(node);
}

/** Method signatures are left out: they are bivariant, so any form accepts either handler. */
function isCallbackType(node: ts.Node): boolean {
  return ts.isFunctionTypeNode(node) || ts.isConstructorTypeNode(node) || ts.isCallSignatureDeclaration(node);
}

/** Innermost first. */
function enclosingParameters(node: ts.Node): ts.ParameterDeclaration[] {
  const parameter = enclosingParameter(node);
  return parameter ? [parameter, ...enclosingParameters(parameter)] : [];
}

/** The parameter whose type holds a node. */
export function enclosingParameter(node: ts.Node): ts.ParameterDeclaration | undefined {
  const found = ts.findAncestor(
    node.parent,
    (each) => ts.isParameterDeclaration(each) || ts.isExpression(each) || ts.isStatement(each),
  );
  return found && ts.isParameterDeclaration(found) ? found : undefined;
}

function usesOf({ name, parent }: ts.TypeParameterDeclaration): ts.Node[] {
  return occurrences(name.getSourceFile(), name.text)
    .filter((each) => parent.pos <= each.pos && each.end <= parent.end && ts.isTypeReferenceNode(each.parent))
    .map((each) => each.parent);
}

/** The type parameter that a type argument is for. Those of the standard library are all treated as outputs. */
function parameterFor(argument: ts.Node, checker: ts.Checker): ts.TypeParameterDeclaration | undefined {
  const { parent } = argument;
  if (!ts.isTypeReferenceNode(parent) && !ts.isExpressionWithTypeArguments(parent)) return undefined;
  const index = parent.typeArguments?.findIndex((each) => each === argument) ?? -1;
  const name = ts.isTypeReferenceNode(parent) ? parent.typeName : parent.expression;
  const symbol = index < 0 ? undefined : resolvedSymbol(name, checker);
  const generic = symbol && !isStandard(symbol) ? symbol.declarations[0]?.resolve() : undefined;
  return (
    generic && descendants(generic, ts.isTypeParameterDeclaration).filter((each) => each.parent === generic)[index]
  );
}
