// options: {"intersection":"mixed"}
export type Rows = { a: 1 }[] & (() => void)[];
export type Keys = string[] & number[];
