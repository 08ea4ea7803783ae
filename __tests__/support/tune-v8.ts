// The library runs inside the workers, so they are set up as the command is.
import v8 from 'node:v8';
import { LATE_OPTIMISATION } from '../../support/v8-flags.js';

for (const flag of LATE_OPTIMISATION) v8.setFlagsFromString(flag);
