// Finds where a variable, parameter or property is used, in any file.
import { type Context, hasModifier, nameOf, nameTextOf, occurrences, ts } from '../../../semantic/index.js';
import { type Spelling, spellingsOf } from '../../common/spellings.js';
import { classify, type Reference } from './classify.js';
import { dressed, enclosingFunction } from './expressions.js';
import { type Callable, hasPrivateName, type Holder, isConfined, isHidden, isProperty } from './holders.js';
import { wholeUseOfModule } from './modules.js';

/** The calls of a function that are in sight, and whether there can be no others. */
export function callsTo(
  callable: ts.Node,
  context: Context,
): { calls: (ts.CallExpression | ts.NewExpression)[]; areAll: boolean } {
  const isLambda = ts.isArrowFunction(callable) || ts.isFunctionExpression(callable);
  const outer = isLambda ? dressed(callable) : undefined;
  if (outer && ts.isCallExpression(outer.parent) && outer.parent.expression === outer)
    return { calls: [outer.parent], areAll: true };
  const named = isLambda || ts.isConstructorDeclaration(callable) ? callable.parent : callable;
  const isNamed =
    ts.isFunctionDeclaration(named) ||
    ts.isMethodDeclaration(named) ||
    ts.isClassDeclaration(named) ||
    ts.isVariableDeclaration(named) ||
    ts.isPropertyDeclaration(named);
  if (!isNamed) return { calls: [], areAll: false };
  const references = referencesTo(named, context);
  const calls = references.flatMap((each) => {
    const call = each.kind === 'use' ? each.node.parent : undefined;
    const isCall = call && (ts.isCallExpression(call) || ts.isNewExpression(call));
    return isCall && each.kind === 'use' && call.expression === each.node ? [call] : [];
  });
  // A method may also be called through an interface or a base class, and a default export under any name.
  const hasOtherNames = (isProperty(named) && !isHidden(named)) || hasModifier(named, ts.SyntaxKind.DefaultKeyword);
  const areNamed = calls.length === references.length && !hasOtherNames;
  return { calls, areAll: areNamed && isConfined(named, context) && !unnamedUseOf(named, context) };
}

/** What those calls pass for a parameter. A spread stands for all that follows it. */
export function passedFor(
  parameter: ts.ParameterDeclaration,
  calls: ReturnType<typeof callsTo>['calls'],
): ts.Expression[] {
  const parameters = ts.isFunctionLike(parameter.parent) ? parameter.parent.parameters : [];
  const index = parameters.filter((each) => nameOf(each)?.getText() !== 'this').findIndex((each) => each === parameter);
  return calls.flatMap((call) => call.arguments?.find((each, at) => at === index || ts.isSpreadElement(each)) ?? []);
}

export function referencesTo(holder: Holder | Callable, context: Context): Reference[] {
  const name = nameTextOf(holder);
  if (name === undefined) return [{ kind: 'unknown', node: holder }];
  const home = holder.getSourceFile();
  // `object['name']` reaches even a private property.
  const staysAtHome = hasPrivateName(holder) || (!isProperty(holder) && isHidden(holder));
  const scope = isProperty(holder) ? undefined : enclosingFunction(holder);
  const names = (staysAtHome ? occurrences(home, name) : spellingsAbroad(holder, name, context))
    .filter((each) => each !== holder.name && (!scope || (scope.pos <= each.pos && each.end <= scope.end)))
    // The name of a member of a type means that member only beside an object.
    .filter((each) => !ts.isPropertySignatureDeclaration(holder) || isMemberOrKey(each));
  // One round trip for all of them.
  context.checker.getSymbolAtLocation(names.filter(({ parent }) => !ts.isObjectLiteralElement(parent)));
  return names.flatMap((each) => classify(each, holder, context.checker) ?? []);
}

function spellingsAbroad(holder: Holder | Callable, name: string, context: Context): Spelling[] {
  return !isProperty(holder) && holder.name && ts.isIdentifier(holder.name)
    ? spellingsOf(holder.name, context.filesMentioning, context)
    : context.filesMentioning(name, holder.getSourceFile()).flatMap((file) => occurrences(file, name));
}

/** Where a module that exports it is used as an object, so that code can reach it without naming it. */
export function unnamedUseOf(holder: Holder | Callable, context: Context): ts.Node | undefined {
  const name = nameTextOf(holder);
  if (name === undefined || isProperty(holder) || isHidden(holder)) return undefined;
  const exports = spellingsAbroad(holder, name, context).flatMap(({ parent }) =>
    ts.isExportSpecifier(parent) ? parent.name.text : [],
  );
  return wholeUseOfModule(holder.getSourceFile(), [name, ...exports], context);
}

function isMemberOrKey(name: ts.Node): boolean {
  const { parent } = name;
  if (ts.isBindingElement(parent) || ts.isStringLiteralLikeNode(name)) return true;
  return (ts.isPropertyAccessExpression(parent) || ts.isObjectLiteralElement(parent)) && nameOf(parent) === name;
}
