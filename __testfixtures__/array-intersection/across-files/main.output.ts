import { admins, fill, source } from './model.js';
import type { Team, Users } from './model.js';
import type * as model from './model.js';
export type Rows = Array<Users[number] & { seen: boolean }>;
export type Queried = Array<(typeof admins)[number] & { since: Date }>;
export type Qualified = Array<model.Users[number] & { on: true }>;
export type Active = Omit<Team, 'members'> & { members: Array<Team['members'][number] & { active: true }> };
export const copy: Array<{ a: 1 } & { b: 2 }> = source;
export const pass = (cells: string[] | number[]) => fill(cells);
