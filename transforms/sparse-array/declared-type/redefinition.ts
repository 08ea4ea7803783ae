// Replaces a named type of the project's with the shared one: at each use, or where it is defined.
import {
  type Context,
  type Edit,
  isGoverned,
  isLocalType,
  type Remark,
  removalOf,
  type Rewrite,
  ts,
} from '../../../semantic/index.js';
import { mentionsOf } from '../../common/mentions.js';
import { generic, replace, replaceType, type TypeText, wrapped } from '../../common/text.js';
import { hasFlag, unionMembers } from '../../common/types.js';
import { accessTo } from '../shared-type/imports.js';
import type { SharedModule } from '../shared-type/shared-module.js';
import { noneStored, outOfSight, visibleStore, whyUndefinedStays } from '../stores-undefined/stores.js';
import { type Slot, traceUsage, type Usage } from '../usage/usage.js';
import type { Declaration, Definition } from './definitions.js';
import { adjusted } from './shape.js';
import { annotationOf, isSlot, originEdits } from './slots.js';

/** A mention of the type, with the slot that it is the type of. */
export interface Use {
  readonly name: ts.Node;
  readonly slot?: Slot;
  readonly usage?: Usage;
}

/** Why a use keeps `| undefined`, if it does. */
type Policy = (use: Use) => Remark | undefined;

export function usesOf(declaration: Declaration, context: Context): Use[] {
  return mentionsOf(declaration, context)
    .filter((name) => !ts.findAncestor(name, (each) => each === declaration) && !onlyPassesOn(name, context))
    .map((name) => {
      const type = wrapped(name.parent);
      const annotation = ts.isUnionTypeNode(type.parent) ? type.parent : type;
      const slot = ts.isAssertionExpression(annotation.parent) ? annotation.parent.parent : annotation.parent;
      return isSlot(slot) && annotationOf(slot) === annotation
        ? { name, slot, usage: traceUsage(slot, context) }
        : { name };
    });
}

/** An import, or an export whose users are all in sight. Those users are uses themselves. */
function onlyPassesOn({ parent }: ts.Node, context: Context): boolean {
  if (ts.isImportSpecifier(parent) || ts.isImportClause(parent)) return true;
  return ts.isExportSpecifier(parent) && context.isPrivate(parent.getSourceFile().fileName);
}

/** Best first. */
export function formsOf(
  definition: Definition,
  uses: readonly Use[],
  shared: SharedModule,
  context: Context,
): Rewrite[] {
  const { hasUndefined, skipsHoles } = definition;
  const under = (policy: Policy, needsProof: boolean): Rewrite[] =>
    toRewrites(definition, uses, new Map(uses.map((use) => [use, policy(use)])), needsProof, shared, context);
  if (!hasUndefined) return under(() => undefined, false);
  const cautious: Policy = ({ name, slot }) => (slot ? whyUndefinedStays(slot, context) : outOfSight(name));
  // An interface whose callbacks already get `T` makes the same promise as the shared type, and no new one.
  const forms = skipsHoles
    ? [...under(({ usage }) => usage && visibleStore(usage, context), false), ...under(cautious, false)]
    : [...under(cautious, true), ...under(({ name }) => outOfSight(name), false)];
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
    (hasUndefined && !skipsHoles && isPublished ? outOfSight(declaration) : undefined);
  const isInlined = !definition.keepsName && !isGoverned(declaration) && canBeInlined(definition, uses, checker);
  const dropping = uses.filter((use) => (isInlined ? !reasons.get(use) : !remark));
  const usages = dropping.flatMap(({ usage }) => usage ?? []);
  const origins = usages.flatMap((usage) => originEdits(usage, file, checker));

  const retyping = (name: string, some: readonly Use[]): Edit[] =>
    isInlined
      ? some.flatMap((use) => useEdits(use.name, name, reasons.get(use) !== undefined, checker))
      : [redefinition(declaration, generic(name, definition.element(remark !== undefined)))];
  const precondition =
    needsProof && dropping.length > 0 ? noneStored([...retyping(plain, dropping), ...origins], usages) : undefined;
  const ways = isInlined
    ? accessTo(
        wanted,
        uses.map(({ name }) => name),
        shared,
        context,
        declaration,
      )
    : accessTo(wanted, [declaration], shared, context);
  return ways.map(({ name, edits }) => ({
    label: isInlined ? 'the shared type' : 'an alias of the shared type',
    edits: [...(isInlined ? without(declaration, edits) : edits), ...retyping(name, uses), ...origins],
    precondition,
    remark,
  }));
}

/** An import that would go where the type's comment starts goes in front of the gap. */
function without(declaration: Declaration, access: readonly Edit[]): Edit[] {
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
  const edits = name.getText() === sharedName ? [] : [replace(name, sharedName)];
  if (
    !argument ||
    !keepsUndefined ||
    hasFlag(checker.getTypeFromTypeNode(argument), ts.TypeFlags.Any | ts.TypeFlags.Unknown)
  )
    return edits;
  // Only the two ends are touched, since the argument may hold another use.
  const [before = '', after = ''] = adjusted(argument, true, checker).text.split(argument.getText());
  const { start, end, file } = replace(argument, '');
  return [
    ...edits,
    ...[
      { file, start, end: start, text: before },
      { file, start: end, end, text: after },
    ].filter(({ text }) => text),
  ];
}

function redefinition(declaration: Declaration, type: TypeText): Edit {
  if (ts.isTypeAliasDeclaration(declaration)) return replaceType(declaration.type, type);
  const { text } = declaration.getSourceFile();
  const { name, typeParameters } = declaration;
  const parameters = typeParameters
    ? `<${text.slice(typeParameters.pos, typeParameters.end).replace(/\b(?:in|out) (?=\w)/g, '')}>`
    : '';
  const modifiers = (declaration.modifiers ?? []).map((each) => `${each.getText()} `).join('');
  return replace(declaration, `${modifiers}type ${name.text}${parameters} = ${type.text};`);
}
