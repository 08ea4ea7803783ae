// options: {"unsafe":true}
interface Row { ids: string[]; topics: string[]; meta: any[] }
export type Numbered = Row & { ids: number[] };
export type Placeholder = Row & { topics?: null[] };
export type Typed = Row & { meta: Date[] };
