export interface Field { value: unknown }
export type Narrow<A, B> = A extends B ? A : never;
export type Restricted<A, B> = A extends B ? A : never;
