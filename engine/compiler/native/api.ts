export * from 'typescript/ast';
export {
  ElementFlags,
  IndexKind,
  ModuleKind,
  ObjectFlags,
  SignatureKind,
  SymbolFlags,
  TypeFlags,
} from 'typescript/sync';
export type { Checker, IndexInfo, Signature, Symbol, Type } from 'typescript/sync';
