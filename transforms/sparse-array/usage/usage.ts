// Follows an array through the program, and records what is done to it.
import { type Context, hasModifier, ts, typeParametersOf, valueDeclarationOf } from '../../../semantic/index.js';
import { admitsUndefined } from '../../common/types.js';
import { contentsOf } from './containers.js';
import {
  bare,
  dressed,
  enclosingFunction,
  hasOperator,
  isAssignment,
  isPatternTarget,
  isStep,
  methodCall,
  resultsOf,
  variableAt,
} from './expressions.js';
import {
  argumentFate,
  callbackSeesArray,
  insertedBy,
  isMeantForObject,
  isOnlyRead,
  isStandardMethod,
  RETURNS_RECEIVER,
  SAME_ELEMENTS,
  SPARSE_COPIES,
} from './operations.js';
import { type Holder, isConfined, isHidden, isHolder } from './holders.js';
import { callsTo, passedFor, referencesTo, unnamedUseOf } from './references.js';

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
  /** Each expression that stands for the array. */
  readonly mentions: ts.Node[];
  /** Whether the array may come from other code, and so may have any length to begin with. */
  isGiven: boolean;
}

/** The ways in which values get into an array. */
export interface Exposure {
  /** With that of its copies, of its callers' arguments, and of what may be the same array under another name. */
  readonly usage: Usage;
  /** Where code that is out of sight gets to write to it. */
  readonly escape?: ts.Node;
}

/** The arrays that are a slot's rows, or the values of its map. */
export interface Contents {
  readonly container: Holder;
}

export function traceUsage(slot: Slot | Contents, context: Context): Usage {
  return new Tracer(context, false).trace(slot).usage;
}

/** It takes a much wider search than the usage does. */
export function traceExposure(slot: Slot | Contents, context: Context): Exposure {
  return new Tracer(context, true).trace(slot);
}

class Tracer {
  readonly usage: Usage = {
    origins: [],
    writes: [],
    deletions: [],
    resizes: [],
    insertions: [],
    mentions: [],
    isGiven: false,
  };
  escape?: ts.Node;
  readonly #followed = new Set<ts.Node>();
  /** Expressions known to be this array. */
  readonly #itself = new Set<ts.Node>();
  /** Those that put it into the container that is traced. */
  readonly #stored = new Set<ts.Node>();

  /** `isWide` also takes in what may be the array, or holds its elements. */
  constructor(
    private readonly context: Context,
    private readonly isWide: boolean,
  ) {}

  trace(slot: Slot | Contents): this {
    if ('container' in slot) this.#contents(slot.container);
    else if (ts.isFunctionLike(slot)) {
      for (const result of resultsOf(slot)) this.#origin(result);
      this.#returnedFrom(slot, slot);
    } else this.#follow(slot, true);
    return this;
  }

  /** An alias is followed for what it does to the array. Where its other values come from does not matter. */
  #follow(holder: Holder, withOrigins: boolean): void {
    // Once it has escaped, nothing more is to be learnt from a wide search.
    if (this.#followed.has(holder) || (this.isWide && this.escape)) return;
    this.#followed.add(holder);
    if (this.isWide) this.escape ??= this.#wayOutOf(holder);
    const isLoopVariable = ts.isVariableDeclaration(holder) && ts.isForOfStatement(holder.parent.parent);
    if (withOrigins && (ts.isParameterDeclaration(holder) || ts.isBindingElement(holder) || isLoopVariable))
      this.#given(holder);

    const references = referencesTo(holder, this.context);
    for (const each of references) if (each.kind === 'use') this.#itself.add(each.node);
    if (withOrigins && !ts.isPropertySignatureDeclaration(holder) && holder.initializer)
      this.#origin(holder.initializer);
    for (const reference of references) {
      if (reference.kind === 'unknown') this.escape ??= reference.node;
      else if (reference.kind === 'namesake') this.#namesake(reference.node);
      else if (reference.kind === 'value') this.#origin(reference.node);
      else if (reference.kind === 'binding') this.#alias(reference.node);
      else this.#reference(reference.node, withOrigins);
    }
  }

