// The declarations whose array type the rules may rewrite.
import { bodyOf, type Context, type Edit, nameOf, shown, type Rewrite, ts } from '../../../semantic/index.js';
import { generic, insert, quoted, replace, replaceType, unwrap } from '../../common/text.js';
import { accessTo } from '../shared-type/imports.js';
import type { SharedModule } from '../shared-type/shared-module.js';
import { arrayConstruction } from '../usage/expressions.js';
import type { Slot, Usage } from '../usage/usage.js';
import { adjusted, elementOf, includesUndefined, type Shape } from './shape.js';

export const STARTS_TO_MISS = 'Reading a slot would start to give `undefined`.';

const SLOT_KINDS: readonly ts.SyntaxKind[] = [
  ts.SyntaxKind.VariableDeclaration,
  ts.SyntaxKind.Parameter,
  ts.SyntaxKind.PropertyDeclaration,
  ts.SyntaxKind.PropertySignature,
  ts.SyntaxKind.FunctionDeclaration,
  ts.SyntaxKind.MethodDeclaration,
  ts.SyntaxKind.GetAccessor,
  ts.SyntaxKind.ArrowFunction,
  ts.SyntaxKind.FunctionExpression,
];

const ARRAY_SPELLINGS: readonly ts.SyntaxKind[] = [
  ts.SyntaxKind.ArrayType,
  ts.SyntaxKind.TypeOperator,
  ts.SyntaxKind.MappedType,
  ts.SyntaxKind.TypeReference,
  ts.SyntaxKind.ImportType,
  ts.SyntaxKind.IndexedAccessType,
  ts.SyntaxKind.TypeQuery,
  ts.SyntaxKind.ConditionalType,
];

export function isSlot(node: ts.Node): node is Slot {
  if (!ts.isParameterDeclaration(node)) return SLOT_KINDS.includes(node.kind);
  return !node.dotDotDotToken && bodyOf(node.parent) !== undefined;
}

/** A slot's declared type, or the assertion that stands in for it: `const items = [] as T[]`. */
export function annotationOf(slot: Slot): ts.TypeNode | undefined {
  if (ts.isBindingElement(slot)) return undefined;
  const initializer = initializerOf(slot);
  const asserted =
    initializer && ts.isAssertionExpression(initializer) && !ts.isConstTypeReference(initializer.type)
      ? initializer.type
      : undefined;
  return slot.type ?? asserted;
}

export function initializerOf(slot: Slot): ts.Expression | undefined {
  const hasOne = ts.isVariableDeclaration(slot) || ts.isPropertyDeclaration(slot) || ts.isPropertyAssignment(slot);
  return hasOne ? slot.initializer : undefined;
}

/** Whether a type is, or names, something that could be an array. */
export function mayBeArray(type: ts.TypeNode): boolean {
  return ARRAY_SPELLINGS.includes(type.kind);
}

/** The members of a nullable union, or the type itself. */
export function spelledTypes(annotation: ts.TypeNode | undefined): ts.TypeNode[] {
  if (!annotation) return [];
  const inner = unwrap(annotation);
  return ts.isUnionTypeNode(inner) ? inner.types.map(unwrap) : [inner];
}

/** An array whose declared type is to become the shared one. */
export interface Retyping {
  readonly shape: Shape;
  readonly usage: Usage;
  /** Where the type goes, if none is declared. */
  readonly unannotated?: Slot;
}

/** The rewrites of a slot's type to the shared one: one for each way to import it. */
export function toShared(
  retyping: Retyping,
  keepsUndefined: boolean,
  shared: SharedModule,
  context: Context,
): Rewrite[] {
  const { shape } = retyping;
  return accessTo(shape.isReadonly ? 'ReadonlySparseArray' : 'SparseArray', [shape.node], shared, context).map(
    ({ name, edits }) => ({
      label: keepsUndefined ? 'SparseArray<T | undefined>' : 'SparseArray<T>',
      edits: [...retyped(retyping, name, keepsUndefined, context.checker), ...edits],
    }),
  );
}

/** The edits that give a slot the generic type of this name. */
export function retyped(
  { shape, usage, unannotated }: Retyping,
  name: string,
  keepsUndefined: boolean,
  checker: ts.Checker,
): Edit[] {
  const file = shape.node.getSourceFile();
  const element = unannotated
    ? adjusted(shape.node, keepsUndefined, checker)
    : elementOf(shape, keepsUndefined, checker);
  const type = generic(name, element);
  const place = unannotated && nameOf(unannotated);
  return [
    place ? insert(file, place.end, `: ${type.text}`) : replaceType(shape.node, type),
    ...(keepsUndefined ? [] : originEdits(usage, file, checker)),
  ];
}

/** `new Array<T | undefined>(n)` would bring `undefined` back in. */
export function originEdits({ origins }: Usage, file: ts.SourceFile, checker: ts.Checker): Edit[] {
  return origins.flatMap((origin) => {
    const [argument] = arrayConstruction(origin, checker)?.typeArguments ?? [];
    const isNeeded = argument?.getSourceFile() === file && includesUndefined(checker.getTypeFromTypeNode(argument));
    return argument && isNeeded ? [replace(argument, adjusted(argument, false, checker).text)] : [];
  });
}

/** Quotes a piece of evidence, and says where it is if that is another file. */
export function cite(evidence: ts.Node, from: ts.Node): string {
  const [file, home] = [evidence.getSourceFile().fileName, from.getSourceFile().fileName];
  const code = ts.isElementAccessExpression(evidence) ? `${evidence.getText()} = ...` : evidence;
  return quoted(code) + (file === home ? '' : ` in ${shown(`${home}/..`, file)}`);
}
