// An alias with a neutral name is the type to mend, if holes are the rule among its values.
import { cached, type Context, type Scan, ts, unique, wordPositions } from '../../../semantic/index.js';
import { unwrap } from '../../common/text.js';
import { declarationOf } from '../../common/types.js';
import { namesInDoubt } from '../has-holes/plain-signs.js';
import { whatShowsHoles } from '../has-holes/plain.js';
import { namesNearHoles } from '../has-holes/signs.js';
import { dressed } from '../usage/expressions.js';
import { isHolder } from '../usage/holders.js';
import { callsTo } from '../usage/references.js';
import { traceUsage, type Usage } from '../usage/usage.js';
import { isHomeMade } from './definitions.js';
import { type Use, usesOf } from './redefinition.js';
import { readShape, type Shape } from './shape.js';
import { annotationOf } from './slots.js';

export interface HoleyAlias {
  readonly shape: Shape;
  readonly uses: readonly Use[];
  /** Of the values that have holes. */
  readonly usages: readonly Usage[];
  /** What shows the holes, as a phrase. */
  readonly signs: string;
}

const ARRAY_ALIAS = /\btype\s+([\w$]+)(?:<.{1,600}>)?\s*=\s*(?:(?:Readonly)?Array<|Partial<|[^;=]{0,200}?\[\])/g;
const FUNCTION_HEAD = /(?<![\w$])([\w$]+)\s*(?:=\s*)?(?:<[^(\n]*>)?\([^()]*\): $/;
const TYPE_OR_CALLEE = /[?!]?\s*[:=]\s*(?:[\w$]+\.)*([\w$]+)/y;

function sourcesNearHoles(text: string): string[] {
  // In `a: Slots = new Array(4)`, the name before the holes is the type's.
  const names = namesNearHoles(text);
  return [...names, ...sourcesOf(names, text)];
}

function sourcesInDoubt(text: string, scan: Scan): string[] {
  return sourcesOf(namesInDoubt(text, scan), text);
}

/** The types that annotate these names, and the functions whose results they are given. */
function sourcesOf(names: readonly string[], text: string): string[] {
  return unique(names).flatMap((name) =>
    wordPositions(text, name).flatMap((at) => {
      TYPE_OR_CALLEE.lastIndex = at + name.length;
      return TYPE_OR_CALLEE.exec(text)?.[1] ?? [];
    }),
  );
}

/** The functions that say that they return this type. */
function factoriesOf(alias: string, text: string): string[] {
  return wordPositions(text, alias)
    .filter((at) => text.endsWith('): ', at))
    .flatMap((at) => FUNCTION_HEAD.exec(text.slice(Math.max(0, at - 1000), at))?.[1] ?? []);
}

/** Where an alias of an array is declared that such a name may have, directly or from a function in the same file. */
export function aliasSigns(text: string, { filesByName }: Scan): number[] {
  return Array.from(text.matchAll(ARRAY_ALIAS)).flatMap(({ index, 1: alias = '' }) => {
    // A plain array needs a second sign.
    const sources = filesByName(
      /^.*(?:undefined|Partial)/.test(text.slice(index, index + 200)) ? sourcesNearHoles : sourcesInDoubt,
    );
    return [alias, ...factoriesOf(alias, text)].some((each) => sources.has(each)) ? index : [];
  });
}

const known = new WeakMap<Context, Map<ts.Node, HoleyAlias | null>>();

export function readHoleyAlias(alias: ts.TypeAliasDeclaration, context: Context): HoleyAlias | undefined {
  return (
    cached(
      cached(known, context, () => new Map()),
      alias,
      () => read(alias, context) ?? null,
    ) ?? undefined
  );
}

/** Whether a slot's type is an alias that is reported itself. */
export function isLeftToAlias({ node }: Shape, context: Context): boolean {
  const alias = declarationOf(node, context.checker);
  if (!alias || !ts.isTypeAliasDeclaration(alias)) return isHomeMade(alias, context.checker);
  const { text, fileName } = alias.getSourceFile();
  const isSigned =
    !fileName.includes('/node_modules/') && aliasSigns(text, context).some((at) => alias.pos <= at && at < alias.end);
  return isHomeMade(alias, context.checker) || (isSigned && readHoleyAlias(alias, context) !== undefined);
}

function read(alias: ts.TypeAliasDeclaration, context: Context): HoleyAlias | undefined {
  const { checker } = context;
  const shape = readShape(alias.type, checker);
  const isOfAnother =
    ts.isTypeAliasDeclaration(declarationOf(alias.type, checker) ?? alias.type) &&
    !/^Partial\b/.test(alias.type.getText());
  if (shape?.node !== unwrap(alias.type) || shape.isDictionary || isOfAnother || isHomeMade(alias, checker))
    return undefined;
  if (shape.isReadonly && !shape.hasUndefined) return undefined;
  const uses = usesOf(alias, context);
  const values = uses.flatMap((use) => valuesOf(use, context));
  const holey = values.flatMap(({ declaration, usage }) => {
    const signs = whatShowsHoles(shape.hasUndefined, declaration, usage, checker);
    return signs ? [{ usage, signs }] : [];
  });
  // An alias such as `List<T>` also serves arrays that are appended to or spelled out.
  const isDense = ({ insertions, origins }: Usage): boolean =>
    insertions.length > 0 ||
    origins.some((origin) => ts.isArrayLiteralExpression(origin) && origin.elements.length > 0);
  const dense = values.filter(({ usage }) => !holey.some((each) => each.usage === usage) && isDense(usage));
  const [first] = holey;
  if (!first || dense.length >= holey.length || /^(?:List|Arr|Array|Many|Vec(?:tor)?)$/.test(alias.name.text))
    return undefined;
  return { shape, uses, usages: holey.map(({ usage }) => usage), signs: first.signs };
}

/** The slot of a use. For a function's result, also the variables and fields that take it without a type. */
function valuesOf({ slot, usage }: Use, context: Context): { declaration: ts.Node; usage: Usage }[] {
  if (!slot || !usage) return [];
  const takers = ts.isFunctionLike(slot) ? callsTo(slot, context).calls.map((call) => dressed(call).parent) : [];
  const made = takers
    .filter(isHolder)
    .filter((holder) => !annotationOf(holder))
    .map((holder) => {
      const own = traceUsage(holder, context);
      return {
        declaration: holder,
        usage: {
          ...own,
          origins: own.origins.flatMap((origin) => (ts.isCallExpression(origin) ? usage.origins : origin)),
        },
      };
    });
  return [{ declaration: slot, usage }, ...made];
}
