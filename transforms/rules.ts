import type { RuleModule } from '../semantic/index.js';
import { confusedCallback } from './array-intersection/rules/confused-callback.js';
import { constraintClash } from './array-intersection/rules/constraint-clash.js';
import { disjoint } from './array-intersection/rules/disjoint.js';
import { hiddenInUnion } from './array-intersection/rules/hidden-in-union.js';
import { hiddenProperty } from './array-intersection/rules/hidden-property.js';
import { merge } from './array-intersection/rules/merge.js';
import { nestedClash } from './array-intersection/rules/nested-clash.js';
import { predicateClash } from './array-intersection/rules/predicate-clash.js';
import { redundantMember } from './array-intersection/rules/redundant-member.js';
import { tuple } from './array-intersection/rules/tuple.js';
import { unwritten } from './array-intersection/rules/unwritten.js';
import { keyofDictionary } from './index-signature/rules/keyof.js';
import { narrowNumber } from './index-signature/rules/narrow-number.js';
import { twins } from './index-signature/rules/twins.js';
import { concreteTuple } from './mapped-tuple/rules/concrete-tuple.js';
import { elementCast } from './mapped-tuple/rules/element-cast.js';
import { elementGuard } from './mapped-tuple/rules/element-guard.js';
import { globalIndex } from './mapped-tuple/rules/global-index.js';
import { keyFilter } from './mapped-tuple/rules/key-filter.js';
import { keyGuard } from './mapped-tuple/rules/key-guard.js';
import { mappingCast } from './mapped-tuple/rules/mapping-cast.js';
import { rebuiltTuple } from './mapped-tuple/rules/rebuilt-tuple.js';
import { renamingGuard } from './mapped-tuple/rules/renaming-guard.js';
import { unionFilter } from './mapped-tuple/rules/union-filter.js';
import type { Settings } from './settings.js';
import { deadCallback } from './sparse-array/rules/dead-callback.js';
import { deletedElement } from './sparse-array/rules/deleted-element.js';
import { holes } from './sparse-array/rules/holes.js';
import { holeyAlias } from './sparse-array/rules/holey-alias.js';
import { homeMade } from './sparse-array/rules/home-made.js';
import { missedHoles } from './sparse-array/rules/missed-holes.js';
import { nestedHoles } from './sparse-array/rules/nested-holes.js';
import { plainHoles } from './sparse-array/rules/plain-holes.js';
import { uncheckedRead } from './sparse-array/rules/unchecked-read.js';

/** In the order of the manual. */
export const RULES: readonly RuleModule<Settings>[] = [
  merge,
  redundantMember,
  disjoint,
  tuple,
  hiddenProperty,
  hiddenInUnion,
  nestedClash,
  constraintClash,
  predicateClash,
  unwritten,
  confusedCallback,
  elementGuard,
  elementCast,
  keyGuard,
  keyFilter,
  concreteTuple,
  globalIndex,
  renamingGuard,
  mappingCast,
  rebuiltTuple,
  unionFilter,
  homeMade,
  holes,
  deletedElement,
  plainHoles,
  holeyAlias,
  nestedHoles,
  deadCallback,
  missedHoles,
  uncheckedRead,
  twins,
  narrowNumber,
  keyofDictionary,
];
