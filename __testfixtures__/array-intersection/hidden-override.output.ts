// options: {"unsafe":true}
interface Row { ids: string[]; topics: string[]; meta: any[] }
export type Numbered = Omit<Row, 'ids'> & { ids: number[] };
export type Placeholder = Row;
export type Typed = Omit<Row, 'meta'> & { meta: Date[] };
