import type { RuleModule } from '../engine/rule/index.js';
import { disjoint } from './array-intersection/rules/disjoint.js';
import { hiddenProperty } from './array-intersection/rules/hidden-property.js';
import { merge } from './array-intersection/rules/merge.js';
import { redundantMember } from './array-intersection/rules/redundant-member.js';
import { tuple } from './array-intersection/rules/tuple.js';
import { keyofDictionary } from './index-signature/rules/keyof.js';
import { narrowNumber } from './index-signature/rules/narrow-number.js';
import { twins } from './index-signature/rules/twins.js';
import { concreteTuple } from './mapped-tuple/rules/concrete-tuple.js';
import { elementCast } from './mapped-tuple/rules/element-cast.js';
import { elementGuard } from './mapped-tuple/rules/element-guard.js';
import { globalIndex } from './mapped-tuple/rules/global-index.js';
import { keyFilter } from './mapped-tuple/rules/key-filter.js';
import { keyGuard } from './mapped-tuple/rules/key-guard.js';
import type { Settings } from './settings.js';
import { deletedElement } from './sparse-array/rules/deleted-element.js';
import { holes } from './sparse-array/rules/holes.js';
import { homeMade } from './sparse-array/rules/home-made.js';

/** In the order of the manual. */
export const RULES: readonly RuleModule<Settings>[] = [
  merge,
  redundantMember,
  disjoint,
  tuple,
  hiddenProperty,
  elementGuard,
  elementCast,
  keyGuard,
  keyFilter,
  concreteTuple,
  globalIndex,
  homeMade,
  holes,
  deletedElement,
  twins,
  narrowNumber,
  keyofDictionary,
];
