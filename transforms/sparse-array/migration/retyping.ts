// The edits that give an array the shared type.
import {
  type Context,
  type Edit,
  isNullish,
  isUndefined,
  nameOf,
  type Receiver,
  type Rewrite,
  type ts,
  unique,
} from '../../../semantic/index.js';
import { generic, insert, replace, replaceType, type TypeText } from '../../common/text.js';
import { annotationOf } from '../declared-type/declarations.js';
import { initialBranchesOf } from '../declared-type/inferred.js';
import { adjusted, elementOf, includesUndefined, type Shape } from '../declared-type/shape.js';
import { arrayConstruction } from '../operations/construction.js';
import { type Mention, withImports } from '../shared-type/imports.js';
import { SharedModule } from '../shared-type/shared-module.js';
import type { Arrays, Usage } from '../usage/usage.js';

export const GAINS_LITTLE = 'Callbacks would still get `undefined`, so the new type gains little.';

/** An array whose declared type is to become the shared one. */
export interface Retyping extends Arrays {
  readonly shape: Shape;
  readonly usage: Usage;
}

/** The rewrites of a declared type to the shared one: one for each way to import it. `others` are retyped with it. */
export function toShared(
  retyping: Retyping,
  keepsUndefined: boolean,
  shared: SharedModule,
  context: Context,
  others: readonly Mention[] = [],
): Rewrite[] {
  const own = mentionOf(retyping.shape, (name) => retyped(retyping, name, keepsUndefined, context.checker));
  const label = keepsUndefined ? 'SparseArray<T | undefined>' : 'SparseArray<T>';
  return withImports([own, ...others], shared, context).map((edits) => ({ label, edits }));
}

export function mentionOf({ node, isReadonly }: Shape, edits: Mention['edits']): Mention {
  return { place: node, wanted: isReadonly ? 'ReadonlySparseArray' : 'SparseArray', edits };
}

/** The edits that give a declaration the generic type of this name. */
export function retyped(
  { declaration, level, shape, usage }: Retyping,
  name: string,
  keepsUndefined: boolean,
  checker: ts.Checker,
): Edit[] {
  const file = shape.node.getSourceFile();
  const declared = level === 'itself' && !annotationOf(declaration) && nameOf(declaration);
  const element = declared ? adjusted(shape.node, keepsUndefined, checker) : elementOf(shape, keepsUndefined, checker);
  const type = generic(name, element);
  const absent = initialBranchesOf(declaration)
    .filter(isNullish)
    .map((each) => (isUndefined(each) ? 'undefined' : 'null'));
  return [
    declared
      ? insert(file, declared.end, `: ${unique([type.text, ...absent]).join(' | ')}`)
      : replaceType(shape.node, type),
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

/** For an array without a declared type. There is none if its element has no name there. */
export function annotating(
  holder: Receiver,
  element: TypeText | undefined,
  shared: SharedModule,
  context: Context,
  others: readonly Mention[],
): Rewrite[] {
  const end = nameOf(holder)?.end;
  if (!element || end === undefined) return [];
  const edits = (name: string): Edit[] => [insert(holder.getSourceFile(), end, `: ${generic(name, element).text}`)];
  return withImports([{ place: holder, wanted: 'SparseArray', edits }, ...others], shared, context).map((all) => ({
    label: 'SparseArray<T>',
    edits: all,
  }));
}
