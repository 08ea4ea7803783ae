import { admins, fill, source } from './model.js';
import type { Listing, Team, Users } from './model.js';
import type * as model from './model.js';
export type Rows = Users & Listing<{ seen: boolean }>;
export type Queried = typeof admins & { since: Date }[];
export type Qualified = model.Users & import('./model.js').Listing<{ on: true }>;
export type Active = Team & { members: { active: true }[] };
export const copy: { a: 1 }[] & { b: 2 }[] = source;
export const pass = (cells: string[] & number[]) => fill(cells);
