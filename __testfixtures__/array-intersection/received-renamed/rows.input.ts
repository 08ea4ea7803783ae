export type Imported = { a: 1 }[] & { b: 2 }[];
export type Exported = { a: 1 }[] & { b: 2 }[];
export type Starred = { a: 1 }[] & { b: 2 }[];
export type Namesake = { a: 1 }[] & { b: 2 }[];
