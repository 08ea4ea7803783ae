interface Field<T = unknown> { value: T }
type Tuple = readonly Field[];
interface FieldList extends Array<Field> {}
export type FromAny<T extends any[]> = { [K in keyof T]: T[K] extends Field ? 1 : never };
export type DeepAny<T extends Field<any>[]> = { [K in keyof T]: T[K] extends Field<string> ? 1 : never };
export type AnyResult<T extends (() => any)[]> = { [K in keyof T]: T[K] extends () => string ? 1 : never };
export type AnyArguments<T extends ((...args: any[]) => void)[]> = { [K in keyof T]: T[K] extends () => void ? 1 : never };
export type AnyProperty<T extends { value: any }[]> = { [K in keyof T]: T[K] extends Field<number> ? 1 : never };
export type OptionalKey<T extends Field[]> = { [K in keyof T]: T[K] extends { value: unknown; label?: string } ? 1 : never };
export type Dictionary<T extends { a: string }[]> = { [K in keyof T]: T[K] extends Record<string, string> ? 1 : never };
export type NotPrimitive<T extends { length: number }[]> = { [K in keyof T]: T[K] extends object ? 1 : never };
export type OptionalSlot<T extends [Field, Field?]> = { [K in keyof T]: T[K] extends Field ? 1 : never };
export type Indirect<U extends Tuple, T extends U> = { [K in keyof T]: T[K] extends Field ? 1 : never };
export type Interface<T extends FieldList> = { [K in keyof T]: T[K] extends Field ? 1 : never };
export type OtherList<T extends Field[], U extends Field[]> = { [K in keyof T]: U[K & keyof U] extends Field ? 1 : never };
export type Shadowed<T extends Field[]> = { [K in keyof T]: <T extends object, K extends keyof T>() => T[K] extends Field ? 1 : never };
export type Narrowing<T extends (string | 1)[]> = { [K in keyof T]: Extract<T[K], string> | (T[K] & string) };
export type Tooltip<T extends Field[]> = { [K in keyof T]: T[K] & {} };
export type Unresolved<T extends Field[]> = { [K in keyof T]: T[K] extends Missing ? 1 : never };
type Hidden = Field<Missing>;
export type UnresolvedInside<T extends Field[]> = { [K in keyof T]: T[K] extends Hidden ? 1 : never };
enum Level { Low, High }
export type Enum<T extends number[]> = { [K in keyof T]: T[K] extends Level ? 1 : never };
export type MoreParameters<T extends (() => void)[]> = { [K in keyof T]: T[K] extends (text: string) => void ? 1 : never };
