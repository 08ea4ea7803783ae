// A generic type says little until it is used. So the old and the new one are also compared on sample arguments: the
// smallest that the constraints allow. For `T extends string[]`, that is `[string]`.
import { descendants, occurrences, rangeOf } from '../../../compiler/syntax.js';
import { ts } from '../../../compiler/ts.js';
import { closure } from '../../../../support/collections.js';
import { applyEdits, type Edit } from '../../../text/edits.js';

export interface Sample {
  /** Declares `name` as a tuple of the two types, beside the statement that holds them. */
  readonly edit: Edit;
  readonly name: string;
  /** A mapping has to resolve alike, since its result is written to as well as read. */
  readonly isMapping: boolean;
}

/** One element for an array, and no optional property for an object. */
const sampleTypes = (name: string): string => `
type ${name}Smallest<C> = C extends readonly unknown[] ? (number extends C['length'] ? [${name}Sample<C[number]>] : C)
  : C extends Function ? C : C extends object ? { [K in keyof C as {} extends Pick<C, K> ? never : K]: C[K] } : C;
type ${name}Sample<C> = ${name}Smallest<C> extends C ? ${name}Smallest<C> : C;`;

/** `edits` are those of the node's file, in order. A type without type parameters needs no sample. */
export function sampleOf(rewritten: ts.Node, edits: readonly Edit[], name: string): Sample | undefined {
  const type = ancestorsOf(rewritten).findLast(ts.isMappedTypeNode) ?? rewritten;
  const statement = ts.findAncestor(type, ts.isStatement);
  const parameters = statement && ts.isTypeNode(type) ? parametersOf(type) : [];
  if (!statement || parameters.length === 0) return undefined;

  const { start, end } = rangeOf(type);
  const own = edits.filter((edit) => start <= edit.start && edit.end <= end);
  const before = type.getText();
  const after = applyEdits(
    before,
    own.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
  );
  const declared = parameters.map(({ name: parameter, constraint }) => {
    const bound = constraint?.getText() ?? 'unknown';
    return `${parameter.text} extends (${bound}) = ${name}Sample<(${bound})>`;
  });
  const text = `;${sampleTypes(name)}\ntype ${name}Pair<${declared.join(', ')}> = [(${before}), (${after})];\ntype ${name} = ${name}Pair;`;
  return {
    name,
    isMapping: ts.isMappedTypeNode(type),
    edit: { file: type.getSourceFile().fileName, start: statement.end, end: statement.end, text },
  };
}

/** The old and the new type, from a file that has the sample in it. */
export function readSample({ name }: Sample, file: ts.SourceFile, checker: ts.Checker): readonly ts.Type[] {
  const [declared] = occurrences(file, name);
  const pair = declared && checker.getTypeAtLocation(declared);
  return pair?.isTupleType() ? checker.getTypeArguments(pair) : [];
}

/** Innermost first. */
function ancestorsOf(node: ts.Node): ts.Node[] {
  return ts.isSourceFile(node) ? [] : [node, ...ancestorsOf(node.parent)];
}

/** Those from outside that a type names, and those that their constraints name, in order. */
function parametersOf(type: ts.Node): ts.TypeParameterDeclaration[] {
  const inScope = ancestorsOf(type.parent).flatMap((each) => {
    if (ts.isConditionalTypeNode(each))
      return descendants(each.extendsType, ts.isInferTypeNode).map(({ typeParameter }) => typeParameter);
    const own: ts.TypeParameterDeclaration[] = [];
    each.forEachChild((child) => void (ts.isTypeParameterDeclaration(child) && own.push(child)));
    return own;
  });
  const namedIn = (node: ts.Node | undefined): ts.TypeParameterDeclaration[] =>
    (node ? descendants(node, ts.isIdentifier) : []).flatMap(
      ({ text }) => inScope.find(({ name }) => name.text === text) ?? [],
    );
  return [...closure(namedIn(type), ({ constraint }) => namedIn(constraint))].sort((a, b) => a.pos - b.pos);
}
