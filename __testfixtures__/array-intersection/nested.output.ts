type Pair = Array<{ a: 1 } & { b: 2 }>;
export type Later = Array<Pair[number] & { c: 3 }>;
export type Cube = Array<Array<Array<{ a: 1 } & { b: 2 }>>>;
export type Inner = Array<{ rows: Array<{ x: 1 } & { y: 2 }> } & { b: 2 }>;
export type Deep = Array<{ id: 1 } & { tags: Array<'a'> }>;
export type Refused = { rows: Array<{ x: 1 } & { y: 2 }> }[] & { b: 2 }[];
export const grow = (all: Refused) => all.push({ rows: [] }) + all[0].b + all[0].rows.length;
