// The walk that follows a value to its other names: variables, parameters, properties and results.
import { hasModifier, typeParametersOf } from '../engine/compiler/syntax.js';
import { ts } from '../engine/compiler/ts.js';
import { cached } from '../support/collections.js';
import { argumentsFor, callsTo, functionNamedBy, parameterFor } from './calls.js';
import {
  assignmentTo,
  branchesOf,
  choiceAround,
  isAssignment,
  isLambda,
  isNullish,
  isPatternTarget,
  resultsOf,
  returnerOf,
  skipWrappers,
  withWrappers,
} from './expressions.js';
import {
  hasUnknownUsers,
  type Holder,
  initializerOf,
  isHolder,
  isPrivateToFile,
  isProperty,
  useOfWholeModule,
} from './holders.js';
import { managingCallOf, setterOf, stateSetBy, updateAt } from './managed.js';
import type { Reference } from './references.js';
import type { Context } from './rule.js';

/** A node that the walk reaches, and which way it goes on from there. */
export type FlowNode =
  /** Both ways: where a holder's values come from, and what is done with them. */
  | { readonly role: 'holder'; readonly node: Holder }
  /** Forward only. Where an alias gets its other values does not matter. */
  | { readonly role: 'alias'; readonly node: Holder }
  /** Both ways from the result of a function. */
  | { readonly role: 'result'; readonly node: ts.Node }
  /** Both ways from an expression that may be assigned to. */
  | { readonly role: 'reference'; readonly node: ts.Node }
  /** Backward from an expression. */
  | { readonly role: 'source'; readonly node: ts.Expression }
  /** Forward from an expression. */
  | { readonly role: 'use'; readonly node: ts.Node };

export interface FlowOptions {
  /**
   * Normally the walk stays with variables and with the parameters of functions that are sure to be called. An
   * exhaustive one also goes through properties, results and callers. Use it to prove that something never happens.
   */
  readonly isExhaustive: boolean;
  /** An expression around a use that is to count as the same value, such as `array.sort()`. */
  derivedFrom?(use: ts.Node): ts.Node | undefined;
  /** Decides alone where the walk goes on from a use. */
  nextFrom?(use: ts.Node): readonly FlowNode[];
  /** Whether an exhaustive walk is to follow another type's property of the same name. */
  followsNamesake?(node: ts.Node): boolean;
}

export interface Flow {
  readonly starts: readonly FlowNode[];
  /** The expressions that make the value, or beyond which it was not followed. */
  readonly origins: readonly ts.Expression[];
  /** The expressions that stand for the value, other than those that only pass it on. */
  readonly uses: readonly ts.Node[];
  /** Whether it may come from other code: as an argument, by destructuring, or from a loop. */
  readonly isReceived: boolean;
  /** The first node through which unknown code can reach it. Only an exhaustive walk looks for one. */
  readonly escape?: ts.Node;
  /** The parameters of generic functions that it is passed to. */
  readonly genericParameters: readonly ts.ParameterDeclaration[];
  /** Whether an expression is one of the value's names. */
  includes(node: ts.Node): boolean;
}

/** What one node adds to a flow. */
interface Step {
  readonly next?: readonly FlowNode[];
  readonly origins?: readonly ts.Expression[];
  readonly use?: ts.Node;
  readonly isReceived?: boolean;
  readonly escape?: ts.Node;
  readonly genericParameter?: ts.ParameterDeclaration;
}

/** A vertex is worked out once, however many walks pass it. */
interface Vertex {
  readonly at: FlowNode;
  step?: Step;
  successors?: readonly Vertex[];
}

export class FlowGraph {
  readonly #vertices = new Map<FlowNode['role'], Map<ts.Node, Vertex>>();

  constructor(
    private readonly context: Context,
    private readonly options: FlowOptions,
  ) {}

