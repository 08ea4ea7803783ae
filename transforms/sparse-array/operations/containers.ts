// How arrays get into and out of a grid, a map, a dictionary or a ref.
import {
  codeOf,
  elementAccessOn,
  type Flow,
  type FlowNode,
  isLambda,
  loopVariableOver,
  type MethodCall,
  methodCall,
  methodCallOn,
  propertyAccessOn,
  resultsOf,
  skipWrappers,
  ts,
  type Variable,
  withWrappers,
} from '../../../semantic/index.js';
import { insertedBy, isOnlyRead, VISITS_ELEMENTS } from './methods.js';
import { isArrayCall } from './operations.js';

const RETURNS_ITEM: ReadonlySet<string> = new Set(['get', 'at', 'pop', 'shift']);
const ITERATES: ReadonlySet<string> = new Set(['values', 'entries']);
/** The methods that show the items to a callback, and return none of them. */
const CALLS_BACK: ReadonlySet<string> = new Set(['forEach', 'map', 'flatMap', 'some', 'every']);
const TOUCHES_NO_ITEM: ReadonlySet<string> = new Set(['length', 'size', 'has', 'delete', 'clear', 'keys']);

/** React's or Vue's box for one value, or the function that makes it. */
export function namesRef(name: ts.Node): boolean {
  return /^(?:React\.)?(?:useRef|(?:Mutable)?RefObject|(?:[sS]hallowR|[rR])ef)$/.test(codeOf(name));
}

/** The `container` of `container[key]`, `container.get(key)`, `container.current` and `container.value`. */
export function containerOf(item: ts.Node): ts.Expression | undefined {
  if (ts.isElementAccessExpression(item)) return item.expression;
  if (ts.isPropertyAccessExpression(item))
    return ['current', 'value'].includes(item.name.text) ? item.expression : undefined;
  const method = methodCall(item);
  return method && RETURNS_ITEM.has(method.name) ? method.receiver : undefined;
}

/** What a loop's variable, or the first parameter of a callback such as that of `forEach`, takes its values from. */
export function iteratedBy(variable: Variable): ts.Expression | undefined {
  const { parent } = variable;
  if (ts.isParameterDeclaration(variable)) {
    const method = isLambda(parent) && parent.parameters[0] === variable && methodCall(withWrappers(parent).parent);
    return method && VISITS_ELEMENTS.test(method.name) ? method.receiver : undefined;
  }
  const loop = (ts.isBindingElement(variable) ? parent.parent : variable).parent.parent;
  if (!loop || !ts.isForOfStatement(loop)) return undefined;
  const method = methodCall(skipWrappers(loop.expression));
  return method && ITERATES.has(method.name) ? method.receiver : loop.expression;
}

/** From the flow of a container, where to start following the arrays in it, and where they can no longer be followed. */
export function contentsOf(container: Flow): { starts: FlowNode[]; escape?: ts.Node } {
  const found = [
    ...container.origins.map((node) => ({ node, items: initialItems(node)?.map(source) })),
    ...container.uses.map((node) => ({ node, items: itemsAt(node) })),
  ];
  return {
    starts: found.flatMap(({ items }) => items ?? []),
    escape: container.escape ?? container.genericParameters[0] ?? found.find(({ items }) => !items)?.node,
  };
}

/** What a new container starts with. Nothing if that cannot be told. */
function initialItems(made: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isArrayLiteralExpression(made)) return made.elements.some(ts.isSpreadElement) ? undefined : [...made.elements];
  if (ts.isObjectLiteralExpression(made)) {
    const values = made.properties.flatMap((each) => (ts.isPropertyAssignment(each) ? each.initializer : []));
    return values.length === made.properties.length ? values : undefined;
  }
  if (ts.isNewExpression(made)) return (made.arguments?.length ?? 0) <= Number(isArrayCall(made)) ? [] : undefined;
  if (ts.isCallExpression(made) && namesRef(made.expression)) return [...made.arguments];
  const method = methodCall(made);
  const last = method && (method.name === 'from' || method.name === 'map') ? method.call.arguments.at(-1) : undefined;
  const callback = last && skipWrappers(last);
  return callback && isLambda(callback) ? resultsOf(callback) : undefined;
}

/** The items that one use of a container puts in or takes out. Nothing if that cannot be told. */
function itemsAt(use: ts.Node): FlowNode[] | undefined {
  const [property, method] = [propertyAccessOn(use), methodCallOn(use)];
  const access = elementAccessOn(use) ?? method?.call ?? property;
  if (access && containerOf(access)) return [{ role: 'reference', node: access }];
  const variable = loopVariableOver(use);
  if (variable) {
    const item = ts.isArrayBindingPattern(variable.name) ? variable.name.elements[1] : variable;
    return item ? [{ role: 'alias', node: item }] : [];
  }
  if (!property) return isOnlyRead(use) && !isCopied(use) ? [] : undefined;
  if (TOUCHES_NO_ITEM.has(property.name.text)) return [];
  if (!method) return undefined;
  const { name, call } = method;
  if (ITERATES.has(name)) return itemsAt(call);
  const stored = itemsStoredBy(method);
  if (stored.length > 0) return stored.map(source);
  const callback = CALLS_BACK.has(name) && call.arguments[0] && skipWrappers(call.arguments[0]);
  const item = callback && isLambda(callback) && callback.parameters[0];
  return item ? [{ role: 'alias', node: item }] : undefined;
}

export function itemsStoredBy({ name, call }: MethodCall): readonly ts.Expression[] {
  return name === 'set' ? call.arguments.slice(1) : insertedBy(call);
}

/** A copy of a container shares its items. */
function isCopied(use: ts.Node): boolean {
  const { parent } = withWrappers(use);
  return (
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    (ts.isBinaryExpression(parent) && ts.isArrayLiteralExpression(parent.left))
  );
}

function source(node: ts.Expression): FlowNode {
  return { role: 'source', node };
}
