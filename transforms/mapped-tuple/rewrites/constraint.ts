// A guard or a cast can only go if the compiler knows the elements, so a type parameter without a constraint gets one.
import { descendants, type Report, ts } from '../../../semantic/index.js';
import { nameInScope } from '../../common/names.js';
import { insert, joined, operand, Precedence, quoted, type TypeText, written } from '../../common/text.js';
import { declarationOf } from '../../common/types.js';
import type { ArrayParameter } from '../mappings/mapping.js';

/** Adapts a report that relies on every element having the `expected` types. */
export function withConstraint(
  report: Report,
  { list, isConstrained }: ArrayParameter,
  expected: readonly ts.TypeNode[],
  checker: ts.Checker,
): Report {
  if (isConstrained) return report;
  const name = quoted(list.name);
  const parts = expected.flatMap((each) => textBeside(list, each, checker) ?? []);
  const constraint = ` extends readonly ${operand(joined(parts, '&'), Precedence.Postfix)}[]`;
  return {
    node: report.node,
    problem: `Every use gives ${name} an array or a tuple whose elements pass this check, so since TypeScript 4.7 a constraint can take its place.`,
    advice: `Constrain ${name} to an array of those elements, and remove the check.`,
    rewrites: (parts.length === expected.length ? report.rewrites : []).map((rewrite) => ({
      ...rewrite,
      edits: [insert(list.getSourceFile(), list.name.end, constraint), ...rewrite.edits],
      unsafe:
        rewrite.unsafe ?? `${name} would be constrained to arrays, although the alias may be meant for objects too.`,
    })),
  };
}

/** A type as it can be written in the list of type parameters. It may come from the body of another alias. */
function textBeside(list: ts.TypeParameterDeclaration, type: ts.TypeNode, checker: ts.Checker): TypeText | undefined {
  const isGeneric = (each: ts.TypeNode): boolean => ts.isTypeParameterDeclaration(declarationOf(each, checker) ?? each);
  const isInAlias = ts.findAncestor(type, (each) => each === list.parent) !== undefined;
  return isInAlias && !descendants(type, ts.isTypeReferenceNode).some(isGeneric)
    ? written(type)
    : nameInScope(checker.getTypeFromTypeNode(type), list, checker);
}
