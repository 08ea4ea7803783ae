import {
  type Context,
  defineRule,
  type Edit,
  isLocalType,
  matching,
  removalOf,
  type Rewrite,
  ts,
} from '../../../engine/rule/index.js';
import { mentionsOf } from '../../common/mentions.js';
import { docComments } from '../../common/placement.js';
import { generic, quoted, replace, replaceType, type TypeText, wrapped } from '../../common/text.js';
import { hasFlag, unionMembers } from '../../common/types.js';
import type { Settings } from '../../settings.js';
import { type Declaration, type Definition, isSparseName, readDefinition } from '../declared-type/definitions.js';
import { adjusted } from '../declared-type/shape.js';
import { annotationOf, isSlot, originEdits } from '../declared-type/slots.js';
import { isArray } from '../has-holes/evidence.js';
import { accessTo, NO_HOME } from '../shared-type/imports.js';
import type { SharedModule } from '../shared-type/shared-module.js';
import { mayStoreUndefined, showsStoreOfUndefined } from '../stores-undefined/stores.js';
import { traceUsage, type Usage } from '../usage/usage.js';

/** A mention of the home-made type, with the usage of the slot that it is the type of. */
interface Use {
  readonly name: ts.Node;
  readonly usage?: Usage;
}

export const homeMade = defineRule({
  id: 'sparse-array/home-made',
  summary: 'A home-made sparse array type',
  signs: matching(/sparse|holey|gappy|holes|gaps/gi),
  visits: (node) => ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node),
  select: ({ name }) => isSparseName(name.text),
  check(node, context, { shared }: Settings) {
    const { checker } = context;
    const file = node.getSourceFile();
    const definition = shared.is(file.fileName, file.text) ? undefined : readDefinition(node, checker);
    if (!definition) return undefined;
    const { declaration, isDictionary, hasUndefined, skipsHoles } = definition;
    const uses = usesOf(declaration, context);
    const origins = uses.flatMap(({ usage }) => usage?.origins ?? []);
    const isObject = (origin: ts.Expression): boolean =>
      ts.isObjectLiteralExpression(origin) || (ts.isNewExpression(origin) && !isArray(origin, checker));
    if (
      origins.some(isObject) ||
      isImplemented(uses) ||
      (isDictionary && !origins.some((origin) => isArray(origin, checker)))
    )
      return undefined;

    const cautious = ({ usage }: Use): boolean => hasUndefined && (!usage || mayStoreUndefined(usage, context));
    // An interface whose callbacks already get `T` makes the same promise as the shared type, and no new one.
    const trusting = ({ usage }: Use): boolean => usage !== undefined && showsStoreOfUndefined(usage, checker);
    const policies = skipsHoles ? [trusting, cautious] : [cautious, (): boolean => hasUndefined];
    const rewrites = policies.flatMap((keeps) => toRewrites(definition, uses, keeps, shared, context));
    const distinct = rewrites.filter(
      (each, index) => rewrites.findIndex((other) => JSON.stringify(other) === JSON.stringify(each)) === index,
    );
    return {
      node: declaration.name,
      problem: `${quoted(declaration.name)} is a home-made sparse array type, which does not say for each method whether it meets the holes.`,
      advice:
        rewrites.length === 0
          ? NO_HOME
          : 'Make that code allow for holes, then replace the type with the shared `SparseArray`.',
      rewrites: hasUndefined
        ? distinct
        : distinct.map((rewrite) => ({ ...rewrite, unsafe: 'Reading a slot would start to give `undefined`.' })),
    };
  },
});

function usesOf(declaration: Declaration, context: Context): Use[] {
  return mentionsOf(declaration, context)
    .filter((name) => !ts.findAncestor(name, (each) => each === declaration) && !ts.isImportSpecifier(name.parent))
    .map((name) => {
      const type = wrapped(name.parent);
      const annotation = ts.isUnionTypeNode(type.parent) ? type.parent : type;
      const slot = ts.isAssertionExpression(annotation.parent) ? annotation.parent.parent : annotation.parent;
      return { name, usage: isSlot(slot) && annotationOf(slot) === annotation ? traceUsage(slot, context) : undefined };
    });
}

/** A class that implements the type is no array. */
function isImplemented(uses: readonly Use[]): boolean {
  return uses.some(
    ({ name: { parent } }) =>
      ts.isHeritageClause(parent.parent) && parent.parent.token === ts.SyntaxKind.ImplementsKeyword,
  );
}

function toRewrites(
  definition: Definition,
  uses: readonly Use[],
  keeps: (use: Use) => boolean,
  shared: SharedModule,
  context: Context,
): Rewrite[] {
  const { declaration, isReadonly, skipsHoles, hasUndefined } = definition;
  const { checker } = context;
  const wanted = isReadonly ? 'ReadonlySparseArray' : 'SparseArray';
  const file = declaration.getSourceFile();
  const dropOrigins = ({ usage }: Use): Edit[] => (usage ? originEdits(usage, file, checker) : []);

  // A documented name of its own stays, so that the comment keeps its subject.
  const keepsName = declaration.name.text !== wanted && docComments(declaration).length > 0;
  if (!keepsName && canBeInlined(definition, uses, checker)) {
    const places = uses.map(({ name }) => name);
    return accessTo(wanted, places, shared, context, declaration).map(({ name, edits }) => {
      const rename = (use: Use): Edit[] => [
        ...useEdits(use.name, name, keeps(use), checker),
        ...(keeps(use) ? [] : dropOrigins(use)),
      ];
      return { label: 'the shared type', edits: [...replacing(declaration, edits), ...uses.flatMap(rename)] };
    });
  }
  // Importers that are out of sight may store anything.
  const keepsUndefined = uses.some(keeps) || (hasUndefined && !skipsHoles && !isLocalType(declaration));
  return accessTo(wanted, [declaration], shared, context).map(({ name, edits }) => ({
    label: 'an alias of the shared type',
    edits: [
      redefinition(declaration, generic(name, definition.element(keepsUndefined))),
      ...edits,
      ...(keepsUndefined ? [] : uses.flatMap(dropOrigins)),
    ],
  }));
}

/** The import takes the place of a documented type. Otherwise the comment would document whatever comes next. */
function replacing(declaration: Declaration, access: readonly Edit[]): Edit[] {
  const { fileName } = declaration.getSourceFile();
  const isDocumented = ts.isSourceFile(declaration.parent) && docComments(declaration).length > 0;
  const imported = isDocumented
    ? access.find(({ file, text }) => file === fileName && text.startsWith('import '))
    : undefined;
  if (!imported) return [removalOf(declaration), ...access];
  return [replace(declaration, imported.text.trimEnd()), ...access.filter((edit) => edit !== imported)];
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
