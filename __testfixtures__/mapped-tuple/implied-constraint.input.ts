interface Step { id: string }
interface Chain<S extends readonly Step[]> { steps: S }
interface Loose<S> { steps: S }
type IdOf<S extends Step> = S['id'];
type Boxed<T extends unknown[]> = { [K in keyof T]: [T[K]] };
export type AnyBoxed<T> = { [K in keyof T]: [T[K]] };

export type Ids<C> = C extends Chain<infer S> ? { [K in keyof S]: S[K] extends Step ? IdOf<S[K]> : never } : never;
export type Cast<C> = C extends Chain<infer S> ? { [K in keyof S]: IdOf<Extract<S[K], Step>> } : never;
export type Tail<T> = T extends [unknown, ...infer R] ? { [K in keyof R]: K extends number ? [R[K]] : R[K] } : never;
export type Args<F> = F extends (...args: infer A) => void ? Extract<Boxed<A>, unknown[]> : never;
export type AnyArgs<F> = F extends (...args: infer A) => void ? Extract<AnyBoxed<A>, unknown[]> : never;

// Nothing says that these elements pass.
export type Free<C> = C extends Loose<infer S> ? { [K in keyof S]: S[K] extends Step ? IdOf<S[K]> : never } : never;
export type Rest<T> = T extends [unknown, ...infer R] ? { [K in keyof R]: R[K] extends Step ? 1 : never } : never;
export type Narrower<C> = C extends Chain<infer S> ? { [K in keyof S]: S[K] extends { id: 'a' } ? 1 : never } : never;
