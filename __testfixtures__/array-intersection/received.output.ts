type Listener<T> = (value: T) => void;
interface Control<T> { value: T; onChange?: Listener<T> }
type Keys = { a: 1 }[] & { b: 2 }[];
type MaybeKeys = Keys | null;
export type Direct = (rows: { a: 1 }[] & { b: 2 }[]) => void;
export type Constrained = <T extends string[] & number[]>(picked: T) => void;
export type Aliased = (keys: MaybeKeys) => void;
export type Argument = Listener<string[] & (string | null)[]>;
export interface Inherited extends Control<[{ a: 1 }] & { b: 2 }[]> {}

interface Source<T> { subscribe(listener: (value: T) => void): void; read: () => T }
export type Promised = Promise<Array<{ a: 1 } & { b: 2 }>>;
export type Given = Source<Array<{ a: 1 } & { b: 2 }>>;
export type Returned = () => Array<{ a: 1 } & { b: 2 }>;
