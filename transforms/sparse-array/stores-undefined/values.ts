// Decides whether a value may be `undefined`, also where its type says that it is not.
import { type Context, ts } from '../../../semantic/index.js';
import { admitsUndefined, hasFlag, resolved, unionMembers } from '../../common/types.js';
import {
  bare,
  definitionOf,
  dressed,
  enclosingFunction,
  hasOperator,
  methodCall,
  resultsOf,
  sizeOf,
  variableAt,
} from '../usage/expressions.js';
import { giversOf, usesAsVariable } from './givers.js';
import { valuesReaching } from './reaching.js';

/** Assertions are looked through, and a read by index or key may miss. Names and calls are followed to their values. */
export class Values {
  readonly #followed = new Set<ts.Node>();

  private readonly checker: ts.Checker;

  constructor(private readonly context: Context) {
    this.checker = context.checker;
  }

  mayBeUndefined(expression: ts.Expression | undefined): boolean {
    const node = expression && bare(expression);
    if (!node) return true;
    if (ts.isOmittedExpression(node)) return false;
    if (ts.isSpreadElement(node)) return this.mayHoldUndefined(node.expression) || this.#isSized(node.expression);
    if (ts.isConditionalExpression(node))
      return this.mayBeUndefined(node.whenTrue) || this.mayBeUndefined(node.whenFalse);
    if (hasOperator(node, '??', '||', '=', ',')) return this.mayBeUndefined(node.right);
    if (hasOperator(node, '&&')) return this.mayBeUndefined(node.left) || this.mayBeUndefined(node.right);
    if (ts.isElementAccessExpression(node) || this.#showsIt(node)) return true;
    if (ts.isAwaitExpression(node)) return this.mayBeUndefined(node.expression);
    if (ts.isCallExpression(node))
      return this.#mayReturnIt(this.#inSight(this.checker.getResolvedSignature(node).declaration));
    if (ts.isPropertyAccessExpression(node)) {
      const { expression: object, name } = node;
      if (ts.isPrivateIdentifier(name))
        return this.#hidesIt(this.#inSight(this.checker.getSymbolAtLocation(name)?.valueDeclaration), node);
      return (
        this.#mayLack(object, name.text) ||
        this.#propertyHidesIt(this.checker.getTypeAtLocation(object), name.text, node)
      );
    }
    return ts.isIdentifier(node) && this.#variableHidesIt(node);
  }

  mayHoldUndefined(array: ts.Expression): boolean {
    const { checker } = this;
    const node = definitionOf(array, checker);
    const method = methodCall(node);
    const [source, mapper] = method?.name === 'from' ? method.call.arguments : [];
    // `Array.from({ length })` stores `undefined`, whatever its type argument says.
    if (source && !mapper && (ts.isObjectLiteralExpression(source) || this.#isSized(source))) return true;
    if (
      ts.isArrayLiteralExpression(node) &&
      this.#isNew(node) &&
      node.elements.some((each) => this.mayBeUndefined(each))
    )
      return true;
    const callback = method?.name === 'map' ? method.call.arguments[0] : mapper;
    if (callback && this.#mayReturnIt(definitionOf(callback, checker))) return true;
    return this.#admits(checker.getNonNullableType(checker.getTypeAtLocation(bare(array))).getNumberIndexType());
  }

  #mayReturnIt(callable: ts.Node | undefined): boolean {
    return this.#isNew(callable) && resultsOf(callable).some((result) => this.mayBeUndefined(result));
  }

  #isNew(node: ts.Node | undefined): node is ts.Node {
    return node !== undefined && !this.#followed.has(node) && Boolean(this.#followed.add(node));
  }

  /** A declaration file has no bodies, and its tree is not worth fetching. */
  #inSight(handle: ts.Signature['declaration']): ts.Node | undefined {
    return handle && !/\.d\.[cm]?ts$/.test(handle.path) ? handle.resolve() : undefined;
  }

  /** Iterating `new Array(n)` turns its holes into values. */
  #isSized(array: ts.Expression): boolean {
    return sizeOf(definitionOf(array, this.checker), this.checker) !== undefined;
  }

