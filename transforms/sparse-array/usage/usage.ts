// Follows an array through the program, and records what is done to it.
import { type Context, descendants, ts, typeParametersOf, valueDeclarationOf } from '../../../engine/rule/index.js';
import {
  bare,
  dressed,
  enclosingFunction,
  hasOperator,
  isAssignment,
  isPatternTarget,
  isStep,
  methodCall,
} from './expressions.js';
import {
  argumentFate,
  callbackSeesArray,
  insertedBy,
  isOnlyRead,
  isStandardMethod,
  RETURNS_RECEIVER,
  SAME_ELEMENTS,
} from './operations.js';
import { type Holder, isConfined, referencesTo } from './references.js';

/** A declaration with a type that can be rewritten: a holder, or a function with its return type. */
export type Slot = Holder | ts.FunctionLikeDeclaration;

export interface Write {
  readonly target: ts.ElementAccessExpression;
  /** Absent where it cannot be told, as in a destructuring assignment. */
  readonly value?: ts.Expression;
}

export interface Usage {
  /** The expressions that make the array. */
  readonly origins: ts.Expression[];
  readonly writes: Write[];
  readonly deletions: ts.DeleteExpression[];
  /** Assignments to `length`, and `length++`. */
  readonly resizes: ts.Expression[];
  /** Calls of `push`, `unshift`, `splice` and `fill` that store something. */
  readonly insertions: ts.CallExpression[];
  /** Whether the array may come from code that is out of sight. */
  isGiven: boolean;
  /** Whether code that is out of sight may write to it. */
  escapes: boolean;
}

export function traceUsage(slot: Slot, context: Context): Usage {
  const tracer = new Tracer(context);
  if (!ts.isFunctionLike(slot)) tracer.follow(slot, true);
  else tracer.followResult(slot);
  return tracer.usage;
}

class Tracer {
  readonly usage: Usage = {
    origins: [],
    writes: [],
    deletions: [],
    resizes: [],
    insertions: [],
    isGiven: false,
    escapes: false,
  };
  readonly #followed = new Set<ts.Node>();
  /** Expressions known to be this array. */
  readonly #itself = new Set<ts.Node>();

  constructor(private readonly context: Context) {}

  /** An alias is followed for what it does to the array. Where its other values come from does not matter. */
  follow(holder: Holder, withOrigins: boolean): void {
    if (this.#followed.has(holder)) return;
    this.#followed.add(holder);
    const { usage } = this;
    if (!isConfined(holder)) usage.escapes = true;
    const isLoopVariable = ts.isVariableDeclaration(holder) && ts.isForOfStatement(holder.parent.parent);
    if (withOrigins && (ts.isParameterDeclaration(holder) || ts.isBindingElement(holder) || isLoopVariable))
      usage.isGiven = usage.escapes = true;

    const references = referencesTo(holder, this.context);
    for (const each of references) if (each.kind === 'use') this.#itself.add(each.node);
    if (withOrigins && !ts.isPropertySignatureDeclaration(holder) && holder.initializer)
      this.#origin(holder.initializer);
    for (const reference of references) {
      if (reference.kind === 'unknown') usage.escapes = true;
      else if (reference.kind === 'value') this.#origin(reference.node);
      else if (reference.kind === 'binding') this.#alias(reference.node);
      else this.#reference(reference.node, withOrigins);
    }
  }

  followResult(declaration: ts.FunctionLikeDeclaration): void {
    this.usage.escapes = true;
    const { body } = declaration;
    if (!body) return;
    if (!ts.isBlock(body)) return this.#origin(body);
    for (const { expression } of descendants(body, ts.isReturnStatement).filter(
      (each) => enclosingFunction(each) === declaration,
    )) {
      if (expression) this.#origin(expression);
    }
  }

  #reference(node: ts.Node, withOrigins: boolean): void {
    const outer = dressed(node);
    const { parent } = outer;
    if (isPatternTarget(outer)) return void (this.usage.isGiven = this.usage.escapes = true);
    if (!isAssignment(parent) || parent.left !== outer) return this.#use(node);
    if (withOrigins) this.#origin(parent.right);
    this.#use(parent);
  }

