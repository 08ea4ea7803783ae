import { groupBy, ts, unique } from '../../../semantic/index.js';
import { hasFlag, unionMembers } from '../../common/types.js';
import type { Intersection } from '../members/intersection.js';
import { newClashes, type ResolvedClash } from './clash.js';

const STRUCTURED = ts.TypeFlags.Object | ts.TypeFlags.Intersection;

/** The clashes that an intersection's members make together. Most share no property, which is quicker to see. */
export function clashesBetween({ node, members }: Intersection, checker: ts.Checker): ResolvedClash[] {
  const types = members.map(({ type }) =>
    type.isTypeParameter() ? (checker.getBaseConstraintOfType(type) ?? type) : type,
  );
  const properties = types.flatMap((type, member) =>
    unionMembers(type).flatMap((each) =>
      hasFlag(each, STRUCTURED) ? each.getProperties().map((property) => ({ member, property })) : [],
    ),
  );
  const mayClash = (same: typeof properties): boolean => {
    if (same.every(({ member }) => member === same[0]?.member)) return false;
    const own = checker.getTypeOfSymbol(same.map(({ property }) => property));
    return unique(own.filter((type) => unionMembers(type).some((each) => hasFlag(each, STRUCTURED)))).length > 1;
  };
  const shares = [...groupBy(properties, ({ property }) => property.name).values()].some(mayClash);
  return shares ? newClashes(checker.getTypeFromTypeNode(node), types, checker) : [];
}
