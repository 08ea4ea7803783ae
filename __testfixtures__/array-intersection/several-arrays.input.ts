interface Cat { lives: number }
interface Dog { tricks: string[] }
interface Tabby extends Cat { stripes: number }
interface Home { pets?: Cat[] | Dog[]; spot: [number] | [number, number] }

export type Cattery = Home & { pets: Tabby[] };
export type Mixed = Home & { pets: Tabby[] | Dog[] };
export type Picked = Home & { pets: Dog[] };
export type Placed = Home & { spot: [0, 0] };
export type NarrowFirst = { pets: Tabby[] } & Home;
export type Named = Home & { pets: { name: string }[] };
export type DropsAny = { pets: Cat[] | any[] } & { pets: Tabby[] };

export type Same = Home & { pets: Dog[] | Cat[] };
export type RightAlready = { pets?: Tabby[] | Dog[] } & { pets: object[] };
