// Replaces a named type of the project's with the shared one: at each use, or where it is defined.
import {
  codeOf,
  type Context,
  type Edit,
  isGoverned,
  isLocalType,
  type Remark,
  removalOf,
  type Rewrite,
  ts,
} from '../../../semantic/index.js';
import { generic, replace, replaceType, type TypeText, unwrap } from '../../common/text.js';
import { hasFlag, unionMembers } from '../../common/types.js';
import type { Definition, TypeDeclaration } from '../declared-type/definitions.js';
import { adjusted } from '../declared-type/shape.js';
import type { Use } from '../declared-type/uses.js';
import { type Mention, withImports } from '../shared-type/imports.js';
import { SharedModule } from '../shared-type/shared-module.js';
import { noneStored, storeOfUndefined, unknownStore, whyUndefinedStays } from '../stores-undefined/stores.js';
import { type Usage, usageOf } from '../usage/usage.js';
import { originEdits } from './retyping.js';

/** Why a use keeps `| undefined`, if it does. */
type Policy = (use: Use) => Remark | undefined;

/** Of the uses that are the type of a declaration. */
export function usagesOf(uses: readonly Use[], context: Context): Usage[] {
  return uses.flatMap(({ declaration }) => (declaration ? usageOf(declaration, context) : []));
}

/** Best first. */
export function formsOf(
  definition: Definition,
  uses: readonly Use[],
  shared: SharedModule,
  context: Context,
  others: readonly Mention[] = [],
): Rewrite[] {
  const { hasUndefined, skipsHoles } = definition;
  const under = (policy: Policy, needsProof: boolean): Rewrite[] =>
    toRewrites(definition, uses, new Map(uses.map((use) => [use, policy(use)])), needsProof, shared, context, others);
  if (!hasUndefined) return under(() => undefined, false);
  const cautious: Policy = ({ name, declaration }) =>
    declaration ? whyUndefinedStays({ declaration, level: 'itself' }, context) : unknownStore(name);
  const trusting: Policy = ({ declaration }) => declaration && storeOfUndefined(usageOf(declaration, context), context);
  // An interface whose callbacks already get `T` makes the same promise as the shared type, and no new one.
  const forms = skipsHoles
    ? [...under(trusting, false), ...under(cautious, false)]
    : [...under(cautious, true), ...under(({ name }) => unknownStore(name), false)];
  const keys = forms.map(({ edits }) => JSON.stringify(edits));
  return forms.filter((_, index) => keys.indexOf(keys[index] ?? '') === index);
}

function toRewrites(
  definition: Definition,
  uses: readonly Use[],
  reasons: ReadonlyMap<Use, Remark | undefined>,
  needsProof: boolean,
  shared: SharedModule,
  context: Context,
  others: readonly Mention[],
): Rewrite[] {
  const { declaration, isReadonly, skipsHoles, hasUndefined } = definition;
  const { checker } = context;
  const [wanted, plain] = isReadonly
    ? (['ReadonlySparseArray', 'ReadonlyArray'] as const)
    : (['SparseArray', 'Array'] as const);
  const file = declaration.getSourceFile();
  const isPublished = !isLocalType(declaration) && !context.isPrivate(file.fileName);
  const remark =
    [...reasons.values()].find(Boolean) ??
    (hasUndefined && !skipsHoles && isPublished ? unknownStore(declaration) : undefined);
  const isInlined = !definition.keepsName && !isGoverned(declaration) && canBeInlined(definition, uses, checker);
  const dropping = uses.filter((use) => (isInlined ? !reasons.get(use) : !remark));
  const usages = usagesOf(dropping, context);
  const origins = usages.flatMap((usage) => originEdits(usage, file, checker));

  const retyping = (name: string, some: readonly Use[]): Edit[] =>
    isInlined
      ? some.flatMap((use) => useEdits(use.name, name, reasons.get(use) !== undefined, checker))
      : [redefinition(declaration, generic(name, definition.element(remark !== undefined)))];
  const precondition =
    needsProof && dropping.length > 0 ? noneStored([...retyping(plain, dropping), ...origins], usages) : undefined;
  const mentions: Mention[] = isInlined
    ? uses.map((use) => ({ place: use.name, wanted, edits: (name) => retyping(name, [use]) }))
    : [{ place: declaration, wanted, edits: (name) => retyping(name, uses) }];
  return withImports([...mentions, ...others], shared, context, isInlined ? declaration : undefined).map((edits) => ({
    label: isInlined ? 'the shared type' : 'an alias of the shared type',
    edits: [...(isInlined ? without(declaration, edits) : edits), ...origins],
    precondition,
    remark,
  }));
}

/** An import that would go where the type's comment starts goes in front of the gap. */
function without(declaration: TypeDeclaration, access: readonly Edit[]): Edit[] {
  const removal = removalOf(declaration);
  const isWithin = ({ file, start }: Edit): boolean =>
    file === removal.file && removal.start < start && start < removal.end;
  return [
    removal,
    ...access.map((edit) => (isWithin(edit) ? { ...edit, start: removal.start, end: removal.start } : edit)),
  ];
}

/** A local `Name<T>` that says nothing but "sparse array of `T`" gives way to the shared name. */
function canBeInlined({ declaration, elementType }: Definition, uses: readonly Use[], checker: ts.Checker): boolean {
  const [parameter, ...others] = declaration.typeParameters ?? [];
  if (!parameter || others.length > 0 || parameter.constraint || uses.length === 0 || !isLocalType(declaration))
    return false;
  const isParameter = (type: ts.Type): boolean =>
    hasFlag(type, ts.TypeFlags.Undefined) || type === checker.getTypeAtLocation(parameter);
  return (
    unionMembers(elementType).every(isParameter) &&
    uses.every(
      ({ name: { parent } }) =>
        ts.isTypeReferenceNode(parent) && parent.typeArguments?.length === 1 && !ts.isHeritageClause(parent.parent),
    )
  );
}

function useEdits(name: ts.Node, sharedName: string, keepsUndefined: boolean, checker: ts.Checker): Edit[] {
  const [argument] = ts.isTypeReferenceNode(name.parent) ? (name.parent.typeArguments ?? []) : [];
  const edits = codeOf(name) === sharedName ? [] : [replace(name, sharedName)];
  if (
    !argument ||
    !keepsUndefined ||
    hasFlag(checker.getTypeFromTypeNode(argument), ts.TypeFlags.Any | ts.TypeFlags.Unknown)
  )
    return edits;
  // Only the two ends are touched, since the argument may hold another use.
  const inner = unwrap(argument);
  const [own, whole] = [inner.getText(), adjusted(inner, true, checker).text];
  const [before, after] = [whole.slice(0, whole.indexOf(own)), whole.slice(whole.indexOf(own) + own.length)];
  const { start, end, file } = replace(inner, '');
  return [
    ...edits,
    ...[
      { file, start, end: start, text: before },
      { file, start: end, end, text: after },
    ].filter(({ text }) => text),
  ];
}

function redefinition(declaration: TypeDeclaration, type: TypeText): Edit {
  if (ts.isTypeAliasDeclaration(declaration)) return replaceType(declaration.type, type);
  const { name, typeParameters } = declaration;
  // `in` and `out` are not allowed on an alias of another type.
  const withoutVariance = typeParameters?.map((each) => each.getText().slice(each.name.getStart() - each.getStart()));
  const parameters = withoutVariance ? `<${withoutVariance.join(', ')}>` : '';
  const modifiers = (declaration.modifiers ?? []).map((each) => `${each.getText()} `).join('');
  return replace(declaration, `${modifiers}type ${name.text}${parameters} = ${type.text};`);
}
