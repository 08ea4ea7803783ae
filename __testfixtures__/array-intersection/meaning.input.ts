interface Row { id: string; selected?: boolean }
interface Account { id: number; owner: string }
export type Lends<T extends Row> = T[] & Row[];
export type LendsToTuple<T extends Row> = [T] & Row[];
export type Loose = Record<string, any>[] & Row[];
export const NOTHING: string[] & number[] = [];
export type Either = boolean[] & bigint[];
export const none = (): Either[] => [];
export class HttpError extends Error { details: (string | null)[] = [] }
export type Invalid = HttpError & { details: string[] };
export type Cells = string[] & string[][];
export type Accounts = Account[] & string[];
export type Branded = string[] & { readonly __brand: 'id' }[];
export type Never = string & number & string[] & number[];
export type Gone = null & Row[] & (Row | null)[];
