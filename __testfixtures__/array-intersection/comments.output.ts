export type Leading =
  Array<{ a: 1 } // first
    & { b: 2 }>; // second
export type Inside = /* one */ /* four */ Array<{ a: 1 } /* two */ & /* three */ { b: 2 }>;
export type Dropped = /* wider */ // why
  number[];
export type Repeated = /* same */ { /* same */ a: 1 }[];
export type Union = string[] /* & */ |
  // numbers
  number[];
