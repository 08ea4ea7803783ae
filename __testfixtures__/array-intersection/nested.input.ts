type Pair = { a: 1 }[] & { b: 2 }[];
export type Later = Pair & { c: 3 }[];
export type Cube = { a: 1 }[][][] & { b: 2 }[][][];
export type Inner = { rows: { x: 1 }[] & { y: 2 }[] }[] & { b: 2 }[];
export type Deep = { tags: unknown[] }[] & { tags: string[]; id: 1 }[] & { tags: ('a' | 1)[] }[];
export type Refused = { rows: { x: 1 }[] & { y: 2 }[] }[] & { b: 2 }[];
export const grow = (all: Refused) => all.push({ rows: [] }) + all[0].b + all[0].rows.length;
