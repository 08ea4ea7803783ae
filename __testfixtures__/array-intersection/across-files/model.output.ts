interface User { id: number }
export type Users = User[];
export type Listing<T> = readonly T[];
export interface Team { members: User[] }
export declare const admins: User[];
export declare const source: Array<{ a: 1 } & { b: 2 }>;
export function fill(cells: Array<string | number>) { cells.push(1); cells.push('a'); }
