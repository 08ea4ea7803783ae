// What is done to an array, under all its names.
import {
  assignmentTo,
  cached,
  type Context,
  elementAccessOn,
  type Flow,
  FlowGraph,
  type FlowNode,
  type Holder,
  initializerOf,
  isAssignment,
  isConstant,
  isPrivateToFile,
  methodCall,
  methodCallOn,
  propertyAccessOn,
  type Receiver,
  skipWrappers,
  ts,
  withWrappers,
} from '../../../semantic/index.js';
import { admitsUndefined } from '../../common/types.js';
import { arrayTestedBy, factsAt } from '../operations/conditions.js';
import { contentsOf } from '../operations/containers.js';
import {
  insertedBy,
  isMeantForObject,
  isOnlyRead,
  isStandardMethod,
  onlyReadsArgument,
  passesArrayToCallback,
  RETURNS_RECEIVER,
  SAME_ELEMENTS,
  SPARSE_COPIES,
} from '../operations/methods.js';
import { hasNamedKey, type Operation, operationAt, type Write } from '../operations/operations.js';
import type { Level } from './file-operations.js';

/** The array of a declaration, or the arrays inside it: in a grid, a map, a dictionary or a ref. */
export interface Arrays {
  readonly declaration: Receiver;
  readonly level: Level;
}

export interface Usage extends Pick<Flow, 'starts' | 'origins' | 'uses' | 'isReceived'> {
  readonly writes: readonly Write[];
  readonly deletions: readonly ts.DeleteExpression[];
  /** Assignments to `length`, and `length++`. */
  readonly resizes: readonly ts.Expression[];
  /** Calls of `push`, `unshift`, `splice` and `fill` that store something. */
  readonly insertions: readonly ts.CallExpression[];
}

/** The usage under the names that the array is sure to have. It is the evidence for holes. */
export function usageOf(declaration: Receiver, context: Context, level: Level = 'itself'): Usage {
  return usageFrom(startsOf({ declaration, level }, false, context).starts, context);
}

export function usageFrom(starts: readonly FlowNode[], context: Context): Usage {
  return usageIn(graphsOf(context).arrays.walk(starts), context);
}

/** Together with the usage of the variables that the array is made from. A walk stops at those that have a type. */
export function withTypedSources(usage: Usage, context: Context, takes?: (variable: Holder) => boolean): Usage {
  const starts = usage.origins
    .flatMap((origin) => context.references.holderOf(origin) ?? [])
    .filter((each) => ts.isVariableDeclaration(each) && isPrivateToFile(each) && (!takes || takes(each)))
    .map((node): FlowNode => ({ role: 'holder', node }));
  return starts.length > 0 ? usageFrom([...usage.starts, ...starts], context) : usage;
}

/**
 * The usage of everything that may be the array, or a copy of it, and where unknown code gets to write to it. It shows
 * what can be stored, and takes a much wider search.
 */
export function possibleUsageOf(arrays: Arrays, context: Context): { usage: Usage; escape?: ts.Node } {
  const graph = graphsOf(context).possibleArrays;
  const { starts, escape } = startsOf(arrays, true, context);
  const flow = graph.walk(starts);
  const stored = new Set<ts.Node>(starts.flatMap((start) => (start.role === 'source' ? skipWrappers(start.node) : [])));
  const isPutBack = (use: ts.Node): boolean => {
    const { parent } = withWrappers(use);
    return (
      (arrays.level === 'inside' && stored.has(use)) ||
      (isAssignment(parent) && flow.includes(skipWrappers(parent.left)))
    );
  };
  // In a generic function, a value of the element's type may be this array's `undefined`.
  const generic = usageIn(graph.walk(flow.genericParameters.map((node) => ({ role: 'alias', node }))), context);
  const genericStore = generic.writes[0]?.node ?? generic.insertions[0];
  return {
    usage: usageIn(flow, context),
    escape:
      escape ??
      flow.escape ??
      genericStore ??
      flow.uses.find((use) => !isPutBack(use) && escapesAt(use, context.checker)),
  };
}

/** Whether an element is deleted from a holder's array, or its length is set, under any of its names. */
export function hasDeletionOrResize(node: Holder, context: Context): boolean {
  return graphsOf(context).leadsToDeletionOrResize({ role: 'alias', node });
}

/** By its initializer, by assignments, and by object literals. */
export function valuesGivenTo(holder: Holder, { references }: Context): ts.Expression[] {
  const assigned = (isConstant(holder) ? [] : references.to(holder)).flatMap(({ kind, node }) =>
    kind === 'value' ? node : (kind === 'use' && assignmentTo(node)?.right) || [],
  );
  return [initializerOf(holder) ?? [], assigned].flat();
}

