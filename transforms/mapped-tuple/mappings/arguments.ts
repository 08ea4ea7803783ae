// What the uses of an alias pass for one of its type parameters.
import { type Context, isLocalType, ts } from '../../../semantic/index.js';
import { usesOfAlias } from '../../common/mentions.js';
import { typeArgumentsOf } from '../../common/types.js';

/** A generic argument counts as its constraint. There are none unless every use is known, as those of a local alias are. */
export function argumentsFor(parameter: ts.TypeParameterDeclaration, context: Context): ts.Type[] {
  const { checker } = context;
  const alias = parameter.parent;
  if (!ts.isTypeAliasDeclaration(alias) || !isLocalType(alias)) return [];
  const index = alias.typeParameters?.indexOf(parameter) ?? -1;
  return usesOfAlias(alias, context).map((use) => {
    const argument = (ts.isTypeNode(use) && typeArgumentsOf(use)[index]) || parameter.defaultType;
    const type = argument && ts.isTypeNode(use) ? checker.getTypeFromTypeNode(argument) : checker.getUnknownType();
    return checker.getBaseConstraintOfType(type) ?? type;
  });
}
