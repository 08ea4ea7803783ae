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
} from '../compiler/syntax.js';
export { declarationsOf, isDeclaredBy, valueDeclarationOf } from '../compiler/symbols.js';
export { ts } from '../compiler/ts.js';
export { docComments, isGoverned, isLocalType, removalOf } from './declarations.js';
export {
  type Context,
  type Premise,
  type Proposal,
  type Remark,
  type Rewrite,
  defineRule,
  type RuleModule,
  type Scan,
} from './rule.js';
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
export { applyEdits, byPosition, type Edit } from '../text/edits.js';
export { gistOf, SAYS_SPARSE } from '../text/gist.js';
export { indentAt, lineBreak, lineStart, newlineAt, opensLine, withSurroundingSpace } from '../text/lines.js';
export { wordPositions } from '../text/words.js';
export { habitsIn, habitsOf } from '../workspace/projects/habits.js';
export { isDeno } from '../workspace/projects/packages.js';
export { commonSourceDirectory, nameOfProject, type Project } from '../workspace/projects/project.js';