function startsOf(arrays: Arrays, isExhaustive: boolean, context: Context): { starts: FlowNode[]; escape?: ts.Node } {
  const { declaration: node, level } = arrays;
  const start: FlowNode = ts.isFunctionLike(node) ? { role: 'result', node } : { role: 'holder', node };
  if (level === 'itself') return { starts: [start] };
  const graphs = graphsOf(context);
  const graph = isExhaustive ? graphs.possibleContainers : graphs.containers;
  return contentsOf(graph.walk([start]));
}

/** The `possible` ones are exhaustive. */
interface Graphs {
  readonly arrays: FlowGraph;
  readonly possibleArrays: FlowGraph;
  readonly containers: FlowGraph;
  readonly possibleContainers: FlowGraph;
  readonly leadsToDeletionOrResize: (start: FlowNode) => boolean;
}

/** All rules share the graphs, so that no step is worked out twice. */
const known = new WeakMap<Context, Graphs>();

function graphsOf(context: Context): Graphs {
  return cached(known, context, () => {
    const arrays = new FlowGraph(context, { isExhaustive: false, derivedFrom: receiverReturnedAt });
    return {
      arrays,
      possibleArrays: new FlowGraph(context, {
        isExhaustive: true,
        derivedFrom: (use) => receiverReturnedAt(use) ?? copyKeptAt(use),
        followsNamesake: (node) => mayHoldUndefined(node, context.checker),
      }),
      containers: new FlowGraph(context, { isExhaustive: false }),
      possibleContainers: new FlowGraph(context, { isExhaustive: true }),
      leadsToDeletionOrResize: arrays.searchFor((use) => ['deletion', 'resize'].includes(operationOn(use)?.kind ?? '')),
    };
  });
}

function receiverReturnedAt(use: ts.Node): ts.Node | undefined {
  const method = methodCallOn(use);
  return method && RETURNS_RECEIVER.has(method.name) ? method.call : undefined;
}

/** A copy has the same type as the array. One that is handed away at once is no longer read as that type. */
function copyKeptAt(use: ts.Node): ts.Node | undefined {
  const method = methodCallOn(use);
  if (!method || !SPARSE_COPIES.has(method.name)) return undefined;
  const { parent } = withWrappers(method.call);
  const isKept = ts.isVariableDeclaration(parent) || isAssignment(parent) || ts.isPropertyAccessExpression(parent);
  return isKept ? method.call : undefined;
}

function mayHoldUndefined(node: ts.Node, checker: ts.Checker): boolean {
  const element = checker.getNonNullableType(checker.getTypeAtLocation(node)).getNumberIndexType();
  return element !== undefined && admitsUndefined(element, checker);
}

function usageIn({ starts, origins, uses, isReceived, includes }: Flow, { checker }: Context): Usage {
  const operations = uses.flatMap((use) => operationOn(use) ?? []);
  const isRearranged = (origin: ts.Expression): boolean => {
    const method = methodCall(origin);
    return method !== undefined && SAME_ELEMENTS.has(method.name) && includes(method.receiver);
  };
  const makesHole = (deletion: ts.DeleteExpression): boolean => {
    const target = skipWrappers(deletion.expression);
    const isOfElement = ts.isElementAccessExpression(target) && !isMeantForObject(target, checker);
    return isOfElement && !carriesHoleOver(deletion, checker);
  };
  return {
    starts,
    origins: origins.filter((origin) => !isRearranged(origin)),
    uses,
    isReceived,
    writes: operations.filter((each) => each.kind === 'write'),
    deletions: operations.flatMap((each) => (each.kind === 'deletion' && makesHole(each.node) ? each.node : [])),
    resizes: operations.flatMap(({ kind, node }) => (kind === 'resize' ? node : [])),
    insertions: uses.flatMap((use) => methodCallOn(use)?.call ?? []).filter((call) => insertedBy(call).length > 0),
  };
}

/** Whether a deletion runs only where an array has a hole already, so that it copies or moves that hole. */
function carriesHoleOver(deletion: ts.DeleteExpression, checker: ts.Checker): boolean {
  const arrays = factsAt(deletion).flatMap(({ test, outcome }) => (outcome ? [] : (arrayTestedBy(test) ?? [])));
  return arrays.some((array) => checker.getTypeAtLocation(array).getProperty('length'));
}

function operationOn(use: ts.Node): Operation | undefined {
  const access = elementAccessOn(use) ?? propertyAccessOn(use);
  return access && operationAt(access);
}

/** Whether a use hands the array to code that is not followed. */
export function escapesAt(use: ts.Node, checker: ts.Checker): boolean {
  const element = elementAccessOn(use);
  if (element) return hasNamedKey(element);
  const method = methodCallOn(use);
  if (method) return !isStandardMethod(method.name) || passesArrayToCallback(method.call, checker);
  const property = propertyAccessOn(use);
  if (property) return property.name.text !== 'length';
  const { parent } = withWrappers(use);
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return !onlyReadsArgument(parent, use, checker);
  return !isOnlyRead(use);
}
