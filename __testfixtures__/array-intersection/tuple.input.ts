interface Point { x: number }
interface Named { name: string }
type Segment = [from: Point, to: Point];
export type Single = [string] & string[];
export type Spread = [Point, Point] & Named[];
export type Zipped = readonly [Point, string] & readonly [Named, string];
export type Mutable = readonly [Point] & Named[];
export type BehindAlias = Segment & Named[];
export type AliasSuffices = Segment & object[];
export type Commented = [
  first: Point, // where it starts
  second: Point,
] & Named[];
export type Lengths = [1] & [1, 2];
export type Impossible = [string, string] & number[];
export type OneSlot = [string, number] & string[];
export type Literals = ['a', string] & string[];
export type Wider = [unknown, Point] & [1, unknown] & unknown[];
export type Unions = [string | 1, boolean] & (string | true)[];
