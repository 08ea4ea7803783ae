interface Shape { links: { from: number }[] }
export type Labelled<S extends Shape> = S & { links: { label: string }[] };
export type Unrelated<S extends Shape> = S & { nodes: string[] };
export type Repeated<S extends Shape> = S & { links: { from: number }[] };
