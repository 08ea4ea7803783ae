// An alias with a neutral name is the type to mend, if holes are the rule among its values.
import { cached, callsTo, type Context, isDependency, isHolder, ts, withWrappers } from '../../../semantic/index.js';
import { unwrap } from '../../common/text.js';
import { declarationOf, isArrayName, referenceName } from '../../common/types.js';
import { annotationOf, type ArrayDeclaration, spellsOutGaps } from '../declared-type/declarations.js';
import { readDefinition } from '../declared-type/definitions.js';
import { readShape, type Shape } from '../declared-type/shape.js';
import { usesOf } from '../declared-type/uses.js';
import { operationsOn } from '../usage/lookup.js';
import { type Usage, usageOf } from '../usage/usage.js';
import { describeHoles } from './findings.js';

export interface HoleyAlias {
  readonly shape: Shape;
  /** Of the values that have holes. */
  readonly usages: readonly Usage[];
  /** What shows the holes, as a phrase. */
  readonly evidence: string;
}

/** Such an alias serves all kinds of arrays. */
const GENERAL_NAMES: readonly string[] = ['List', 'Arr', 'Array', 'Many', 'Vec', 'Vector'];

/** Each declaration of the type asks again. */
const known = new WeakMap<Context, Map<ts.Node, HoleyAlias | null>>();

export function readHoleyAlias(alias: ts.TypeAliasDeclaration, context: Context): HoleyAlias | undefined {
  if (!spellsOutArray(alias.type) || GENERAL_NAMES.includes(alias.name.text)) return undefined;
  const aliases = cached(known, context, () => new Map());
  return cached(aliases, alias, () => read(alias, context) ?? null) ?? undefined;
}

/** Whether a declaration's type is an alias that is reported itself. */
export function isLeftToAlias({ node }: Shape, context: Context): boolean {
  const alias = declarationOf(node, context.checker);
  return alias !== undefined && isReportedAlias(alias, context);
}

export function isReportedAlias(alias: ts.Node, context: Context): boolean {
  if (readDefinition(alias, context.checker)) return true;
  const isOurs = ts.isTypeAliasDeclaration(alias) && !isDependency(alias.getSourceFile().fileName);
  return isOurs && readHoleyAlias(alias, context) !== undefined;
}

function spellsOutArray(node: ts.TypeNode): boolean {
  const type = unwrap(node);
  if (ts.isTypeOperatorNode(type)) return spellsOutArray(type.type);
  return (
    ts.isArrayTypeNode(type) ||
    isArrayName(referenceName(type)) ||
    (referenceName(type) === 'Partial' && spellsOutGaps(type))
  );
}

function read(alias: ts.TypeAliasDeclaration, context: Context): HoleyAlias | undefined {
  const shape = readShape(alias.type, context.checker);
  if (!shape || shape.isDictionary || (shape.isReadonly && !shape.hasUndefined)) return undefined;
  if (readDefinition(alias, context.checker)) return undefined;
  const uses = usesOf(alias, context);
  const values = uses.flatMap(({ declaration }) => (declaration ? valuesOf(declaration, context) : []));
  const holey = values.flatMap((value) => {
    const operations = operationsOn(value.declaration, 'itself', context);
    const usage = operations.length > 0 ? usageOfValue(value, context) : undefined;
    const evidence = usage && describeHoles({ ...value, level: 'itself', shape, usage }, context);
    return usage && evidence ? [{ value, usage, evidence }] : [];
  });
  const [first] = holey;
  if (!first) return undefined;
  const withHoles = new Set(holey.map(({ value }) => value));
  const dense = values.filter((value) => !withHoles.has(value) && isDense(usageOfValue(value, context)));
  if (dense.length >= holey.length) return undefined;
  return { shape, usages: holey.map(({ usage }) => usage), evidence: first.evidence };
}

interface Value {
  readonly declaration: ArrayDeclaration;
  /** The function whose result gives it its type. */
  readonly factory?: ArrayDeclaration;
}

/** For a function, also the variables and fields that take its result and declare no type. */
function valuesOf(declaration: ArrayDeclaration, context: Context): Value[] {
  const calls = ts.isFunctionLike(declaration) ? callsTo(declaration, context).calls : [];
  const takers = calls.map((call) => withWrappers(call).parent).filter(isHolder);
  const untyped = takers.filter((holder) => !annotationOf(holder));
  return [{ declaration }, ...untyped.map((holder) => ({ declaration: holder, factory: declaration }))];
}

function usageOfValue({ declaration, factory }: Value, context: Context): Usage {
  const usage = usageOf(declaration, context);
  if (!factory) return usage;
  const made = usageOf(factory, context).origins;
  return { ...usage, origins: usage.origins.flatMap((origin) => (ts.isCallExpression(origin) ? made : origin)) };
}

/** It is appended to, or starts with elements. */
function isDense({ insertions, origins }: Usage): boolean {
  return insertions.length > 0 || origins.some((each) => ts.isArrayLiteralExpression(each) && each.elements.length > 0);
}
