// Decides whether `undefined` may be stored in an array. This finds what types do not show: what comes from unknown
// code, from `any`, or through an assertion. For the rest, the compiler is asked to refute a precondition.
import {
  branchesOf,
  type Context,
  type Edit,
  isUndefined,
  methodCall,
  methodCallOn,
  type Precondition,
  type Remark,
  ts,
} from '../../../semantic/index.js';
import { insert } from '../../common/text.js';
import { hasStrictNulls } from '../../common/types.js';
import { remarkOn } from '../has-holes/findings.js';
import { arrayConstruction, sizeOf } from '../operations/construction.js';
import { insertedBy } from '../operations/methods.js';
import { type Arrays, possibleUsageOf, type Usage, withTypedSources } from '../usage/usage.js';
import { Values } from './values.js';

const STAYS = '`| undefined` stays, since';
const STORED = `${STAYS} it may be stored at`;
const SEARCHES: readonly string[] = ['includes', 'indexOf', 'lastIndexOf'];

/** Why an array's elements have to allow for `undefined`, if they do. */
export function whyUndefinedStays(arrays: Arrays, context: Context): Remark | undefined {
  if (!hasStrictNulls(context.project)) return { text: `${STAYS} any value may be that without \`strictNullChecks\`` };
  const { usage, escape } = possibleUsageOf(arrays, context);
  return storeOfUndefined(usage, context) ?? (escape && unknownStore(escape));
}

export function unknownStore(node: ts.Node): Remark {
  return remarkOn(node, `${STAYS} code that cannot be followed may store it by way of`);
}

export function storeOfUndefined(usage: Usage, context: Context): Remark | undefined {
  const store = storeIn(usage, new Values(context), context.checker);
  return store && remarkOn(store, STORED);
}

/** For an array whose type has no `undefined`: where it gets one all the same, as by `undefined as any`. */
export function hiddenStore(usage: Usage, context: Context): Remark | undefined {
  const store = storeIn(withTypedSources(usage, context), new Values(context, true), context.checker);
  return store && remarkOn(store, 'Callbacks can get `undefined` too, since it may be stored at');
}

function storeIn({ writes, insertions, origins }: Usage, values: Values, checker: ts.Checker): ts.Node | undefined {
  const mayBeIt = (value: ts.Expression | undefined): boolean => values.mayBeUndefined(value);
  const bringsIt = (origin: ts.Expression): boolean => {
    if (ts.isArrayLiteralExpression(origin)) return origin.elements.some(mayBeIt);
    const constructed = arrayConstruction(origin, checker);
    if (constructed) return !sizeOf(origin, checker) && (constructed.arguments ?? []).some(mayBeIt);
    const method = methodCall(origin);
    const isFill = method?.name === 'fill' && arrayConstruction(method.receiver, checker);
    return isFill ? mayBeIt(method.call.arguments[0]) : values.mayHoldUndefined(origin);
  };
  // A line that says so convinces more than one where it may happen.
  return (
    writes.find(({ value }) => value && branchesOf(value).every(isUndefined))?.node ??
    writes.find(({ value }) => mayBeIt(value))?.node ??
    insertions.flatMap(insertedBy).find(mayBeIt) ??
    origins.find(bringsIt)
  );
}

/** With the arrays retyped as plain ones, each store of `undefined` in them or their copies is an error. */
export function noneStored(retyping: readonly Edit[], usages: readonly Usage[]): Precondition {
  const elisions = usages
    .flatMap(({ origins }) => origins)
    .flatMap((origin) => (ts.isArrayLiteralExpression(origin) ? origin.elements.filter(ts.isOmittedExpression) : []));
  const sought = usages
    .flatMap(({ uses }) => uses.flatMap((use) => methodCallOn(use) ?? []))
    .flatMap(({ name, call }) => (SEARCHES.includes(name) ? call.arguments.slice(0, 1) : []));
  // To the compiler an elision is an `undefined`, and what is searched for has to fit in the array.
  const excuses = [
    ...elisions.map((each) => insert(each.getSourceFile(), each.pos, 'null!')),
    ...sought.flatMap((each) => [
      insert(each.getSourceFile(), each.pos, '('),
      insert(each.getSourceFile(), each.end, ')!'),
    ]),
  ];
  return {
    edits: [...retyping, ...excuses],
    compilerOptions: { strictNullChecks: true, noUncheckedIndexedAccess: true, noUnusedLocals: false },
    failure: STORED,
  };
}
