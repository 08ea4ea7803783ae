import path from 'node:path';
import type { Plan } from './engine/model.js';
import { makePlan } from './engine/plan/make-plan.js';
import { realPath } from './support/paths.js';
import { chooseCodemods } from './config/codemods.js';
import { withConfig } from './config/file.js';
import { checkOptions, type PlanOptions } from './config/options.js';

export { apply, type ApplyOptions } from './engine/apply.js';
export { ArrayshiftError } from './support/errors.js';
export type * from './engine/model.js';
export type { IntersectionForm, PlanOptions, StepOption } from './config/options.js';

/**
 * Finds what the transforms or codemods would change, and has the compiler verify it. Writes nothing.
 * The options go over those of the nearest `arrayshift.config.json`.
 */
export async function plan(given: PlanOptions = {}): Promise<Plan> {
  const options = withConfig(given);
  const { hasSteps, load } = await chooseCodemods(options, realPath(path.resolve(options.cwd ?? '.')));
  checkOptions(options);
  return makePlan({ ...options, includesJavaScript: hasSteps }, load);
}
