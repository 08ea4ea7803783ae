// Finds an intersection of arrays in what the compiler makes of a type, wherever it came from.
import { declarationsOf, type Remark, ts, unique } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import { arrayElement, isUnresolved, unionMembers } from '../../common/types.js';
import { covers, hasValues, isAny } from '../merged-arrays/elements.js';

export interface ResolvedClash {
  /** The properties that lead to it. */
  readonly path: readonly string[];
  /** The last of them. */
  readonly property?: ts.Symbol;
  readonly arrays: readonly ts.Type[];
  readonly elements: readonly ts.Type[];
}

const MAX_DEPTH = 4;

/** The clashes that hide something from a callback, nearest to the top first. */
export function clashesIn(type: ts.Type, checker: ts.Checker): ResolvedClash[] {
  const seen = new Set<ts.Type>();
  const clashes: ResolvedClash[] = [];
  const queue: { type: ts.Type; path: readonly string[]; property?: ts.Symbol }[] = [{ type, path: [] }];
  for (const { type: whole, path, property } of queue) {
    for (const member of unionMembers(whole)) {
      // Only an intersection brings two declarations together. A mapping may have flattened one.
      if ((!member.isIntersectionType() && !member.isMappedType()) || seen.has(member)) continue;
      seen.add(member);
      const clash = arraysIn(member, checker);
      if (clash && !clashes.some((each) => each.path === path)) clashes.push({ ...clash, path, property });
      if (clash || path.length >= MAX_DEPTH || checker.isArrayLikeType(member)) continue;
      const shared = member.getApparentProperties().filter(({ declarations }) => declarations.length > 1);
      const types = checker.getTypeOfSymbol(shared);
      for (const [index, each] of shared.entries())
        queue.push({ type: types[index] ?? member, path: [...path, each.name], property: each });
    }
  }
  return clashes;
}

/** The arrays of an intersection, unless the first element type implies the others. */
export function arraysIn(type: ts.Type, checker: ts.Checker): Pick<ResolvedClash, 'arrays' | 'elements'> | undefined {
  const arrays = type.isIntersectionType() ? type.getTypes().filter((each) => arrayElement(each, checker)) : [];
  const elements = arrays.flatMap((each) => arrayElement(each, checker) ?? []);
  const [first, ...others] = elements;
  const isUnknowable = (element: ts.Type): boolean => isAny(element, checker) || isUnresolved(element, checker);
  if (!first || elements.some(isUnknowable) || others.every((other) => covers(first, other, checker))) return undefined;
  return hasValues(type, checker) ? { arrays, elements } : undefined;
}

/** The clashes of a type that none of its parts has by itself. */
export function newClashes(whole: ts.Type, parts: readonly ts.Type[], checker: ts.Checker): ResolvedClash[] {
  const clashes = clashesIn(whole, checker);
  const old = clashes.length > 0 ? parts.flatMap((part) => clashesIn(part, checker)) : [];
  return clashes.filter(({ path }) => !old.some((each) => each.path.join('.') === path.join('.')));
}

/** The sentence on what goes wrong, and where each array comes from. */
export function explain(
  clash: ResolvedClash,
  subject: string,
  checker: ts.Checker,
): { problem: string; remarks: Remark[] } {
  const { path, arrays } = clash;
  const names = arrays.map((each) => quoted(checker.typeToString(each))).join(' and ');
  const place =
    path.length > 0
      ? `In ${subject}, ${quoted(path.join('.'))} is`
      : `${subject.replace(/^./, (first) => first.toUpperCase())} is`;
  return {
    problem: `${place} both ${names}, so \`map\`, \`filter\` and \`find\` see only the first.`,
    remarks: originsOf(clash, checker),
  };
}

/** The property's declarations, or else those of the elements. */
export function originsOf({ property, arrays, elements }: ResolvedClash, checker: ts.Checker): Remark[] {
  const declarations = unique(declarationsOf(property));
  return arrays.flatMap((array, index) => {
    const element = elements[index];
    const declares = (each: ts.Node): boolean => unionMembers(checker.getTypeAtLocation(each)).includes(array);
    const origin =
      declarations.find(declares) ??
      (declarations.length === arrays.length ? declarations[index] : undefined) ??
      declarationsOf(element?.getAliasSymbol() ?? element?.getSymbol())[0];
    const text = `${quoted(checker.typeToString(array))} comes from`;
    return origin ? [{ text, at: { file: origin.getSourceFile().fileName, start: origin.getStart() } }] : [];
  });
}
