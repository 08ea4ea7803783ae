// All that a rule may import from the engine. The linter holds the rules to it.
export {
  bodyOf,
  commentsIn,
  descendants,
  hasModifier,
  innermostAround,
  isDecorated,
  type Name,
  nameOf,
  nameTextOf,
  occurrences,
  rangeOf,
  typeParametersOf,
  walk,
} from '../engine/compiler/syntax.js';
export { declarationsOf, isDeclaredBy, valueDeclarationOf } from '../engine/compiler/symbols.js';
export { ts } from '../engine/compiler/ts.js';
export { docComments, isGoverned, isLocalType, removalOf } from './declarations.js';
export { keepTokensApart } from './spacing.js';
export type { Precondition, Remark, Repairs, Rewrite } from '../engine/codemod.js';
export { type Context, defineRule, type Report, type RuleModule } from './rule.js';
export * from './calls.js';
export * from './expressions.js';
export * from './flow.js';
export * from './holders.js';
export * from './managed.js';
export * from './receivers.js';
export * from './renames.js';
export * from './scopes.js';
export { cached, closure, groupBy, unique } from '../support/collections.js';
export { ownFile } from '../support/installation.js';
export {
  absolute,
  ancestors,
  isDeclarationFile,
  isDependency,
  isInside,
  isTypeScript,
  realPath,
  relative,
  shown,
  statOf,
} from '../support/paths.js';
export { applyEdits, byPosition, type Edit } from '../engine/text/edits.js';
export { indentAt, lineBreak, lineStart, newlineAt, opensLine, withSurroundingSpace } from '../engine/text/lines.js';
export { isScriptString, styleOfFiles, styleOfProject } from '../engine/workspace/projects/code-style.js';
export { installedPackage, isDeno, packageField } from '../engine/workspace/projects/packages.js';
export { commonSourceDirectory, nameOfProject, type Project } from '../engine/workspace/projects/project.js';
