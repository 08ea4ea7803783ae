type Boxed<T extends readonly unknown[]> = { [K in keyof T]: [T[K]] };
type Cast<A, B> = A extends B ? A : B;
export type Extracted<T extends unknown[]> = (...boxes: Extract<Boxed<T>, unknown[]>) => void;
export type Helped<T extends unknown[]> = [...Cast<{ [K in keyof T]: [T[K]] }, any[]>];
export type Inferred<T extends readonly unknown[]> = Boxed<T> extends infer R extends readonly unknown[] ? R : never;
export type WithAny<T extends unknown[]> = Boxed<T> & any[];
export type Thaws<T extends readonly unknown[]> = Extract<Boxed<T>, unknown[]>;
export type Open<T> = Extract<{ [K in keyof T]: [T[K]] }, unknown[]>;
export type Narrows<T extends unknown[]> = Extract<Boxed<T>, [string][]>;