  #origin(expression: ts.Expression): void {
    const node = bare(expression);
    if (this.#itself.has(node) || node.kind === ts.SyntaxKind.NullKeyword || node.getText() === 'undefined') return;
    if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].forEach((each) => this.#origin(each));
    if (hasOperator(node, '??', '||')) return [node.left, node.right].forEach((each) => this.#origin(each));
    const method = methodCall(node);
    if (method && SAME_ELEMENTS.has(method.name) && this.#itself.has(bare(method.receiver))) return;
    // A variable with a type of its own is judged on its own.
    const variable = ts.isIdentifier(node) ? this.#variableOf(node) : undefined;
    if (variable && ts.isVariableDeclaration(variable) && !variable.type && isConfined(variable))
      return this.follow(variable, true);
    this.usage.origins.push(node);
  }

  #use(node: ts.Node): void {
    const outer = dressed(node);
    const { parent } = outer;
    if (ts.isElementAccessExpression(parent) && parent.expression === outer) return this.#element(parent);
    if (ts.isPropertyAccessExpression(parent)) return this.#member(parent);
    if (isOnlyRead(outer)) return;
    if (ts.isConditionalExpression(parent) || hasOperator(parent, '??', '||', '&&', ',')) return this.#use(parent);
    if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) return this.#alias(parent);
    if (isAssignment(parent) && this.#itself.has(bare(parent.left))) return;
    const fate =
      ts.isCallExpression(parent) || ts.isNewExpression(parent)
        ? argumentFate(parent, outer, this.context.checker)
        : 'escapes';
    if (fate === 'escapes') this.usage.escapes = true;
    else if (fate !== 'read') this.#parameter(fate);
  }

  /** In a generic function, a value of the element's type may be this array's `undefined`. */
  #parameter(parameter: ts.ParameterDeclaration): void {
    const { usage } = this;
    const stores = usage.writes.length + usage.insertions.length;
    this.#alias(parameter);
    if (typeParametersOf(parameter.parent).length > 0 && usage.writes.length + usage.insertions.length > stores)
      usage.escapes = true;
  }

  #alias(holder: Holder): void {
    if (holder.name && ts.isArrayBindingPattern(holder.name)) return;
    // A property that holds the array for a while says nothing about it, but may write to it.
    if (ts.isPropertyDeclaration(holder) && !this.#followed.has(holder)) this.usage.escapes = true;
    else this.follow(holder, false);
  }

  #element(target: ts.ElementAccessExpression): void {
    const outer = dressed(target);
    const { parent } = outer;
    if (ts.isStringLiteralLikeNode(target.argumentExpression) && !/^\d+$/.test(target.argumentExpression.text))
      this.usage.escapes = true;
    else if (ts.isDeleteExpression(parent)) this.usage.deletions.push(parent);
    else if (isPatternTarget(outer)) this.usage.writes.push({ target });
    else if (isAssignment(parent) && parent.left === outer) this.usage.writes.push({ target, value: parent.right });
  }

  #member(access: ts.PropertyAccessExpression): void {
    const { parent } = access;
    if (access.name.text === 'length') {
      if ((isAssignment(parent) && parent.left === access) || isStep(parent)) this.usage.resizes.push(parent);
      return;
    }
    const { checker } = this.context;
    if (
      !ts.isCallExpression(parent) ||
      parent.expression !== access ||
      !isStandardMethod(access.name.text) ||
      callbackSeesArray(parent, checker)
    ) {
      this.usage.escapes = true;
      return;
    }
    if (insertedBy(parent).length > 0) this.usage.insertions.push(parent);
    if (RETURNS_RECEIVER.has(access.name.text)) this.#use(parent);
  }

  #variableOf(name: ts.Identifier): ts.Declaration | undefined {
    const { checker } = this.context;
    const isShorthand = ts.isShorthandPropertyAssignment(name.parent);
    return valueDeclarationOf(
      isShorthand ? checker.getShorthandAssignmentValueSymbol(name.parent) : checker.getSymbolAtLocation(name),
    );
  }
}
