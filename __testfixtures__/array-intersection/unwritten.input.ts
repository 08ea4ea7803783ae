interface Route { legs: { km: number }[]; name: string }
type Both<A, B> = A & B;
type Flat<A, B> = { [K in keyof (A & B)]: (A & B)[K] };
export type Trip = Both<Route, { legs: { eur: number }[] }>;
export type Literals = Both<{ legs: { km: number }[] }, { legs: { eur: number }[] }>;
export type Lists = Both<{ km: number }[], { eur: number }[]>;
export type Flattened = Flat<Route, { legs: { eur: number }[] }>;
export type Harmless = Both<Route, { stops: string[] }>;

interface Schema<T> { output: T; and<U>(other: Schema<U>): Schema<T & U> }
declare function object<T>(shape: T): Schema<T>;
type Infer<S extends Schema<any>> = S['output'];
const trip = object({ legs: [{ km: 1 }] }).and(object({ legs: [{ eur: 1 }] }));
export type Parsed = Infer<typeof trip>;
export type Output = typeof trip.output;

declare function both<A, B>(first: Schema<A>, second: Schema<B>): Schema<A & B>;
const tour = both(object([{ km: 1 }]), object([{ eur: 1 }]));
export type Tour = typeof tour.output;
export type TourByKey = (typeof tour)['output'];
