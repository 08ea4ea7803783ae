interface Animal { name: string }
interface Dog extends Animal { tricks: number }
export type WiderFirst = (number | undefined)[] & number[];
export type Subtype = Animal[] & Array<Dog>;
export type Twice = Dog[] & Dog[];
export type Unknown = unknown[] & Dog[];
export type StaysMutable = readonly Dog[] & Animal[];
export type Constrained<T extends Animal> = Animal[] & T[];
export type OneOfThree = Animal[] & Dog[] & { id: 1 }[];
export type WithAny = any[] & Dog[];
export const log = (values: number[] & (number | null)[]) => values.push(null);
