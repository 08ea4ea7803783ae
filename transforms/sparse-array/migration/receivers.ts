// Follows an array that is to be retyped to the declarations that receive it, and to the code that uses any of them.
import {
  assignmentTo,
  closure,
  type Context,
  counterpartsOf,
  FlowGraph,
  type FlowNode,
  isAssignment,
  isHolder,
  isInferredAt,
  methodCall,
  methodCallOn,
  readsOf,
  type Receiver,
  receiversOf,
  ts,
  withWrappers,
} from '../../../semantic/index.js';
import { declarationOf, elementNode } from '../../common/types.js';
import { annotationOf, listTypeIn } from '../declared-type/declarations.js';
import { innerTypeOf } from '../declared-type/inner-types.js';
import { readShape, type Shape } from '../declared-type/shape.js';
import type { Use } from '../declared-type/uses.js';
import { isLeftToAlias } from '../has-holes/aliases.js';
import { containerOf, contentsOf, itemsStoredBy } from '../operations/containers.js';
import { RETURNS_RECEIVER, SPARSE_COPIES } from '../operations/methods.js';
import type { Level } from '../usage/file-operations.js';
import type { Arrays } from '../usage/usage.js';

export interface Reach {
  /** The declared types, other than those of the sources, that would no longer fit. */
  readonly shapes: readonly Shape[];
  /** The expressions that would have the new type. */
  readonly uses: readonly ts.Node[];
}

/** Methods whose result has the holes of the array, and those whose result has the rows of a grid. */
const COPIES: Readonly<Record<Level, ReadonlySet<string>>> = {
  itself: new Set([...RETURNS_RECEIVER, ...SPARSE_COPIES, 'map']),
  inside: new Set([...RETURNS_RECEIVER, ...SPARSE_COPIES, 'filter']),
};

/** The declarations that have a named type, themselves or inside. */
export function sourcesOf(uses: readonly Use[]): Arrays[] {
  return uses.flatMap(({ name }): Arrays[] => {
    const declaration = ts.findAncestor(name, (each) => isHolder(each) || ts.isFunctionLike(each));
    if (!declaration || !(isHolder(declaration) || ts.isFunctionLike(declaration))) return [];
    const isNamedIn = (type: ts.TypeNode | undefined): boolean => listTypeIn(type) === name.parent;
    if (isNamedIn(annotationOf(declaration))) return [{ declaration, level: 'itself' }];
    return isNamedIn(innerTypeOf(declaration)) ? [{ declaration, level: 'inside' }] : [];
  });
}

export function reachOf(sources: readonly Arrays[], context: Context): Reach {
  const graphs = { itself: graphAt('itself', context), inside: graphAt('inside', context) };
  const seen = { itself: new Set<Receiver>(), inside: new Set<Receiver>() };
  const isNew = ({ declaration, level }: Arrays): boolean =>
    !seen[level].has(declaration) && !!seen[level].add(declaration);
  const shapes: Shape[] = [];
  const uses = new Set<ts.Node>();
  const takingAt = (level: Level, use: ts.Node): Arrays[] =>
    receiversOf(use, context)
      .map((declaration) => ({ declaration, level }))
      .filter((each) => !takesAnyElement(each, use, context.checker));

  const next = ({ declaration, level }: Arrays): Arrays[] => {
    const flow = graphs[level].walk(readsOf(declaration, context));
    const items = level === 'inside' ? contentsOf(flow).starts.flatMap(readItem) : [];
    const arrays = level === 'inside' ? graphs.itself.walk(items).uses : flow.uses;
    for (const use of arrays) uses.add(use);
    return [
      ...counterpartsOf(declaration, context).map((each) => ({ declaration: each, level })),
      ...(level === 'inside' ? flow.uses.flatMap((use) => takingAt('inside', use)) : []),
      ...items.flatMap((item): Arrays[] =>
        item.role === 'alias' ? [{ declaration: item.node, level: 'itself' }] : [],
      ),
      ...arrays.flatMap((use) => [...takingAt('itself', use), ...containersTaking(use, context)]),
    ]
      .filter(isNew)
      .filter((each) => {
        const shape = plainShapeOf(each, context);
        return shape && shapes.push(shape);
      });
  };
  closure(sources.filter(isNew), next);
  return { shapes, uses: [...uses] };
}

/** It goes through copies and inferred types, and stops at a declared type. */
function graphAt(level: Level, context: Context): FlowGraph {
  const nextFrom = (use: ts.Node): FlowNode[] => {
    const method = methodCallOn(use);
    if (method) return COPIES[level].has(method.name) ? [{ role: 'use', node: method.call }] : [];
    const { parent } = withWrappers(use);
    const inferring = receiversOf(use, context).filter((each) => !annotationOf(each));
    const assignment: FlowNode[] = isAssignment(parent) ? [{ role: 'use', node: parent }] : [];
    return [...inferring.flatMap((each) => readsOf(each, context)), ...assignment];
  };
  return new FlowGraph(context, { isExhaustive: false, nextFrom });
}

/** What is put into a container keeps its own type. */
function readItem(item: FlowNode): FlowNode[] {
  if (item.role === 'reference') return [{ role: 'use', node: assignmentTo(item.node) ?? item.node }];
  return item.role === 'alias' ? [item] : [];
}

/** The container in `container[key] = array`, `container.set(key, array)` or `container.push(array)`. */
function containersTaking(array: ts.Node, { references }: Context): Arrays[] {
  const outer = withWrappers(array);
  const { parent } = outer;
  const method = methodCall(parent);
  const isStored = method && itemsStoredBy(method).some((each) => each === outer);
  const container = isAssignment(parent) ? containerOf(parent.left) : isStored && method.receiver;
  const declaration = container && references.holderOf(container);
  return declaration ? [{ declaration, level: 'inside' }] : [];
}

function declaredShapeOf({ declaration, level }: Arrays, checker: ts.Checker): Shape | undefined {
  const type = level === 'inside' ? innerTypeOf(declaration) : annotationOf(declaration);
  return type && readShape(type, checker);
}

/** A type that promises a value in every slot, and that this fix is to change. */
function plainShapeOf(source: Arrays, context: Context): Shape | undefined {
  const shape = context.isEditable(source.declaration) ? declaredShapeOf(source, context.checker) : undefined;
  return shape && !shape.hasUndefined && !shape.isDictionary && !isLeftToAlias(shape, context) ? shape : undefined;
}

/** `count<T>(items: T[])` takes a sparse array as it is. */
function takesAnyElement(source: Arrays, argument: ts.Node, checker: ts.Checker): boolean {
  const shape = ts.isParameterDeclaration(source.declaration) ? declaredShapeOf(source, checker) : undefined;
  const element = shape && elementNode(shape.node, shape.element, checker);
  const parameter = element && declarationOf(element, checker);
  return parameter !== undefined && ts.isTypeParameterDeclaration(parameter) && isInferredAt(argument, parameter);
}
