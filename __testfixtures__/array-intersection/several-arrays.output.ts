interface Cat { lives: number }
interface Dog { tricks: string[] }
interface Tabby extends Cat { stripes: number }
interface Home { pets?: Cat[] | Dog[]; spot: [number] | [number, number] }

export type Cattery = Omit<Home, 'pets'> & { pets: Tabby[] };
export type Mixed = Omit<Home, 'pets'> & { pets: Tabby[] | Dog[] };
export type Picked = Omit<Home, 'pets'> & { pets: Dog[] };
export type Placed = Omit<Home, 'spot'> & { spot: [0, 0] };
export type NarrowFirst = { pets: Tabby[] } & Home;
export type Named = Home & { pets: { name: string }[] };
export type DropsAny = { pets: Cat[] | any[] } & { pets: Tabby[] };

export type Same = Home & { pets: Dog[] | Cat[] };
export type RightAlready = { pets?: Tabby[] | Dog[] } & { pets: object[] };
