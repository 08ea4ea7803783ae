enum Suit { Hearts }
export type Keys = string[] | number[];
export type Three = Array<string | number | boolean>;
export type Tagged = { kind: 'in' }[] | { kind: 'out' }[];
export type Paged = (string[] | Suit[]) & { total: number };
export type Nullable = (string[] | number[]) | null;
export interface Picker { choose(keys: string[] | number[]): void }
export const mix = (cells: Array<string | number>) => cells.push('a') + cells.push(1);
export type Handler = (keys: string[] & number[]) => void;
export interface Props { onChange?: (event: { keys: string[] & number[] }) => void }
export const stuck = (cells: string[] & number[]): [string, number] => [cells[0], cells[0]];
export type Ids = string[] & number[];
export interface Table { onSelect(): (ids: Ids) => void }
