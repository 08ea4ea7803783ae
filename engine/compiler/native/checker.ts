// Each question to the checker is a round trip of about 0.1 ms, and rules ask the same ones again and again.
import type { APIRequest, APIResponse } from 'typescript/proto';
import type { Checker, Symbol, SymbolFlags, Type, TypeReference } from 'typescript/sync';
import { cached } from '../../../support/collections.js';
import { type Node, TypeFormatFlags } from './api.mjs';

export interface RememberingChecker extends Checker {
  /** Each type in full. One that has an alias is spelled out, but not the types within it. */
  print(types: Type[]): string[];
  areReadonly(properties: readonly Symbol[]): boolean[];
}

/** Puts many questions to the compiler in one trip. */
export type AskAll = <Answer>(questions: readonly Generator<APIRequest, Answer, APIResponse['result']>[]) => Answer[];

const IN_FULL = TypeFormatFlags.NoTruncation | TypeFormatFlags.InTypeAlias;

/** The same checker, with a memory for the commonest questions. Given a list, it asks about all of it in one trip. */
export function remembering(checker: Checker, batch: AskAll): RememberingChecker {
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
    print: batched((types: Type[]) => batch(types.map((type) => checker.typeToString.gen(type, undefined, IN_FULL)))),
    areReadonly: (properties: readonly Symbol[]) => batch(properties.map((each) => checker.isReadonlySymbol.gen(each))),
    getTypeFromTypeNode: remembered(checker.getTypeFromTypeNode),
    getSymbolAtLocation: symbol,
    getTypeAtLocation: batched((nodes: Node[]) => checker.getTypeAtLocation(nodes)),
    getTypeOfSymbol: batched((symbols: Symbol[]) => checker.getTypeOfSymbol(symbols)),
    getContextualType: remembered(checker.getContextualType),
    getTypeArguments: typeArguments,
    isArrayLikeType: remembered(checker.isArrayLikeType),
    isReadonlySymbol: remembered(checker.isReadonlySymbol),
    getBaseConstraintOfType: constraint,
    getAliasedSymbol: remembered(checker.getAliasedSymbol),
    getPropertyOfType: (type: Type, name: string) => property(type)(name),
    isTypeAssignableTo: (source: Type, target: Type) => assignable(source)(target),
    resolveName: (name: string, meaning: SymbolFlags, at?: Node) =>
      at ? checker.resolveName(name, meaning, at) : global(meaning)(name),
  };
  return Object.create(checker, Object.getOwnPropertyDescriptors(overrides));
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
