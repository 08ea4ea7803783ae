// The edits that give an array the shared type.
import {
  type Context,
  type Edit,
  isNullish,
  isUndefined,
  nameOf,
  type Rewrite,
  type ts,
  unique,
} from '../../../semantic/index.js';
import { generic, insert, replace, replaceType, type TypeText } from '../../common/text.js';
import { annotationOf } from '../declared-type/declarations.js';
import { initialBranchesOf } from '../declared-type/inferred.js';
import { adjusted, elementOf, includesUndefined, type Shape } from '../declared-type/shape.js';
import type { Candidate } from '../has-holes/findings.js';
import { arrayConstruction } from '../operations/construction.js';
import { type Mention, withImports } from '../shared-type/imports.js';
import { SharedModule } from '../shared-type/shared-module.js';
import type { Usage } from '../usage/usage.js';

export const GAINS_LITTLE = 'Callbacks would still get `undefined`, so the new type gains little.';

/** An array that is to get the shared type. If its code spells out no type, `element` names the inferred one. */
export interface Retyping extends Candidate {
  readonly element?: TypeText;
}

/** One for each way to import the type. `others` are retyped with it. There is none if the element has no name. */
export function toShared(
  retyping: Retyping,
  keepsUndefined: boolean,
  shared: SharedModule,
  context: Context,
  others: readonly Mention[] = [],
): Rewrite[] {
  const { declaration, shape } = retyping;
  const edits = (name: string): Edit[] => retyped(retyping, name, keepsUndefined, context.checker);
  if (!shape && !retyping.element) return [];
  const own: Mention = shape ? mentionOf(shape, edits) : { place: declaration, wanted: 'SparseArray', edits };
  const label = keepsUndefined ? 'SparseArray<T | undefined>' : 'SparseArray<T>';
  return withImports([own, ...others], shared, context).map((all) => ({ label, edits: all }));
}

export function mentionOf({ node, isReadonly }: Shape, edits: Mention['edits']): Mention {
  return { place: node, wanted: isReadonly ? 'ReadonlySparseArray' : 'SparseArray', edits };
}

/** The edits that give a declaration the generic type of this name. */
export function retyped(retyping: Retyping, name: string, keepsUndefined: boolean, checker: ts.Checker): Edit[] {
  const { declaration, level, shape, usage } = retyping;
  const file = declaration.getSourceFile();
  const origins = keepsUndefined || !shape ? [] : originEdits(usage, file, checker);
  if (shape && (level === 'inside' || annotationOf(declaration)))
    return [replaceType(shape.node, generic(name, elementOf(shape, keepsUndefined, checker))), ...origins];
  const element = shape ? adjusted(shape.node, keepsUndefined, checker) : retyping.element;
  const declared = nameOf(declaration);
  if (!element || !declared) return [];
  const absent = initialBranchesOf(declaration).filter(isNullish);
  const members = [generic(name, element).text, ...absent.map((each) => (isUndefined(each) ? 'undefined' : 'null'))];
  return [insert(file, declared.end, `: ${unique(members).join(' | ')}`), ...origins];
}

/** `new Array<T | undefined>(n)` would bring `undefined` back in. */
export function originEdits({ origins }: Usage, file: ts.SourceFile, checker: ts.Checker): Edit[] {
  return origins.flatMap((origin) => {
    const [argument] = arrayConstruction(origin, checker)?.typeArguments ?? [];
    const isNeeded = argument?.getSourceFile() === file && includesUndefined(checker.getTypeFromTypeNode(argument));
    return argument && isNeeded ? [replace(argument, adjusted(argument, false, checker).text)] : [];
  });
}
