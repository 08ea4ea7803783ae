interface Field<T = unknown> { value: T }
interface Text extends Field<string> { rows: number }
type Fields = readonly Field[] | readonly [];
export type Plain<T extends Field[]> = { [K in keyof T]: T[K] extends Field ? T[K]['value'] : never };
export type Wider<T extends Text[]> = { [K in keyof T]: T[K] extends { value: unknown } ? T[K]['value'] : never };
export type Aliased<T extends Fields> = { -readonly [K in keyof T]-?: T[K] extends Field<any> ? T[K]['value'] : never };
export type Boxed<T extends Field[]> = { [K in keyof T]: [T[K]] extends [Field] ? T[K]['value'] : null };
export type Inner<T extends Field[]> = { [K in keyof T]: (T[K] extends Field ? T[K]['value'] : never)[] };
export type Either<T extends Field[]> = { [K in keyof T]: (T[K] extends Field ? T[K] | null : never)[] };
export type Twice<T extends Text[]> = { [K in keyof T]: T[K] extends Field ? (T[K] extends Text ? T[K]['rows'] : never) : never };
export type Calls<T extends ((...args: any[]) => any)[]> = { [K in keyof T]: T[K] extends (...args: any) => unknown ? ReturnType<T[K]> : never };
export type ByParameter<E extends Field, T extends E[]> = { [K in keyof T]: T[K] extends E ? T[K]['value'] : never };
export type Block<T extends Field[]> = {
  [K in keyof T]: T[K] extends Field
    ? {
        value: T[K]['value'];
      }
    : never; // unreachable
};
export type Commented<T extends Field[]> = {
  [K in keyof T]: T[K] extends Field // before 4.7
    ? T[K]['value']
    : /* never happens */ never;
};
export type Fallback<T extends Field[]> = { [K in keyof T]: T[K] extends Field ? T[K]['value'] : undefined };
