// Expands generic aliases, so that a helper is recognised by its definition and not by its name.
import { ts } from '../../../semantic/index.js';
import { isSameSyntax } from '../../common/syntax.js';
import { unwrap } from '../../common/text.js';
import { declarationOf, hasFlag, typeArgumentsOf } from '../../common/types.js';

/** A type node, with what the type parameters around it stand for. */
export interface BoundType {
  readonly node: ts.TypeNode;
  readonly bindings?: ReadonlyMap<ts.Node, BoundType>;
}

/** `T extends U ? … : …`, tested for each member of `subject`. */
export interface Filter {
  readonly subject: BoundType;
  readonly test: BoundType;
  /** `exclude` keeps what fails. The others keep what passes, and give `never`, the test type or something else. */
  readonly kind: 'exclude' | 'extract' | 'cast' | 'fallback';
}

const MAX_ALIASES = 8;

/** Follows type parameters to the text that was passed for them. */
export function resolve({ node, bindings }: BoundType, checker: ts.Checker): BoundType {
  const declaration = bindings && declarationOf(node, checker);
  const argument = declaration && bindings.get(declaration);
  return argument ? resolve(argument, checker) : { node: unwrap(node), bindings };
}

/** Replaces a use of an alias by its body, for as long as there is one. */
export function expand(start: BoundType, checker: ts.Checker): BoundType {
  let current = resolve(start, checker);
  for (let count = 0; count < MAX_ALIASES; count++) {
    const alias = declarationOf(current.node, checker);
    if (!alias || !ts.isTypeAliasDeclaration(alias)) break;
    const given = typeArgumentsOf(current.node);
    const bindings = new Map<ts.Node, BoundType>();
    for (const [index, parameter] of (alias.typeParameters ?? []).entries()) {
      const argument = given[index];
      if (argument) bindings.set(parameter, { node: argument, bindings: current.bindings });
      else if (parameter.defaultType) bindings.set(parameter, { node: parameter.defaultType, bindings });
    }
    current = resolve({ node: alias.type, bindings }, checker);
  }
  return current;
}

/** Reads `Extract`, `Exclude`, and any alias that is defined like them. */
export function readFilter(start: BoundType, checker: ts.Checker): Filter | undefined {
  const { node, bindings } = expand(start, checker);
  if (!ts.isConditionalTypeNode(node) || !bindings) return undefined;
  const at = (part: ts.TypeNode): BoundType => resolve({ node: part, bindings }, checker);
  const [subject, test] = [at(node.checkType), at(node.extendsType)];
  const isNever = (part: ts.TypeNode): boolean =>
    hasFlag(checker.getTypeFromTypeNode(at(part).node), ts.TypeFlags.Never);
  const isSubject = (part: ts.TypeNode): boolean =>
    at(part).node === subject.node || isSameSyntax(part, node.checkType);
  const isTest = (part: ts.TypeNode): boolean => at(part).node === test.node || isSameSyntax(part, node.extendsType);
  if (isNever(node.trueType) && isSubject(node.falseType)) return { subject, test, kind: 'exclude' };
  if (!isSubject(node.trueType)) return undefined;
  if (isNever(node.falseType)) return { subject, test, kind: 'extract' };
  return { subject, test, kind: isTest(node.falseType) ? 'cast' : 'fallback' };
}

/** The parts of `A & B`, spelled out or behind an alias. */
export function readIntersected(start: BoundType, checker: ts.Checker): BoundType[] {
  const { node, bindings } = expand(start, checker);
  return ts.isIntersectionTypeNode(node) ? node.types.map((part) => resolve({ node: part, bindings }, checker)) : [];
}
