export type Imported = { a: 1 }[] & { b: 2 }[];
export type Exported = { a: 1 }[] & { b: 2 }[];
export type Starred = { a: 1 }[] & { b: 2 }[];
export type Namesake = Array<{ a: 1 } & { b: 2 }>;
