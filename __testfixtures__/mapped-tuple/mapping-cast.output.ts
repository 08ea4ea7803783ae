type Boxed<T extends readonly unknown[]> = { [K in keyof T]: [T[K]] };
export type Extracted<T extends unknown[]> = (...boxes: Boxed<T>) => void;
export type Helped<T extends unknown[]> = [...{ [K in keyof T]: [T[K]] }];
export type Inferred<T extends readonly unknown[]> = Boxed<T>;
export type WithAny<T extends unknown[]> = Boxed<T> & any[];
export type Thaws<T extends readonly unknown[]> = Extract<Boxed<T>, unknown[]>;
export type Open<T> = Extract<{ [K in keyof T]: [T[K]] }, unknown[]>;
export type Narrows<T extends unknown[]> = Extract<Boxed<T>, [string][]>;
