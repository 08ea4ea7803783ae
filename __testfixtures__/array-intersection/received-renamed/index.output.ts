export type { Exported as Passed } from './rows.js';
export * as all from './rows.js';
