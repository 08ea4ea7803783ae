export type Leading =
  & { a: 1 }[] // first
  & { b: 2 }[]; // second
export type Inside = Array</* one */ { a: 1 }> /* two */ & /* three */ ({ b: 2 } /* four */)[];
export type Dropped = (number | /* wider */ null)[] & // why
  number[];
export type Repeated = { /* same */ a: 1 }[] & { /* same */ a: 1 }[];
export type Union = string[] /* & */ &
  // numbers
  number[];
