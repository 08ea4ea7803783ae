import type { Rule, RuleBody } from '../engine/rule/rule.js';
import { disjoint } from './array-intersection/rules/disjoint.js';
import { hiddenProperty } from './array-intersection/rules/hidden-property.js';
import { merge } from './array-intersection/rules/merge.js';
import { redundantMember } from './array-intersection/rules/redundant-member.js';
import { tuple } from './array-intersection/rules/tuple.js';
import { chosenRules, type RuleId } from './catalog.js';
import { keyofDictionary } from './index-signature/rules/keyof.js';
import { narrowNumber } from './index-signature/rules/narrow-number.js';
import { twins } from './index-signature/rules/twins.js';
import { concreteTuple } from './mapped-tuple/rules/concrete-tuple.js';
import { elementCast } from './mapped-tuple/rules/element-cast.js';
import { elementGuard } from './mapped-tuple/rules/element-guard.js';
import { globalIndex } from './mapped-tuple/rules/global-index.js';
import { keyFilter } from './mapped-tuple/rules/key-filter.js';
import { keyGuard } from './mapped-tuple/rules/key-guard.js';
import type { TransformOptions } from './options.js';
import { deletedElement } from './sparse-array/rules/deleted-element.js';
import { holes } from './sparse-array/rules/holes.js';
import { homeMade } from './sparse-array/rules/home-made.js';
import { SharedModule } from './sparse-array/shared-type/shared-module.js';

export function createRules({ transforms, intersection, sparseModule }: TransformOptions, cwd: string): Rule[] {
  const shared = new SharedModule(sparseModule, cwd);
  const rules: Record<RuleId, RuleBody> = {
    'array-intersection/merge': merge(intersection),
    'array-intersection/redundant-member': redundantMember(intersection),
    'array-intersection/disjoint': disjoint(intersection),
    'array-intersection/tuple': tuple,
    'array-intersection/hidden-property': hiddenProperty,
    'mapped-tuple/element-guard': elementGuard,
    'mapped-tuple/element-cast': elementCast,
    'mapped-tuple/key-guard': keyGuard,
    'mapped-tuple/key-filter': keyFilter,
    'mapped-tuple/concrete-tuple': concreteTuple,
    'mapped-tuple/global-index': globalIndex,
    'sparse-array/home-made': homeMade(shared),
    'sparse-array/holes': holes(shared),
    'sparse-array/deleted-element': deletedElement(shared),
    'index-signature/twins': twins,
    'index-signature/narrow-number': narrowNumber,
    'index-signature/keyof': keyofDictionary,
  };
  return chosenRules(transforms).map((id) => ({ id, ...rules[id] }));
}
