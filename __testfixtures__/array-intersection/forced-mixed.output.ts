// options: {"intersection":"mixed"}
export type Rows = Array<{ a: 1 } | (() => void)>;
export type Keys = Array<string | number>;
