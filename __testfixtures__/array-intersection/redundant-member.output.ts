interface Animal { name: string }
interface Dog extends Animal { tricks: number }
export type WiderFirst = number[];
export type Subtype = Array<Dog>;
export type Twice = Dog[];
export type Unknown = Dog[];
export type StaysMutable = Array<Dog>;
export type Constrained<T extends Animal> = T[];
export type OneOfThree = Array<Dog & { id: 1 }>;
export type WithAny = any[] & Dog[];
export const log = (values: number[] & (number | null)[]) => values.push(null);
