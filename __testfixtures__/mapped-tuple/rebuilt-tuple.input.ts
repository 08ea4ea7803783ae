// options: {"unsafe":true}
export type Filtered<T extends unknown[]> = { [K in keyof T as K extends `${number}` ? K : never]: [T[K]] } & Pick<T, 'length'>;
export type Excluded<T extends unknown[]> = { [K in keyof T as Exclude<K, keyof any[]>]: [T[K]] } & { length: T['length'] };
export type WithMore<T extends unknown[]> = { [K in Exclude<keyof T, keyof any[]>]: [T[K]] } & { length: T['length']; label: string };
export type Reached<W extends { fields: string[] }> = { [K in keyof W['fields'] as K & `${number}`]: [W['fields'][K]] } & Pick<W['fields'], 'length'>;
export type Lookup<T extends unknown[]> = { [K in keyof T as K extends `${number}` ? K : never]: [T[K]] } & { label: string };
