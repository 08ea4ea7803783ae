// options: {"transforms":["array-intersection/confused-callback"]}
declare const distances: { legs: { km: number }[] };
declare const fares: { legs: { eur: number }[] };
const { legs } = Object.assign({}, distances, fares);
export const cost = Object.assign({}, distances, fares).legs.map((leg) => leg.eur);
export const destructured = legs.filter((leg) => leg.km > 0).map(({ eur }) => eur);
export const annotated = legs.map((leg: { km: number; eur: number }) => leg.eur);
export const narrowed = <T extends { id: number }[]>(rows: T & { seen: true }[]) => rows.map((row) => row.id);

export const misspelt = legs.map((leg) => leg.euro);
export const unrelated = legs.map((leg) => leg.km.length);
export const plain = distances.legs.map((leg) => leg.eur);
