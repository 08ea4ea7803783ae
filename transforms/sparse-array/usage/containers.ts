// Finds where the arrays inside a grid, a map, a dictionary or a ref are put in and taken out.
import { type Context, ts } from '../../../semantic/index.js';
import { bare, dressed, isAssignment, loopVariableOver, methodCall, resultsOf } from './expressions.js';
import { insertedBy, isOnlyRead } from './operations.js';
import type { Holder } from './holders.js';
import { referencesTo } from './references.js';

export interface Access {
  /** What is put in, other than by an assignment to one of the `uses`. */
  readonly values: ts.Expression[];
  /** `container[key]`, `container.get(key)` and `container.current`. */
  readonly uses: ts.Node[];
  /** The variables of loops and callbacks that go over the container. */
  readonly holders: Holder[];
  /** The first place where it is used in a way that is not followed. */
  escape?: ts.Node;
}

/** React's box for one value, and the function that makes it. */
export const REF = /^(?:React\.)?(?:useRef|(?:Mutable)?RefObject)$/;
const HARMLESS = /^(?:length|size|has|delete|clear|keys)$/;

export function contentsOf(container: Holder, context: Context): Access {
  const access: Access = { values: [], uses: [], holders: [] };
  if (ts.isParameterDeclaration(container)) access.escape = container;
  const made = (expression: ts.Expression): void => {
    const values = valuesIn(bare(expression));
    access.values.push(...(values ?? []));
    if (!values) access.escape ??= expression;
  };
  if (!ts.isPropertySignatureDeclaration(container) && container.initializer) made(container.initializer);
  const own = referencesTo(container, context);
  // It is followed under a name that destructuring gives it, but that name may be given other values too.
  const renamed = own.flatMap((each) => (each.kind === 'binding' ? referencesTo(each.node, context) : []));
  for (const { kind, node } of [...own, ...renamed.filter((each) => each.kind === 'use')]) {
    const outer = dressed(node);
    const { parent } = outer;
    if (kind === 'value') made(node);
    else if (kind === 'namesake') continue;
    else if (kind === 'use' && isAssignment(parent) && parent.left === outer) made(parent.right);
    else if (kind !== 'use' || !follow(outer, access)) access.escape ??= node;
  }
  return access;
}

/** What a new container starts with. Nothing if that cannot be told. */
function valuesIn(made: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isArrayLiteralExpression(made)) return made.elements.some(ts.isSpreadElement) ? undefined : [...made.elements];
  if (ts.isObjectLiteralExpression(made)) {
    const values = made.properties.flatMap((each) => (ts.isPropertyAssignment(each) ? each.initializer : []));
    return values.length === made.properties.length ? values : undefined;
  }
  if (ts.isNewExpression(made))
    return made.expression.getText() === 'Array' || !made.arguments?.length ? [] : undefined;
  if (ts.isCallExpression(made) && REF.test(made.expression.getText())) return [...made.arguments];
  const method = methodCall(made);
  const callback = method && /^(?:from|map)$/.test(method.name) ? method.call.arguments.at(-1) : undefined;
  return callback && ts.isFunctionLike(callback) ? resultsOf(callback) : undefined;
}

/** Returns whether it knows what becomes of the contents here. */
function follow(container: ts.Node, { values, uses, holders }: Access): boolean {
  const { parent } = container;
  if (ts.isElementAccessExpression(parent) && parent.expression === container) return note(uses, parent);
  const variable = loopVariableOver(container);
  if (variable) {
    const entry = ts.isArrayBindingPattern(variable.name) ? variable.name.elements[1] : variable;
    return entry === undefined || note(holders, entry);
  }
  if (!ts.isPropertyAccessExpression(parent)) return isOnlyRead(container) && !ts.isSpreadElement(parent);
  if (parent.name.text === 'current') return note(uses, parent);
  const { name, call } = methodCall(parent.parent) ?? { name: parent.name.text };
  if (!call || HARMLESS.test(name)) return HARMLESS.test(name);
  const [first, second] = call.arguments;
  if (/^(?:get|at|pop|shift)$/.test(name)) return note(uses, call);
  if (name === 'values' || name === 'entries') return follow(call, { values, uses, holders });
  if (name === 'set' && second) return note(values, second);
  if (insertedBy(call).length > 0) return note(values, ...insertedBy(call));
  const visited = first && (ts.isArrowFunction(first) || ts.isFunctionExpression(first)) && first.parameters[0];
  return Boolean(visited && /^(?:forEach|map|flatMap|some|every)$/.test(name) && note(holders, visited));
}

function note<Item>(list: Item[], ...items: readonly Item[]): true {
  list.push(...items);
  return true;
}