  /** All that is reached from these nodes. */
  walk(starts: readonly FlowNode[]): Flow {
    const visited = this.#visit(starts);
    const steps = Array.from(visited, (vertex) => this.#stepAt(vertex));
    const isVisited = (at: FlowNode): boolean => visited.has(this.#vertex(at));
    // A call that may return the value may also return another.
    const includes = (node: ts.Node): boolean =>
      isVisited({ role: 'reference', node }) || (!ts.isCallExpression(node) && isVisited(use(node)));
    const present = <Item>(pick: (step: Step) => Item | undefined): Item[] =>
      steps.map(pick).filter((each) => each !== undefined);
    return {
      starts,
      origins: present((step) => step.origins)
        .flat()
        .filter((each) => !includes(each)),
      uses: present((step) => step.use),
      isReceived: steps.some((step) => step.isReceived),
      escape: this.options.isExhaustive ? steps.find((step) => step.escape)?.escape : undefined,
      genericParameters: present((step) => step.genericParameter),
      includes,
    };
  }

  /**
   * Makes a function that tells whether a node leads to a use that passes `test`. It never searches again where it
   * found none, so asking about each link of a chain takes no longer than asking about the first.
   */
  searchFor(test: (use: ts.Node) => boolean): (start: FlowNode) => boolean {
    const cleared = new Set<Vertex>();
    return (start) => {
      const visited = [...this.#visit([start], cleared)];
      const isFound = visited.some(({ step }) => step?.use !== undefined && test(step.use));
      if (!isFound) for (const vertex of visited) cleared.add(vertex);
      return isFound;
    };
  }

  /** Goes depth first, without recursion, so a chain of calls may have any length. */
  #visit(starts: readonly FlowNode[], skipped?: ReadonlySet<Vertex>): Set<Vertex> {
    const visited = new Set<Vertex>();
    const pending = starts.map((each) => this.#vertex(each)).reverse();
    let hasEscaped = false;
    for (let vertex = pending.pop(); vertex; vertex = pending.pop()) {
      if (visited.has(vertex) || skipped?.has(vertex)) continue;
      // Once the value has escaped nothing can be proved, so no further declaration is looked up.
      if (hasEscaped && (vertex.at.role === 'holder' || vertex.at.role === 'alias')) continue;
      visited.add(vertex);
      const { next, escape } = this.#stepAt(vertex);
      if (escape && this.options.isExhaustive) hasEscaped = true;
      vertex.successors ??= (next ?? []).map((each) => this.#vertex(each)).reverse();
      for (const successor of vertex.successors) pending.push(successor);
    }
    return visited;
  }

  #stepAt(vertex: Vertex): Step {
    return (vertex.step ??= this.#step(vertex.at));
  }

  #vertex(at: FlowNode): Vertex {
    return cached(
      cached(this.#vertices, at.role, () => new Map()),
      at.node,
      () => ({ at }),
    );
  }

  #step({ role, node }: FlowNode): Step {
    switch (role) {
      case 'holder':
        return this.#fromHolder(node);
      case 'alias':
        return this.#fromAlias(node);
      case 'result':
        return this.#fromResult(node);
      case 'reference':
        return fromReference(node);
      case 'source':
        return this.#fromSource(node);
      case 'use':
        return this.#fromUse(node);
    }
  }

  #fromHolder(holder: Holder): Step {
    const { references, escape } = this.#referencesTo(holder);
    const own = bothWaysFrom(holder, references);
    const call = managingCallOf(holder);
    if (call) return this.#fromManaged(holder, call, own);
    if (ts.isParameterDeclaration(holder) && this.options.isExhaustive) {
      const callers = callsTo(holder.parent, this.context);
      const given = argumentsFor(holder, callers.calls).map(source);
      return { next: [...given, ...own], isReceived: true, escape: callers.areAll ? escape : holder };
    }
    const isLoopVariable = ts.isVariableDeclaration(holder) && ts.isForOfStatement(holder.parent.parent);
    const isReceived = ts.isParameterDeclaration(holder) || ts.isBindingElement(holder) || isLoopVariable;
    return { next: own, isReceived, escape: isReceived ? holder : escape };
  }

  #fromManaged(holder: Holder, call: ts.CallExpression, own: readonly FlowNode[]): Step {
    if (ts.isParameterDeclaration(holder))
      return { next: [...own, ...resultsOf(holder.parent).map(source), use(call)] };
    const setter = setterOf(holder);
    const uses = setter ? this.context.references.usesInFile(setter) : [];
    const next = uses
      .flatMap((each) => updateAt(each) ?? [])
      .flatMap(({ values, previous }) => [...values.map(source), ...(previous ? [alias(previous)] : [])]);
    return { next: [...own, ...next], escape: uses.find((each) => !updateAt(each)) };
  }

  /** The accumulator or state that is given a value: by a reducer's or an updater's result, or by a call of the setter. */
  #managedTakerOf(value: ts.Node): Holder | undefined {
    const callable = returnerOf(value);
    const [first] = callable && isLambda(callable) ? callable.parameters : [];
    if (first && managingCallOf(first)) return first;
    const call = withWrappers(callable ?? value).parent;
    const isPlainCall = ts.isCallExpression(call) && ts.isIdentifier(skipWrappers(call.expression));
    const callee = isPlainCall ? this.context.references.holderOf(call.expression) : undefined;
    return callee && stateSetBy(callee);
  }

