// options: {"unsafe":true}
interface Column { name: string; kind: 'a' | 'b' }
export type Names<T extends readonly Column[]> = { [K in keyof T]: T[K] extends infer C extends { name: string } ? [C['name'], C] : never };
export type Narrows<T extends Column[]> = { [K in keyof T]: T[K] extends infer C extends { kind: 'a' } ? C : never };
export type Distributes<T extends string[]> = { [K in keyof T]: T[K] extends infer S extends string ? (S extends 'a' ? 1 : 0) : never };
export type OnlyNames<T extends Column[]> = { [K in keyof T]: T[K] extends infer C ? [C, C] : never };

interface Task { run: () => unknown }
type Outcome<S extends Task> = ReturnType<S['run']>;
export type Outcomes<T extends Task[]> = { [K in keyof T]: T[K] extends infer S ? (S extends Task ? Outcome<S> : never) : never };
export type OnlyTasks<T extends unknown[]> = { [K in keyof T]: T[K] extends infer S ? (S extends Task ? Outcome<S> : never) : never };
