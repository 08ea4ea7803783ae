import type { IntersectionForm } from '../config/options.js';
import type { SharedModule } from './sparse-array/shared-type/shared-module.js';

/** What the user's options mean to the rules. */
export interface Settings {
  readonly intersection?: IntersectionForm;
  readonly assertReads?: boolean;
  readonly shared: SharedModule;
}
