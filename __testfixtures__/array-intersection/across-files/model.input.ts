interface User { id: number }
export type Users = User[];
export type Listing<T> = readonly T[];
export interface Team { members: User[] }
export declare const admins: User[];
export declare const source: { a: 1 }[] & { b: 2 }[];
export function fill(cells: string[] & number[]) { cells.push(1); cells.push('a'); }