  #admits(type: ts.Type | undefined): boolean {
    return !type || admitsUndefined(type, this.checker);
  }

  /** Whether it is only `any` or an assertion that gives an object a property. */
  #mayLack(object: ts.Expression, name: string): boolean {
    const { checker } = this;
    const made = definitionOf(object, checker);
    const type = checker.getTypeAtLocation(made);
    if (dressed(made) === made) return hasFlag(type, ts.TypeFlags.Any);
    const members = unionMembers(checker.getApparentType(checker.getNonNullableType(type)));
    return !members.some((each) => checker.getPropertyOfType(each, name));
  }

  /** A property that is not found is one that only an index signature promises. */
  #propertyHidesIt(owner: ts.Type, name: string, read: ts.Node): boolean {
    const { checker } = this;
    const property = checker.getPropertyOfType(checker.getApparentType(checker.getNonNullableType(owner)), name);
    return !property || property.declarations.some((handle) => this.#hidesIt(this.#inSight(handle), read));
  }

  #variableHidesIt(name: ts.Identifier): boolean {
    const { checker } = this;
    const declaration = this.#inSight(resolved(variableAt(name, checker), checker)?.valueDeclaration);
    if (!declaration || !this.#isNew(name)) return false;
    const reaching = valuesReaching(name, declaration, usesAsVariable(declaration, checker));
    if (!this.#showsIt(declaration))
      return reaching ? reaching.some((value) => this.mayBeUndefined(value)) : this.#hidesIt(declaration, name);
    // The compiler has narrowed its type: by a check, or by trusting the type of a value that it was given.
    const given = reaching ?? (ts.isVariableDeclaration(declaration) ? giversOf(declaration, this.context).values : []);
    return given.some((value) => !this.#showsIt(value) && this.mayBeUndefined(value));
  }

  #showsIt(node: ts.Node): boolean {
    return this.#admits(this.checker.getTypeAtLocation(node));
  }

  /** What has `undefined` in its own type hides nothing: where it is used, a check has ruled that out. */
  #hidesIt(declaration: ts.Node | undefined, read: ts.Node): boolean {
    if (!declaration || this.#showsIt(declaration)) return false;
    if (ts.isGetAccessorDeclaration(declaration)) return this.#mayReturnIt(declaration);
    if (mayBeUnassigned(declaration, read)) return true;
    if (!this.#isNew(declaration)) return false;
    if (ts.isBindingElement(declaration) && !declaration.initializer && this.#mayTakeIt(declaration)) return true;
    const { values, list, isUnchecked } = giversOf(declaration, this.context);
    return (
      isUnchecked ||
      (list !== undefined && this.mayHoldUndefined(list)) ||
      values.some((value) => this.mayBeUndefined(value))
    );
  }

  #mayTakeIt(binding: ts.BindingElement): boolean {
    const { checker } = this;
    const pattern = binding.parent;
    const variable = ts.findAncestor(binding, (each) => !ts.isBindingElement(each) && !ts.isBindingPattern(each));
    const source = variable && ts.isVariableDeclaration(variable) ? variable.initializer : undefined;
    if (source && hasFlag(checker.getTypeAtLocation(bare(source)), ts.TypeFlags.Any)) return true;
    if (binding.dotDotDotToken) return false;
    const whole = pattern.parent === variable ? source : undefined;
    if (ts.isArrayBindingPattern(pattern))
      return whole
        ? !checker.isTupleType(checker.getTypeAtLocation(bare(whole))) || this.mayHoldUndefined(whole)
        : !checker.isTupleType(checker.getTypeAtLocation(pattern));
    const key = binding.propertyName ?? binding.name;
    const name = key && (ts.isIdentifier(key) || ts.isStringLiteralLikeNode(key)) ? key.text : '';
    return (
      (whole !== undefined && this.#mayLack(whole, name)) ||
      this.#propertyHidesIt(checker.getTypeAtLocation(pattern), name, binding)
    );
  }
}

/** The compiler takes a `!` on trust, and does not look for the assignment from inside another function. */
function mayBeUnassigned(declaration: ts.Node, read: ts.Node): boolean {
  if (ts.isPropertyDeclaration(declaration)) return declaration.postfixToken?.kind === ts.SyntaxKind.ExclamationToken;
  if (!ts.isVariableDeclaration(declaration) || declaration.initializer) return false;
  const isAmbient = (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient) !== 0;
  if (isAmbient || !ts.isVariableStatement(declaration.parent.parent)) return false;
  return declaration.exclamationToken !== undefined || enclosingFunction(declaration) !== enclosingFunction(read);
}