  #contents(container: Holder): void {
    const { values, uses, holders, escape } = contentsOf(container, this.context);
    if (this.isWide) this.escape = escape ?? this.#wayOutOf(container);
    for (const use of uses) this.#itself.add(use);
    for (const value of values) this.#stored.add(bare(value));
    for (const value of values) this.#origin(value);
    for (const use of uses) this.#reference(use, true);
    for (const holder of holders) this.#alias(holder);
  }

  #wayOutOf(holder: Holder): ts.Node | undefined {
    return isConfined(holder, this.context) ? unnamedUseOf(holder, this.context) : holder;
  }

  #given(holder: Holder): void {
    this.usage.isGiven = true;
    if (!this.isWide || !ts.isParameterDeclaration(holder)) return void (this.escape ??= holder);
    const { calls, areAll } = callsTo(holder.parent, this.context);
    if (!areAll) this.escape ??= holder;
    for (const argument of passedFor(holder, calls)) this.#origin(argument);
  }

  #returnedFrom(callable: ts.Node | undefined, at: ts.Node): void {
    if (!this.isWide || (callable && this.#followed.has(callable))) return;
    const isPlain = callable && !hasModifier(callable, ts.SyntaxKind.AsyncKeyword);
    const { calls = [], areAll = false } = isPlain ? callsTo(callable, this.context) : {};
    if (callable) this.#followed.add(callable);
    if (!areAll) this.escape ??= at;
    for (const call of calls) this.#use(call);
  }

  /** It matters only if its type lets `undefined` in. */
  #namesake(node: ts.Node): void {
    const { checker } = this.context;
    const element = this.isWide && checker.getNonNullableType(checker.getTypeAtLocation(node)).getNumberIndexType();
    if (!element || !admitsUndefined(element, checker)) return;
    if (ts.isBindingElement(node)) this.#alias(node);
    else if (ts.isExpression(node) && ts.isObjectLiteralElement(node.parent)) this.#origin(node);
    else this.#reference(node, true);
  }

  #reference(node: ts.Node, withOrigins: boolean): void {
    const outer = dressed(node);
    const { parent } = outer;
    if (isPatternTarget(outer)) {
      this.usage.isGiven = true;
      return void (this.escape ??= outer);
    }
    if (!isAssignment(parent) || parent.left !== outer) return this.#use(node);
    if (withOrigins) this.#origin(parent.right);
    this.#use(parent);
  }

  #origin(expression: ts.Expression): void {
    const node = bare(expression);
    if (this.#itself.has(node) || node.kind === ts.SyntaxKind.NullKeyword || node.getText() === 'undefined') return;
    if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].forEach((each) => this.#origin(each));
    if (hasOperator(node, '??', '||')) return [node.left, node.right].forEach((each) => this.#origin(each));
    if (isAssignment(node)) return this.#origin(node.right);
    const method = methodCall(node);
    if (method && SAME_ELEMENTS.has(method.name) && this.#itself.has(bare(method.receiver))) return;
    // A variable with a type of its own is judged on its own.
    const holder = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ? this.#holderOf(node) : undefined;
    const isUntyped = holder && ts.isVariableDeclaration(holder) && !holder.type && isHidden(holder);
    if (holder && (isUntyped || (this.isWide && isConfined(holder, this.context)))) return this.#follow(holder, true);
    this.usage.origins.push(node);
  }

  #use(node: ts.Node): void {
    const outer = dressed(node);
    const { parent } = outer;
    this.usage.mentions.push(outer);
    if (ts.isElementAccessExpression(parent) && parent.expression === outer) return this.#element(parent);
    if (ts.isPropertyAccessExpression(parent)) return this.#member(parent);
    if (isOnlyRead(outer)) return;
    if (ts.isConditionalExpression(parent) || hasOperator(parent, '??', '||', '&&', ',')) return this.#use(parent);
    if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) return this.#alias(parent);
    if (isAssignment(parent) && this.#itself.has(bare(parent.left))) return;
    if (this.#stored.has(node)) return;
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent))
      return this.#returnedFrom(enclosingFunction(outer), outer);
    const heir = this.isWide && isAssignment(parent) ? this.#holderOf(bare(parent.left)) : undefined;
    if (heir) {
      this.#follow(heir, false);
      return this.#use(parent);
    }
    const fate =
      ts.isCallExpression(parent) || ts.isNewExpression(parent)
        ? argumentFate(parent, outer, this.context.checker)
        : 'escapes';
    if (fate === 'escapes') this.escape ??= outer;
    else if (fate !== 'read') this.#parameter(fate, outer);
  }

  /** In a generic function, a value of the element's type may be this array's `undefined`. */
  #parameter(parameter: ts.ParameterDeclaration, argument: ts.Node): void {
    const { usage } = this;
    const stores = usage.writes.length + usage.insertions.length;
    this.#alias(parameter);
    if (typeParametersOf(parameter.parent).length > 0 && usage.writes.length + usage.insertions.length > stores)
      this.escape ??= argument;
  }

  #alias(holder: Holder): void {
    if (holder.name && ts.isArrayBindingPattern(holder.name)) return;
    // A property that holds the array for a while says nothing about its holes.
    if (this.isWide || !ts.isPropertyDeclaration(holder)) this.#follow(holder, false);
  }

  #element(target: ts.ElementAccessExpression): void {
    const outer = dressed(target);
    const { parent } = outer;
    if (ts.isStringLiteralLikeNode(target.argumentExpression) && !/^\d+$/.test(target.argumentExpression.text))
      this.escape ??= target;
    else if (ts.isDeleteExpression(parent)) {
      if (!isMeantForObject(target, this.context.checker)) this.usage.deletions.push(parent);
    } else if (isPatternTarget(outer)) this.usage.writes.push({ target });
    else if (isAssignment(parent) && parent.left === outer) this.usage.writes.push({ target, value: parent.right });
  }

  #member(access: ts.PropertyAccessExpression): void {
    const { parent } = access;
    const name = access.name.text;
    if (name === 'length') {
      if ((isAssignment(parent) && parent.left === access) || isStep(parent)) this.usage.resizes.push(parent);
      return;
    }
    const isCalled = ts.isCallExpression(parent) && parent.expression === access;
    if (!isCalled || !isStandardMethod(name) || callbackSeesArray(parent, this.context.checker))
      return void (this.escape ??= access);
    if (insertedBy(parent).length > 0) this.usage.insertions.push(parent);
    // A copy has the same type. One that is handed away at once is no longer read as ours.
    const { parent: taker } = dressed(parent);
    const isKept = ts.isVariableDeclaration(taker) || isAssignment(taker) || ts.isPropertyAccessExpression(taker);
    if (RETURNS_RECEIVER.has(name) || (this.isWide && SPARSE_COPIES.has(name) && isKept)) this.#use(parent);
  }

  #holderOf(node: ts.Expression): Holder | undefined {
    const declaration = valueDeclarationOf(variableAt(node, this.context.checker));
    return declaration && isHolder(declaration) ? declaration : undefined;
  }
}
