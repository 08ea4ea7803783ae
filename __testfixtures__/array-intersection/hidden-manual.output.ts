type Either = { kind: 'a'; list: unknown[] } | { kind: 'b'; list: unknown[]; more: 1 };
interface Callable { (): void; list: unknown[] }
interface Open { [key: string]: unknown; list: unknown[] }
class Secret { #key = 1; list: unknown[] = []; key() { return this.#key; } }
class Guarded { protected key = 1; list: unknown[] = [] }
interface Fluent { list: unknown[]; clear(): this }
interface Folder { children: Folder[]; path: string }
interface Menu { children: Menu[]; label: string }
export type A = Either & { list: string[] };
export type B = Callable & { list: string[] };
export type C = Open & { list: string[] };
export type D = Secret & { list: string[] };
export type E = Guarded & { list: string[] };
export type F = Fluent & { list: string[] };
export type G = Folder & Menu;
export type H = { pair: [1] } & { pair: [1, 2] };
interface Sized { list: unknown[]; get size(): number; set size(value: number | string) }
export type I = Sized & { list: string[] };
