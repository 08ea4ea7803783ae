// Each question to the checker is a round trip of about 0.1 ms, and rules ask the same ones again and again.
import type { APIRequest, APIResponse } from 'typescript/proto';
import type { Checker, Symbol, SymbolFlags, Type } from 'typescript/sync';
import { cached } from '../../support/collections.js';
import { isExpression, isTypeNode, type Node, TypeFormatFlags, type TypeNode } from './api.mjs';

export interface RememberingChecker extends Checker {
  /** Asks in one trip about the types that are written directly in these nodes, which is what rules ask first. */
  foresee(nodes: readonly Node[]): void;
  /** Each type in full. One that has an alias is spelled out, but not the types within it. */
  print(types: Type[]): string[];
  areReadonly(properties: readonly Symbol[]): boolean[];
}

/** Puts many questions to the compiler in one trip. */
export type Batch = <Answer>(questions: readonly Generator<APIRequest, Answer, APIResponse['result']>[]) => Answer[];

/** Has the compiler start on a question that is sure to be asked. */
export type Foretell = (question: Generator<APIRequest, unknown, APIResponse['result']>) => void;

const IN_FULL = TypeFormatFlags.NoTruncation | TypeFormatFlags.InTypeAlias;

/** The same checker, with a memory for the commonest questions. Given a list, it asks about all of it in one trip. */
export function remembering(checker: Checker, batch: Batch): RememberingChecker {
  const written = new Map<Node, Type | undefined>();
  const assignable = remembered((source: Type) =>
    remembered((target: Type) => checker.isTypeAssignableTo(source, target)),
  );
  const property = remembered((type: Type) => remembered((name: string) => checker.getPropertyOfType(type, name)));
  const global = remembered((meaning: SymbolFlags) => remembered((name: string) => checker.resolveName(name, meaning)));
  const overrides = {
    foresee(nodes: readonly Node[]): void {
      const types = [...new Set(nodes)].flatMap(typesWrittenIn);
      const answers = types.length > 0 ? checker.getTypeAtLocation(types) : [];
      for (const [index, node] of types.entries()) written.set(node, answers[index]);
    },
    print: batched((types: Type[]) => batch(types.map((type) => checker.typeToString.gen(type, undefined, IN_FULL)))),
    areReadonly: (properties: readonly Symbol[]) => batch(properties.map((each) => checker.isReadonlySymbol.gen(each))),
    getTypeFromTypeNode: (node: TypeNode) => cached(written, node, () => checker.getTypeFromTypeNode(node)),
    getSymbolAtLocation: batched((nodes: Node[]) => checker.getSymbolAtLocation(nodes)),
    getTypeAtLocation: batched((nodes: Node[]) => checker.getTypeAtLocation(nodes)),
    getTypeOfSymbol: batched((symbols: Symbol[]) => checker.getTypeOfSymbol(symbols)),
    getContextualType: remembered(checker.getContextualType),
    getTypeArguments: remembered(checker.getTypeArguments),
    isArrayLikeType: remembered(checker.isArrayLikeType),
    getBaseConstraintOfType: remembered(checker.getBaseConstraintOfType),
    getAliasedSymbol: remembered(checker.getAliasedSymbol),
    getPropertyOfType: (type: Type, name: string) => property(type)(name),
    isTypeAssignableTo: (source: Type, target: Type) => assignable(source)(target),
    resolveName: (name: string, meaning: SymbolFlags, at?: Node) =>
      at ? checker.resolveName(name, meaning, at) : global(meaning)(name),
  };
  return Object.create(checker, Object.getOwnPropertyDescriptors(overrides));
}

function typesWrittenIn(node: Node): Node[] {
  const types: Node[] = [];
  node.forEachChild((child) => void (isTypeNode(child) && !isExpression(child) && types.push(child)));
  return types;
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
