export const sums = (a: Trip, b: Literals, c: Lists) => [a.legs, b.legs, c].map((legs) => legs.map((leg) => leg.km + leg.eur));
