import type { all, Passed } from './index.js';
import type { Imported as Taken } from './rows.js';

type Namesake = string[];

export type Handlers = [
  (rows: Taken) => void,
  (rows: Passed) => void,
  (rows: all.Starred) => void,
  (rows: Namesake) => void,
];
