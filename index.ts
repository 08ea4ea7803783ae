import type { Plan } from './engine/model.js';
import { makePlan } from './engine/plan.js';
import { checkNames, createRules } from './transforms/catalog.js';
import { withConfig } from './transforms/config.js';
import { checkOptions, type PlanOptions } from './transforms/options.js';

export { apply, type ApplyOptions } from './engine/apply.js';
export { ArrayshiftError } from './engine/support/errors.js';
export type { Place } from './engine/text/lines.js';
export type * from './engine/model.js';
export type { IntersectionForm, PlanOptions } from './transforms/options.js';

/**
 * Finds what the transforms would change, and has the compiler verify it. Writes nothing.
 * The options go over those of the nearest `arrayshift.config.json`.
 */
export async function plan(given: PlanOptions = {}): Promise<Plan> {
  const options = withConfig(given);
  await checkNames(options.transforms);
  checkOptions(options);
  return makePlan(options, (cwd) => createRules(options, cwd));
}