  #fromAlias(holder: Holder): Step {
    // `[first] = value` only reads it.
    if (holder.name && ts.isArrayBindingPattern(holder.name)) return {};
    const isGeneric = ts.isParameterDeclaration(holder) && typeParametersOf(holder.parent).length > 0;
    const { references, escape } = this.#referencesTo(holder);
    const next = references.flatMap(({ kind, node }) =>
      kind === 'binding' ? alias(node) : kind === 'use' ? use(assignmentTo(node) ?? node) : [],
    );
    return { next, escape, genericParameter: isGeneric ? holder : undefined };
  }

  #referencesTo(holder: Holder): { references: readonly Reference[]; escape?: ts.Node } {
    const { context } = this;
    const own = context.references.to(holder);
    if (!this.options.isExhaustive) return { references: own };
    const namesakes = context.references
      .toNamesakesOf(holder)
      .filter(({ kind, node }) => kind === 'unknown' || this.options.followsNamesake?.(node));
    const references = [...own, ...namesakes];
    const unnamed = hasUnknownUsers(holder, context) ? holder : useOfWholeModule(holder, context);
    return { references, escape: unnamed ?? references.find(({ kind }) => kind === 'unknown')?.node };
  }

  #fromResult(callable: ts.Node): Step {
    const { next = [], escape } = this.options.isExhaustive ? this.#toCalls(callable, callable) : {};
    return { next: [...resultsOf(callable).map(source), ...next], escape };
  }

  #toCalls(callable: ts.Node, result: ts.Node): Step {
    if (wrapsResult(callable)) return { escape: result };
    const { calls, areAll } = callsTo(callable, this.context);
    return { next: calls.map(use), escape: areAll ? undefined : result };
  }

  #fromSource(expression: ts.Expression): Step {
    const next: FlowNode[] = [];
    const origins: ts.Expression[] = [];
    for (const branch of branchesOf(expression).filter((each) => !isNullish(each))) {
      const holder = this.context.references.holderOf(branch);
      // A variable with a type of its own is judged on its own.
      const isUntyped = holder && ts.isVariableDeclaration(holder) && !holder.type && isPrivateToFile(holder);
      if (holder && (isUntyped || (this.options.isExhaustive && !hasUnknownUsers(holder, this.context))))
        next.push({ role: 'holder', node: holder });
      else origins.push(branch);
    }
    return { next, origins };
  }

  #fromUse(node: ts.Node): Step {
    const { isExhaustive, derivedFrom, nextFrom } = this.options;
    const outer = withWrappers(node);
    const { parent } = outer;
    const choice = choiceAround(node);
    if (choice) return { next: [use(choice)] };
    if (nextFrom) return { use: node, next: nextFrom(node) };
    // A property that holds the value for a while says little about it.
    const isAlias = (holder: Holder): boolean => isExhaustive || !isProperty(holder);
    if (isHolder(parent) && isAlias(parent)) return { next: [alias(parent)] };
    const target =
      isAssignment(parent) && parent.right === outer ? this.context.references.holderOf(parent.left) : undefined;
    if (target && isAlias(target)) return { next: [alias(target), use(parent)] };
    const managed = this.#managedTakerOf(node);
    const reduction = managed && ts.isParameterDeclaration(managed) ? managingCallOf(managed) : undefined;
    if (managed) return { next: [alias(managed), ...(reduction ? [use(reduction)] : [])] };
    const callable = returnerOf(node);
    if (callable && isExhaustive) return this.#toCalls(callable, node);
    const isArgument = (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression !== outer;
    const callee = isArgument && functionNamedBy(parent.expression, this.context);
    const parameter = callee && parameterFor(node, parent, callee);
    if (parameter) return { next: [alias(parameter)] };
    const derived = derivedFrom?.(node);
    return { use: node, next: derived && [use(derived)] };
  }
}

/** Where to go on from a holder that has these references. */
export function bothWaysFrom(holder: Holder, references: readonly Reference[]): FlowNode[] {
  const initializer = initializerOf(holder);
  const next = references.flatMap(({ kind, node }): FlowNode | FlowNode[] => {
    if (kind === 'use') return { role: 'reference', node };
    return kind === 'value' ? source(node) : kind === 'binding' ? alias(node) : [];
  });
  return initializer ? [source(initializer), ...next] : next;
}

function fromReference(node: ts.Node): Step {
  if (isPatternTarget(node)) return { isReceived: true, escape: node };
  const assignment = assignmentTo(node);
  return { next: assignment ? [source(assignment.right), use(assignment)] : [use(node)] };
}

/** Whether a call gives a promise or an iterator, and not what the function returns. */
function wrapsResult(callable: ts.Node): boolean {
  return (
    hasModifier(callable, ts.SyntaxKind.AsyncKeyword) ||
    ('asteriskToken' in callable && Boolean(callable.asteriskToken))
  );
}

const source = (node: ts.Expression): FlowNode => ({ role: 'source', node });
const use = (node: ts.Node): FlowNode => ({ role: 'use', node });
const alias = (node: Holder): FlowNode => ({ role: 'alias', node });
