interface Field<T = unknown> { value: T }
interface Text extends Field<string> { rows: number }
type Fields = readonly Field[] | readonly [];
export type Plain<T extends Field[]> = { [K in keyof T]: T[K]['value'] };
export type Wider<T extends Text[]> = { [K in keyof T]: T[K]['value'] };
export type Aliased<T extends Fields> = { -readonly [K in keyof T]-?: T[K]['value'] };
export type Boxed<T extends Field[]> = { [K in keyof T]: T[K]['value'] };
export type Inner<T extends Field[]> = { [K in keyof T]: T[K]['value'][] };
export type Either<T extends Field[]> = { [K in keyof T]: (T[K] | null)[] };
export type Twice<T extends Text[]> = { [K in keyof T]: T[K]['rows'] };
export type Calls<T extends ((...args: any[]) => any)[]> = { [K in keyof T]: ReturnType<T[K]> };
export type ByParameter<E extends Field, T extends E[]> = { [K in keyof T]: T[K]['value'] };
export type Block<T extends Field[]> = {
  [K in keyof T]: {
    value: T[K]['value'];
  }; // unreachable
};
export type Commented<T extends Field[]> = {
  [K in keyof T]: // before 4.7
    /* never happens */ T[K]['value'];
};
export type Fallback<T extends Field[]> = { [K in keyof T]: T[K] extends Field ? T[K]['value'] : undefined };
