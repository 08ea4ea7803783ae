// Each question to the checker is a round trip of about 0.1 ms, and rules ask the same ones again and again.
import type { APIRequest, APIResponse } from 'typescript/proto';
import type { Checker, Symbol, SymbolFlags, Type, TypeReference } from 'typescript/sync';
import { cached } from '../../../support/collections.js';
import {
  isExpression,
  isIntersectionTypeNode,
  isTypeNode,
  isTypeReferenceNode,
  isUnionTypeNode,
  type Node,
  ObjectFlags,
  TypeFormatFlags,
  type TypeNode,
} from './api.mjs';

export interface RememberingChecker extends Checker {
  /** Asks in a few trips what rules ask first: about the types that are written directly in these nodes. */
  foresee(nodes: readonly Node[]): void;
  /** Each type in full. One that has an alias is spelled out, but not the types within it. */
  print(types: Type[]): string[];
  areReadonly(properties: readonly Symbol[]): boolean[];
}

/** Puts many questions to the compiler in one trip. */
export type Batch = <Answer>(questions: readonly Generator<APIRequest, Answer, APIResponse['result']>[]) => Answer[];

/** Has the compiler start on questions that are sure to be asked. */
export type Foretell = (...questions: Generator<APIRequest, unknown, APIResponse['result']>[]) => void;

const IN_FULL = TypeFormatFlags.NoTruncation | TypeFormatFlags.InTypeAlias;

/** The same checker, with a memory for the commonest questions. Given a list, it asks about all of it in one trip. */
export function remembering(checker: Checker, batch: Batch): RememberingChecker {
  const written = new Map<Node, Type | undefined>();
  const assignable = remembered((source: Type) =>
    remembered((target: Type) => checker.isTypeAssignableTo(source, target)),
  );
  const property = remembered((type: Type) => remembered((name: string) => checker.getPropertyOfType(type, name)));
  const global = remembered((meaning: SymbolFlags) => remembered((name: string) => checker.resolveName(name, meaning)));
  const symbol = batched((nodes: Node[]) => checker.getSymbolAtLocation(nodes));
  const constraint = batched((types: Type[]) => batch(types.map((type) => checker.getBaseConstraintOfType.gen(type))));
  const typeArguments = batched((types: TypeReference[]) =>
    batch(types.map((type) => checker.getTypeArguments.gen(type))),
  );
  const overrides = {
    foresee(nodes: readonly Node[]): void {
      const types = [...new Set(nodes)].flatMap(typesWrittenIn);
      const answers = types.length > 0 ? checker.getTypeAtLocation(types) : [];
      for (const [index, node] of types.entries()) written.set(node, answers[index]);
      constraint(answers.filter((type) => type.isTypeParameter()));
      const declared = answers.filter((_, index) => isDeclaredType(types[index]));
      typeArguments(declared.filter((type) => type.isTypeReference()));
      // The client remembers these.
      batch(declared.filter(mayBeDictionary).map((type) => type.getIndexInfos.gen()));
      symbol(nodes.filter(isTypeNode).flatMap(namesWrittenIn));
    },
    print: batched((types: Type[]) => batch(types.map((type) => checker.typeToString.gen(type, undefined, IN_FULL)))),
    areReadonly: (properties: readonly Symbol[]) => batch(properties.map((each) => checker.isReadonlySymbol.gen(each))),
    getTypeFromTypeNode: (node: TypeNode) => cached(written, node, () => checker.getTypeFromTypeNode(node)),
    getSymbolAtLocation: symbol,
    getTypeAtLocation: batched((nodes: Node[]) => checker.getTypeAtLocation(nodes)),
    getTypeOfSymbol: batched((symbols: Symbol[]) => checker.getTypeOfSymbol(symbols)),
    getContextualType: remembered(checker.getContextualType),
    getTypeArguments: typeArguments,
    isArrayLikeType: remembered(checker.isArrayLikeType),
    getBaseConstraintOfType: constraint,
    getAliasedSymbol: remembered(checker.getAliasedSymbol),
    getPropertyOfType: (type: Type, name: string) => property(type)(name),
    isTypeAssignableTo: (source: Type, target: Type) => assignable(source)(target),
    resolveName: (name: string, meaning: SymbolFlags, at?: Node) =>
      at ? checker.resolveName(name, meaning, at) : global(meaning)(name),
  };
  return Object.create(checker, Object.getOwnPropertyDescriptors(overrides));
}

/** The members of a union are among them. */
function typesWrittenIn(node: Node): Node[] {
  const types: Node[] = [];
  node.forEachChild((child) => {
    if (isTypeNode(child) && !isExpression(child)) types.push(...(isUnionTypeNode(child) ? child.types : [child]));
  });
  return types;
}

function isDeclaredType(node: Node | undefined): boolean {
  return node !== undefined && !isTypeNode(isUnionTypeNode(node.parent) ? node.parent.parent : node.parent);
}

function mayBeDictionary(type: Type): boolean {
  return type.isObjectType() && !(type.objectFlags & ObjectFlags.Class);
}

function namesWrittenIn(node: Node): Node[] {
  const types = isIntersectionTypeNode(node) ? [] : [node, ...typesWrittenIn(node)];
  return types.filter(isTypeReferenceNode).map(({ typeName }) => typeName);
}

function remembered<Key, Answer>(ask: (key: Key) => Answer): (key: Key) => Answer {
  const known = new Map<Key, { readonly answer: Answer }>();
  return (key) => cached(known, key, () => ({ answer: ask(key) })).answer;
}

function batched<Key, Answer>(ask: (keys: Key[]) => Answer[]): (keys: Key | Key[]) => unknown {
  const known = new Map<Key, Answer | undefined>();
  return (keys) => {
    const fresh = (Array.isArray(keys) ? keys : [keys]).filter((key) => !known.has(key));
    const answers = fresh.length > 0 ? ask(fresh) : [];
    for (const [index, key] of fresh.entries()) known.set(key, answers[index]);
    return Array.isArray(keys) ? keys.map((key) => known.get(key)) : known.get(keys);
  };
}
