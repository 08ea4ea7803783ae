// Decides whether a value may be `undefined`, also where its type says that it is not.
import {
  argumentsFor,
  callsTo,
  type Context,
  enclosingFunction,
  hasOperator,
  type Holder,
  initializerOf,
  isAsserted,
  isConstant,
  isDeclarationFile,
  isHolder,
  isLambda,
  isPatternTarget,
  isVariable,
  methodCall,
  resultsOf,
  rootOf,
  skipWrappers,
  ts,
  withWrappers,
} from '../../../semantic/index.js';
import { admitsUndefined, hasFlag, unionMembers } from '../../common/types.js';
import { includesUndefined } from '../declared-type/shape.js';
import { evidenceOfHoles } from '../has-holes/evidence.js';
import { definitionOf, sizeOf } from '../operations/construction.js';
import { iteratedBy } from '../operations/containers.js';
import { SKIPS_HOLES } from '../operations/methods.js';
import { usageOf, valuesGivenTo } from '../usage/usage.js';
import { valuesReaching } from './reaching.js';

/** Assertions are looked through, and a read by index or key may miss. Names and calls are followed to their values. */
export class Values {
  readonly #followed = new Set<ts.Node>();
  /** The values that the answer still depends on. A queue in place of recursion lets a chain of calls have any length. */
  readonly #pending: ts.Expression[] = [];

  private readonly checker: ts.Checker;

  /** With `needsSign`, a value counts only if the code spells `undefined` out, and not if it just cannot be told. */
  constructor(
    private readonly context: Context,
    private readonly needsSign = false,
  ) {
    this.checker = context.checker;
  }

  /** An absent value is one that cannot be told. */
  mayBeUndefined(value: ts.Expression | undefined): boolean {
    return value ? this.#dependsOn([value]) || this.#drain() : !this.needsSign;
  }

  mayHoldUndefined(array: ts.Expression): boolean {
    return this.#holdsIt(array) || this.#drain();
  }

  #drain(): boolean {
    for (let value = this.#pending.pop(); value; value = this.#pending.pop())
      if (this.#isIt(value) && (!this.needsSign || this.#isSign(value))) return true;
    return false;
  }

  /** In `found!` the author says that there is a value. `as any` does not say so, and a parameter is up to the caller. */
  #isSign(value: ts.Expression): boolean {
    const { checker, context } = this;
    const type = checker.getTypeAtLocation(skipWrappers(value));
    if (!type.isUnionType() || !includesUndefined(type)) return hasFlag(type, ts.TypeFlags.VoidLike);
    const isParameter = context.references.holderOf(value)?.kind === ts.SyntaxKind.Parameter;
    return isParameter || hasFlag(checker.getTypeAtLocation(value), ts.TypeFlags.Any | ts.TypeFlags.Never);
  }

