interface Look { pad?: number | (number | string)[]; tags: string | { id: 1 }[]; tint?: string | string[] }
export type Tight = Omit<Look, 'pad'> & { pad?: number | number[] };
export type Merged = Look & { tags: string | { name: 1 }[] };
export type Alike = Look & { tint?: 'red' | string[] };
