// All that a rule may import from the engine. The linter holds the rules to it.
export {
  bodyOf,
  commentsIn,
  descendants,
  hasModifier,
  innermostAround,
  nameOf,
  nameTextOf,
  occurrences,
  rangeOf,
  typeParametersOf,
} from '../engine/compiler/syntax.js';
export { declarationsOf, isDeclaredBy, valueDeclarationOf } from '../engine/compiler/symbols.js';
export { ts } from '../engine/compiler/ts.js';
export { docComments, isGoverned, isLocalType, removalOf } from './declarations.js';
export { keepTokensApart } from './spacing.js';
export type { Precondition, Remark, Rewrite } from '../engine/codemod.js';
export { type Context, defineRule, type Report, type RuleModule, type Scan } from './rule.js';
export { follows, matching, nameBefore, positionsOf } from './signs.js';
export { cached, closure, groupBy, unique } from '../support/collections.js';
export { ownFile } from '../support/installation.js';
export {
  absolute,
  ancestors,
  isDeclarationFile,
  isInside,
  isTypeScript,
  realPath,
  relative,
  shown,
  statOf,
} from '../support/paths.js';
export { applyEdits, byPosition, type Edit } from '../engine/text/edits.js';
export { gistOf, SAYS_SPARSE } from './gist.js';
export { indentAt, lineBreak, lineStart, newlineAt, opensLine, withSurroundingSpace } from '../engine/text/lines.js';
export { wordPositions } from '../engine/text/words.js';
export { isScriptString, styleOfFiles, styleOfProject } from '../engine/workspace/projects/code-style.js';
export { isDeno } from '../engine/workspace/projects/packages.js';
export { commonSourceDirectory, nameOfProject, type Project } from '../engine/workspace/projects/project.js';
