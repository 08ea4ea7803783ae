// From a function to its calls, and from an argument to its parameter.
import { hasModifier, nameTextOf } from '../engine/compiler/syntax.js';
import { ts } from '../engine/compiler/ts.js';
import { isDeclarationFile } from '../support/paths.js';
import { callOf, isLambda, skipWrappers, withWrappers } from './expressions.js';
import {
  hasUnknownUsers,
  isConstant,
  isPrivateToFile,
  isProperty,
  type NamedValue,
  useOfWholeModule,
} from './holders.js';
import type { Context } from './rule.js';

export type Call = ts.CallExpression | ts.NewExpression;

/** The declaration by whose name a function is called: itself, its class, or the variable that holds it. */
export function namedDeclarationOf(callable: ts.Node): NamedValue | undefined {
  const named = isLambda(callable) || ts.isConstructorDeclaration(callable) ? withWrappers(callable).parent : callable;
  const isNamed =
    ts.isFunctionDeclaration(named) ||
    ts.isMethodDeclaration(named) ||
    ts.isMethodSignatureDeclaration(named) ||
    ts.isClassDeclaration(named) ||
    ts.isVariableDeclaration(named) ||
    ts.isPropertyDeclaration(named);
  return isNamed ? named : undefined;
}

/** The calls of a function in the workspace, and whether there can be no others. */
export function callsTo(callable: ts.Node, context: Context): { calls: Call[]; areAll: boolean } {
  const immediate = callOf(callable);
  if (immediate) return { calls: [immediate], areAll: true };
  const named = namedDeclarationOf(callable);
  if (!named) return { calls: [], areAll: false };
  const references = context.references.to(named);
  const calls = references.flatMap(({ kind, node }) => (kind === 'use' ? (callOf(node) ?? []) : []));
  // A method may also be called through an interface or a base class, and a default export under any name.
  const hasOtherNames =
    (isProperty(named) && !isPrivateToFile(named)) || hasModifier(named, ts.SyntaxKind.DefaultKeyword);
  const isOnlyCalled = calls.length === references.length && !hasOtherNames;
  return { calls, areAll: isOnlyCalled && !hasUnknownUsers(named, context) && !useOfWholeModule(named, context) };
}

/** The calls of a function in its own file. */
export function callsInFileTo(callable: ts.Node, { references }: Context): Call[] {
  const named = namedDeclarationOf(callable);
  return named ? references.usesInFile(named).flatMap((use) => callOf(use) ?? []) : [];
}

/** What some calls pass for a parameter. A spread stands for all that follows it. */
export function argumentsFor(parameter: ts.ParameterDeclaration, calls: readonly Call[]): ts.Expression[] {
  const index = parametersOf(parameter.parent).indexOf(parameter);
  return calls.flatMap((call) => call.arguments?.find((each, at) => at === index || ts.isSpreadElement(each)) ?? []);
}

/** The parameter of `callable` that takes an argument, unless a spread or a rest parameter is in the way. */
export function parameterFor(argument: ts.Node, call: Call, callable: ts.Node): ts.ParameterDeclaration | undefined {
  const given: ts.Node[] = [...(call.arguments ?? [])];
  const index = given.indexOf(withWrappers(argument));
  const parameter = given.slice(0, index).some(ts.isSpreadElement) ? undefined : parametersOf(callable)[index];
  return parameter?.dotDotDotToken ? undefined : parameter;
}

/** The function that an expression is sure to mean. A method may be overridden, and a `let` may hold another function. */
export function functionNamedBy(expression: ts.Expression, { references }: Context): ts.Node | undefined {
  const symbol = references.symbolOf(expression);
  const [handle, ...overloads] = symbol?.declarations ?? [];
  const declaration =
    handle && overloads.length === 0 && !isDeclarationFile(handle.path) ? handle.resolve() : undefined;
  if (!declaration) return undefined;
  if (ts.isFunctionDeclaration(declaration)) return declaration.body && declaration;
  if (ts.isMethodDeclaration(declaration))
    return declaration.body && isPrivateToFile(declaration) ? declaration : undefined;
  const isFixed = ts.isVariableDeclaration(declaration) && isConstant(declaration) && !declaration.type;
  const value = isFixed && declaration.initializer && skipWrappers(declaration.initializer);
  return value && isLambda(value) ? value : undefined;
}

export function parametersOf(callable: ts.Node): ts.ParameterDeclaration[] {
  const all: readonly ts.Node[] = ts.isFunctionLike(callable) ? callable.parameters : [];
  return all.filter(ts.isParameterDeclaration).filter((each) => nameTextOf(each) !== 'this');
}