  /** Leaves these values for later, and so answers no for now. */
  #dependsOn(values: Iterable<ts.Expression>): false {
    for (const value of values) this.#pending.push(value);
    return false;
  }

  #isIt(expression: ts.Expression): boolean {
    const node = skipWrappers(expression);
    if (ts.isOmittedExpression(node)) return false;
    if (ts.isSpreadElement(node)) return this.#holdsIt(node.expression) || this.#hasHoles(node.expression);
    if (ts.isConditionalExpression(node)) return this.#dependsOn([node.whenTrue, node.whenFalse]);
    if (hasOperator(node, '??', '||', '=', ',')) return this.#dependsOn([node.right]);
    if (hasOperator(node, '&&')) return this.#dependsOn([node.left, node.right]);
    if (ts.isElementAccessExpression(node) || this.#showsIt(node)) return true;
    if (ts.isAwaitExpression(node)) return this.#dependsOn([node.expression]);
    if (ts.isCallExpression(node))
      return this.#dependsOnResults(this.#inSource(this.checker.getResolvedSignature(node).declaration));
    if (ts.isPropertyAccessExpression(node)) {
      const { expression: object, name } = node;
      if (ts.isPrivateIdentifier(name))
        return this.#hidesIt(this.#inSource(this.checker.getSymbolAtLocation(name)?.valueDeclaration), node);
      return (
        this.#mayLack(object, name.text) ||
        this.#propertyHidesIt(this.checker.getTypeAtLocation(object), name.text, node)
      );
    }
    return ts.isIdentifier(node) && this.#variableHidesIt(node);
  }

  #holdsIt(array: ts.Expression): boolean {
    const { checker } = this;
    const node = definitionOf(array, checker);
    const method = methodCall(node);
    const [source, mapper] = method?.name === 'from' ? method.call.arguments.map(skipWrappers) : [];
    // `Array.from({ length })` stores `undefined`, whatever its type argument says.
    if (source && !mapper && (ts.isObjectLiteralExpression(source) || this.#hasHoles(source))) return true;
    if (ts.isArrayLiteralExpression(node) && this.#isNew(node)) this.#dependsOn(node.elements);
    if (method?.name === 'concat' && this.#isNew(node)) this.#dependsOn(method.call.arguments);
    const callback = method?.name === 'map' ? method.call.arguments[0] : mapper;
    if (callback) this.#dependsOnResults(definitionOf(callback, checker));
    return this.#admits(
      checker.getNonNullableType(checker.getTypeAtLocation(skipWrappers(array))).getNumberIndexType(),
    );
  }

  #dependsOnResults(callable: ts.Node | undefined): boolean {
    return this.#isNew(callable) && this.#dependsOn(resultsOf(callable));
  }

  #isNew(node: ts.Node | undefined): node is ts.Node {
    return node !== undefined && !this.#followed.has(node) && Boolean(this.#followed.add(node));
  }

  /** A declaration file has no bodies, and its tree is not worth fetching. */
  #inSource(handle: ts.Signature['declaration']): ts.Node | undefined {
    return handle && !isDeclarationFile(handle.path) ? handle.resolve() : undefined;
  }

  /** Iterating such an array turns its holes into values. */
  #hasHoles(array: ts.Expression): boolean {
    const { checker, context } = this;
    const holder = context.references.holderOf(array);
    if (!holder) return sizeOf(skipWrappers(array), checker) !== undefined;
    return evidenceOfHoles(usageOf(holder, context), context) !== undefined;
  }

  #admits(type: ts.Type | undefined): boolean {
    if (this.needsSign) return type !== undefined && includesUndefined(type);
    return !type || admitsUndefined(type, this.checker);
  }

  /** Whether it is only `any` or an assertion that gives an object a property. */
  #mayLack(object: ts.Expression, name: string): boolean {
    const { checker } = this;
    const made = definitionOf(object, checker);
    const type = checker.getTypeAtLocation(made);
    if (!isAsserted(made)) return hasFlag(type, ts.TypeFlags.Any);
    const members = unionMembers(checker.getApparentType(checker.getNonNullableType(type)));
    return !members.some((each) => checker.getPropertyOfType(each, name));
  }

  /** A property that is not found is one that only an index signature promises. */
  #propertyHidesIt(owner: ts.Type, name: string, read: ts.Node): boolean {
    const { checker } = this;
    const property = checker.getPropertyOfType(checker.getApparentType(checker.getNonNullableType(owner)), name);
    return !property || property.declarations.some((handle) => this.#hidesIt(this.#inSource(handle), read));
  }

  #variableHidesIt(name: ts.Identifier): boolean {
    const { references } = this.context;
    const declaration = references.holderOf(name);
    if (!declaration || !this.#isNew(name)) return false;
    const reaching = valuesReaching(name, declaration, references.repeatsOf(name));
    if (!this.#showsIt(declaration)) return reaching ? this.#dependsOn(reaching) : this.#hidesIt(declaration, name);
    // The compiler has narrowed its type: by a check, or by trusting the type of a value that it was given.
    const given = reaching ?? (ts.isVariableDeclaration(declaration) ? valuesGivenTo(declaration, this.context) : []);
    return this.#dependsOn(given.filter((value) => !this.#showsIt(value)));
  }

  #showsIt(node: ts.Node): boolean {
    return this.#admits(this.checker.getTypeAtLocation(node));
  }

  /** What has `undefined` in its own type hides nothing: where it is used, a check has ruled that out. */
  #hidesIt(declaration: ts.Node | undefined, read: ts.Node): boolean {
    if (!declaration || this.#showsIt(declaration)) return false;
    if (ts.isGetAccessorDeclaration(declaration)) return this.#dependsOnResults(declaration);
    if (mayBeUnassigned(declaration, read)) return true;
    if (!this.#isNew(declaration)) return false;
    if (ts.isShorthandPropertyAssignment(declaration))
      return this.#dependsOn([declaration.name].filter(ts.isIdentifier));
    if (ts.isPropertyAssignment(declaration)) return this.#dependsOn([declaration.initializer]);
    return isHolder(declaration) && this.#isGivenIt(declaration);
  }

  #isGivenIt(holder: Holder): boolean {
    const { checker, context } = this;
    // A default value takes the place of `undefined`.
    const hasDefault = initializerOf(holder) !== undefined;
    if (ts.isBindingElement(holder) && !hasDefault && this.#mayTakeIt(holder)) return true;
    if (ts.isParameterDeclaration(holder) && !hasDefault) {
      if (isPassedAny(holder, checker)) return true;
      this.#dependsOn(argumentsFor(holder, callsTo(holder.parent, context).calls));
    }
    const iterated = isVariable(holder) ? iteratedBy(holder) : undefined;
    // Callbacks such as that of `forEach` are spared the holes.
    const skipsHoles = SKIPS_HOLES.test(methodCall(withWrappers(holder.parent).parent)?.name ?? '');
    if (iterated && !skipsHoles && !hasDefault && this.#hasHoles(iterated)) return true;
    const list = ts.isBindingElement(holder) ? undefined : iterated;
    const listType = list && checker.getTypeAtLocation(skipWrappers(list));
    if (listType && (hasFlag(listType, ts.TypeFlags.Any) || (listType.getNumberIndexType() && this.#holdsIt(list))))
      return true;
    const isDestructuredInto = (): boolean =>
      context.references.to(holder).some(({ kind, node }) => kind === 'use' && isPatternTarget(node));
    return (!isConstant(holder) && isDestructuredInto()) || this.#dependsOn(valuesGivenTo(holder, context));
  }

  #mayTakeIt(binding: ts.BindingElement): boolean {
    const { checker } = this;
    const pattern = binding.parent;
    const variable = rootOf(binding);
    const source = variable && ts.isVariableDeclaration(variable) ? variable.initializer : undefined;
    if (source && hasFlag(checker.getTypeAtLocation(skipWrappers(source)), ts.TypeFlags.Any)) return true;
    if (binding.dotDotDotToken) return false;
    const whole = pattern.parent === variable ? source : undefined;
    if (ts.isArrayBindingPattern(pattern))
      return whole
        ? !checker.isTupleType(checker.getTypeAtLocation(skipWrappers(whole))) || this.mayHoldUndefined(whole)
        : !checker.isTupleType(checker.getTypeAtLocation(pattern));
    const key = binding.propertyName ?? binding.name;
    const name = key && (ts.isIdentifier(key) || ts.isStringLiteralLikeNode(key)) ? key.text : '';
    return (
      (whole !== undefined && this.#mayLack(whole, name)) ||
      this.#propertyHidesIt(checker.getTypeAtLocation(pattern), name, binding)
    );
  }
}

/** A callback may declare any type for a parameter that its caller types as `any`. */
function isPassedAny(parameter: ts.ParameterDeclaration, checker: ts.Checker): boolean {
  const callback = parameter.parent;
  if (!isLambda(callback)) return false;
  const expected = checker.getContextualType(callback);
  const index = callback.parameters.findIndex((each) => each === parameter);
  return (expected ? checker.getNonNullableType(expected).getCallSignatures() : []).some((signature) =>
    hasFlag(checker.getParameterType(signature, index), ts.TypeFlags.Any),
  );
}

/** The compiler takes a `!` on trust, and does not look for the assignment from inside another function. */
function mayBeUnassigned(declaration: ts.Node, read: ts.Node): boolean {
  if (ts.isPropertyDeclaration(declaration)) return declaration.postfixToken?.kind === ts.SyntaxKind.ExclamationToken;
  if (!ts.isVariableDeclaration(declaration) || declaration.initializer) return false;
  const isAmbient = (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient) !== 0;
  if (isAmbient || !ts.isVariableStatement(declaration.parent.parent)) return false;
  return declaration.exclamationToken !== undefined || enclosingFunction(declaration) !== enclosingFunction(read);
}
