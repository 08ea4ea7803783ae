// Each question to the checker is a round trip of about 0.1 ms, and rules ask the same ones again and again.
import type { Node } from 'typescript/ast';
import type { Checker, Symbol } from 'typescript/sync';
import { cached } from '../../support/collections.js';

/** The same checker, with a memory for the commonest questions. Given a list, it asks about all of it in one trip. */
export function remembering(checker: Checker): Checker {
  const overrides = {
    getSymbolAtLocation: batched((nodes: Node[]) => checker.getSymbolAtLocation(nodes)),
    getTypeAtLocation: batched((nodes: Node[]) => checker.getTypeAtLocation(nodes)),
    getTypeOfSymbol: batched((symbols: Symbol[]) => checker.getTypeOfSymbol(symbols)),
    getTypeFromTypeNode: remembered(checker.getTypeFromTypeNode),
    getContextualType: remembered(checker.getContextualType),
    getTypeArguments: remembered(checker.getTypeArguments),
    getAliasedSymbol: remembered(checker.getAliasedSymbol),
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
