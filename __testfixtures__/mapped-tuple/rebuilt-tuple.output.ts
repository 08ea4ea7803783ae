// options: {"unsafe":true}
export type Filtered<T extends unknown[]> = { [K in keyof T]: [T[K]] };
export type Excluded<T extends unknown[]> = { [K in keyof T]: [T[K]] };
export type WithMore<T extends unknown[]> = { [K in keyof T]: [T[K]] } & { label: string };
type ReachedOf<T extends readonly unknown[]> = { [K in keyof T]: [T[K]] };
export type Reached<W extends { fields: string[] }> = ReachedOf<W['fields']>;
export type Lookup<T extends unknown[]> = { [K in keyof T as K extends `${number}` ? K : never]: [T[K]] } & { label: string };
