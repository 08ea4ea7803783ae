// Decides whether a value may be `undefined`, also where its type says that it is not.
import { occurrences, ts, valueDeclarationOf } from '../../../engine/rule/index.js';
import { hasFlag, unionMembers } from '../../common/types.js';
import {
  argumentsFor,
  bare,
  definitionOf,
  hasOperator,
  isAssignment,
  isPatternTarget,
  methodCall,
  sizeOf,
} from '../usage/expressions.js';

const ADMITS_UNDEFINED = ts.TypeFlags.Undefined | ts.TypeFlags.Void | ts.TypeFlags.Any | ts.TypeFlags.Unknown;

/** Assertions are looked through, and a read by index or key may miss. Variables are followed to their values. */
export class Values {
  readonly #followed = new Set<ts.Node>();

  constructor(private readonly checker: ts.Checker) {}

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
    if (ts.isPropertyAccessExpression(node))
      return this.#isLookUp(this.checker.getTypeAtLocation(node.expression), node.name.text);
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
    return this.#admits(checker.getNonNullableType(checker.getTypeAtLocation(bare(array))).getNumberIndexType());
  }

  /** Iterating `new Array(n)` turns its holes into values. */
  #isSized(array: ts.Expression): boolean {
    return sizeOf(definitionOf(array, this.checker), this.checker) !== undefined;
  }

  #admits(type: ts.Type | undefined): boolean {
    return (
      !type ||
      unionMembers(this.checker.getBaseConstraintOfType(type) ?? type).some((each) => hasFlag(each, ADMITS_UNDEFINED))
    );
  }

  /** A property that only an index signature promises. */
  #isLookUp(owner: ts.Type, name: string): boolean {
    const type = this.checker.getApparentType(this.checker.getNonNullableType(owner));
    return type.getStringIndexType() !== undefined && !this.checker.getPropertyOfType(type, name);
  }

  /** A value whose type has `undefined` in it hides nothing: where the variable is used, a check has ruled it out. */
  #hidesIt(name: ts.Identifier): boolean {
    const { checker } = this;
    const declaration = valueDeclarationOf(checker.getSymbolAtLocation(name));
    if (!declaration || this.#followed.has(declaration)) return false;
    this.#followed.add(declaration);
    if (ts.isBindingElement(declaration) && !declaration.initializer) {
      const key = (declaration.propertyName ?? declaration.name)?.getText() ?? '';
      const owner = checker.getTypeAtLocation(declaration.parent);
      const isUnchecked = ts.isArrayBindingPattern(declaration.parent)
        ? !checker.isTupleType(owner)
        : this.#isLookUp(owner, key);
      if (isUnchecked && !this.#admits(checker.getTypeAtLocation(declaration))) return true;
    }
    const uses = occurrences(declaration.getSourceFile(), name.text).filter(
      (each) => valueDeclarationOf(checker.getSymbolAtLocation(each)) === declaration,
    );
    if (uses.some((each) => !ts.isForOfStatement(each.parent) && isPatternTarget(each))) return true;
    const values = [
      ...(ts.isVariableDeclaration(declaration) && declaration.initializer ? [declaration.initializer] : []),
      ...(ts.isParameterDeclaration(declaration) && !declaration.initializer ? argumentsFor(declaration, checker) : []),
      ...uses.flatMap((each) => (isAssignment(each.parent) && each.parent.left === each ? [each.parent.right] : [])),
    ];
    return values.some((value) => !this.#admits(checker.getTypeAtLocation(value)) && this.mayBeUndefined(value));
  }
}
