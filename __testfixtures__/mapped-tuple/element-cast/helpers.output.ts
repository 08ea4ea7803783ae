export type Cast<A, B> = A extends B ? A : B;
export type Assume<A, B> = A & B;
export type Keep<A> = A;
export interface Field<T = unknown> { value: T }
