// Holders that get their values by way of a library's function: the accumulator of `reduce`, and React's state.
import { ts } from '../engine/compiler/ts.js';
import { callOf, isLambda, lastNameOf, methodCall, resultsOf, skipWrappers, withWrappers } from './expressions.js';

/** The `reduce(…)` whose accumulator a parameter is, or the `useState(…)` of `const [state, setState]`. */
export function managingCallOf(holder: ts.Node): ts.CallExpression | undefined {
  const { parent } = holder;
  if (ts.isParameterDeclaration(holder) && isLambda(parent) && parent.parameters[0] === holder) {
    const method = methodCall(withWrappers(parent).parent);
    const isReducer = method?.name.startsWith('reduce') && method.call.arguments[0] === withWrappers(parent);
    return isReducer && method?.call.arguments.length === 2 ? method.call : undefined;
  }
  if (!ts.isBindingElement(holder) || !ts.isArrayBindingPattern(parent) || parent.elements[0] !== holder)
    return undefined;
  const value = ts.isVariableDeclaration(parent.parent) ? parent.parent.initializer : undefined;
  const call = value && skipWrappers(value);
  return call && ts.isCallExpression(call) && lastNameOf(call.expression)?.text === 'useState' ? call : undefined;
}

/** The first value that such a holder is given. */
export function seedOf(holder: ts.Node): ts.Expression | undefined {
  const seed = managingCallOf(holder)?.arguments.at(-1);
  const inner = seed && skipWrappers(seed);
  if (!inner || !isLambda(inner) || ts.isParameterDeclaration(holder)) return seed;
  const [result, ...others] = resultsOf(inner);
  return others.length === 0 ? result : seed;
}

/** The `setState` beside `state`. */
export function setterOf(state: ts.Node): ts.BindingElement | undefined {
  const setter = ts.isArrayBindingPattern(state.parent) && managingCallOf(state) ? state.parent.elements[1] : undefined;
  return setter?.name ? setter : undefined;
}

/** The other way round. */
export function stateSetBy(setter: ts.Node): ts.BindingElement | undefined {
  const [state] = ts.isArrayBindingPattern(setter.parent) ? setter.parent.elements : [];
  return state && setterOf(state) === setter ? state : undefined;
}

/** What one use of a setter stores, and the parameter in which an updater gets the old state. Nothing if it is no call. */
export function updateAt(use: ts.Node): { values: ts.Expression[]; previous?: ts.ParameterDeclaration } | undefined {
  const [argument] = callOf(use)?.arguments ?? [];
  const inner = argument && skipWrappers(argument);
  if (!inner) return undefined;
  return isLambda(inner) ? { values: resultsOf(inner), previous: inner.parameters[0] } : { values: [inner] };
}
