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

/** With this mark, CommonJS uses the module as it is. Otherwise each use of a guard would go through a slow getter. */
export const __esModule = true;
