// All that is used of the `typescript` package at run time. The build bundles it into this module, because as a
// dependency it would be hoisted, and take the place of the user's own `tsc`.
export { version } from 'typescript';
export * from 'typescript/ast';
export { serverFS } from 'typescript/fs';
export {
  API,
  DiagnosticCategory,
  ElementFlags,
  IndexKind,
  JsxEmit,
  ModuleKind,
  ModuleResolutionKind,
  ObjectFlags,
  ScriptTarget,
  SignatureKind,
  SymbolFlags,
  TypeFlags,
  TypeFormatFlags,
} from 'typescript/sync';
export type { Checker, IndexInfo, Signature, Symbol, Type } from 'typescript/sync';

/** With this mark, CommonJS uses the module as it is. Otherwise each use of a guard would go through a slow getter. */
export const __esModule = true;
