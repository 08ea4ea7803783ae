// Decides whether a value may be `undefined`, also where its type says that it is not.
import { type Context, occurrences, ts, valueDeclarationOf } from '../../../engine/rule/index.js';
import { admitsUndefined, hasFlag } from '../../common/types.js';
import {
  bare,
  definitionOf,
  enclosingFunction,
  hasOperator,
  isAssignment,
  isPatternTarget,
  methodCall,
  resultsOf,
  sizeOf,
} from '../usage/expressions.js';
import { callsTo, passedFor } from '../usage/references.js';

/** Assertions are looked through, and a read by index or key may miss. Variables and calls are followed to their values. */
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
    if (ts.isElementAccessExpression(node) || this.#admits(this.checker.getTypeAtLocation(node))) return true;
    if (ts.isAwaitExpression(node)) return this.mayBeUndefined(node.expression);
    if (ts.isCallExpression(node))
      return this.#mayReturnIt(this.#inSight(this.checker.getResolvedSignature(node).declaration));
    if (ts.isPropertyAccessExpression(node)) {
      const declarations = this.checker.getSymbolAtLocation(node.name)?.declarations ?? [];
      const ofKind = (wanted: ts.SyntaxKind): ts.Node | undefined =>
        this.#inSight(declarations.find(({ kind }) => kind === wanted));
      return (
        this.#isLookUp(this.checker.getTypeAtLocation(node.expression), node.name.text) ||
        mayBeUnassigned(ofKind(ts.SyntaxKind.PropertyDeclaration), node) ||
        this.#mayReturnIt(ofKind(ts.SyntaxKind.GetAccessor))
      );
    }
    return ts.isIdentifier(node) && this.#hidesIt(node);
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
      node.elements.some((each) => ts.isSpreadElement(each) && this.#isSized(each.expression))
    )
      return true;
    const callback = method?.name === 'map' ? method.call.arguments[0] : mapper;
    if (callback && this.#mayReturnIt(definitionOf(callback, checker))) return true;
    return this.#admits(checker.getNonNullableType(checker.getTypeAtLocation(bare(array))).getNumberIndexType());
  }

  #mayReturnIt(callable: ts.Node | undefined): boolean {
    if (!callable || this.#followed.has(callable)) return false;
    this.#followed.add(callable);
    return resultsOf(callable).some((result) => this.mayBeUndefined(result));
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

  /** A property that only an index signature promises. */
  #isLookUp(owner: ts.Type, name: string): boolean {
    const type = this.checker.getApparentType(this.checker.getNonNullableType(owner));
    return type.getStringIndexType() !== undefined && !this.checker.getPropertyOfType(type, name);
  }

  /** A variable whose own type has `undefined` in it hides nothing: where it is used, a check has ruled that out. */
  #hidesIt(name: ts.Identifier): boolean {
    const { checker } = this;
    const declaration = valueDeclarationOf(checker.getSymbolAtLocation(name));
    if (mayBeUnassigned(declaration, name) && !this.#admits(declaration && checker.getTypeAtLocation(declaration)))
      return true;
    if (!declaration || this.#followed.has(declaration)) return false;
    this.#followed.add(declaration);
    if (ts.isBindingElement(declaration) && !declaration.initializer) {
      const key = (declaration.propertyName ?? declaration.name)?.getText() ?? '';
      const owner = checker.getTypeAtLocation(declaration.parent);
      const isUnchecked = ts.isArrayBindingPattern(declaration.parent)
        ? !checker.isTupleType(owner)
        : this.#isLookUp(owner, key);
      if (isUnchecked && !this.#admits(checker.getTypeAtLocation(declaration))) return true;
      const source = ts.findAncestor(declaration, ts.isVariableDeclaration)?.initializer;
      if (source && hasFlag(checker.getTypeAtLocation(bare(source)), ts.TypeFlags.Any)) return true;
    }
    const loop = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : undefined;
    const isChecked = this.#admits(checker.getTypeAtLocation(declaration));
    if (loop && ts.isForOfStatement(loop) && !isChecked) {
      const items = checker.getTypeAtLocation(bare(loop.expression));
      if (hasFlag(items, ts.TypeFlags.Any) || (items.getNumberIndexType() && this.mayHoldUndefined(loop.expression)))
        return true;
    }
    const uses = occurrences(declaration.getSourceFile(), name.text).filter(
      (each) => valueDeclarationOf(checker.getSymbolAtLocation(each)) === declaration,
    );
    if (uses.some((each) => !ts.isForOfStatement(each.parent) && isPatternTarget(each))) return true;
    const values = [
      ...(ts.isVariableDeclaration(declaration) && declaration.initializer ? [declaration.initializer] : []),
      ...(ts.isParameterDeclaration(declaration) && !declaration.initializer
        ? passedFor(declaration, callsTo(declaration.parent, this.context).calls)
        : []),
      ...uses.flatMap((each) => (isAssignment(each.parent) && each.parent.left === each ? [each.parent.right] : [])),
    ];
    return !isChecked && values.some((value) => this.mayBeUndefined(value));
  }
}

/** The compiler takes a `!` on trust, and does not look for the assignment from inside another function. */
function mayBeUnassigned(declaration: ts.Node | undefined, read: ts.Node): boolean {
  if (declaration && ts.isPropertyDeclaration(declaration))
    return declaration.postfixToken?.kind === ts.SyntaxKind.ExclamationToken;
  if (!declaration || !ts.isVariableDeclaration(declaration) || declaration.initializer) return false;
  const isAmbient = (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient) !== 0;
  if (isAmbient || !ts.isVariableStatement(declaration.parent.parent)) return false;
  return declaration.exclamationToken !== undefined || enclosingFunction(declaration) !== enclosingFunction(read);
}
