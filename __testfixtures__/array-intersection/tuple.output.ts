interface Point { x: number }
interface Named { name: string }
type Segment = [from: Point, to: Point];
export type Single = [string];
export type Spread = [Point & Named, Point & Named];
export type Zipped = readonly [Point & Named, string];
export type Mutable = readonly [Point] & Named[];
export type BehindAlias = [from: Point & Named, to: Point & Named];
export type AliasSuffices = Segment;
export type Commented = [
  first: Point & Named, // where it starts
  second: Point & Named,
];
export type Lengths = [1] & [1, 2];
export type Impossible = [string, string] & number[];
export type OneSlot = [string, number] & string[];
export type Literals = ['a', string];
export type Wider = [1, Point];
export type Unions = [(string | 1) & (string | true), boolean & (string | true)];
