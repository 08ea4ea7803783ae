// options: {"intersection":"union"}
export type Rows = { a: 1 }[] & readonly { b: 2 }[];
export type Paged = { a: 1 }[] & { b: 2 }[] & { total: number };
